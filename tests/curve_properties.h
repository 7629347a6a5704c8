// What must hold for any file at all. The fuzzers and the seeded tests share it.
#pragma once

#include "read.h"

#include <stdint.h>

// Reads and fits a file. Returns the property that does not hold, or NULL.
const char *broken_curve_property(const uint8_t *bytes, size_t size, sr_curve_format format);
