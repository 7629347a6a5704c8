// Nested lists of points.
#pragma once

#include "base/loops.h"

// False for a table, even one that has brackets around each row or around its negative numbers.
bool sr_is_list(sr_span text);
bool sr_read_list(sr_curves *curves, sr_span text);
