// Reads closed curves. docs/curves.md describes the formats.
#pragma once

#include "base/loops.h"

typedef enum sr_curve_format {
    SR_FORMAT_OBJ,
    SR_FORMAT_VECT,
    SR_FORMAT_PLY,
    SR_FORMAT_VTK,
    SR_FORMAT_VTK_XML,
    SR_FORMAT_MAKEGRID,
    SR_FORMAT_LIST,
    SR_FORMAT_TABLE,
    SR_FORMAT_ANY, // told by the content
} sr_curve_format;

// Reads a file into an empty set. Returns false, with the reason in `error`, if it is no curve.
bool sr_curves_read(sr_curves *curves, const void *bytes, size_t size, sr_curve_format format);
