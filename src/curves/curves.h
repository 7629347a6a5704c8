// Reads and writes closed curves. docs/curves.md describes the formats.
#pragma once

#include "smokering.h"

#include <stddef.h>

enum { SR_MAX_FILE_BYTES = 32 << 20 };

// Closed loops, one after another. Zero is an empty set.
typedef struct sr_curves {
    sr_vec3 *points;
    int *ends; // where each loop ends in `points`
    int point_count, loop_count;
    int point_capacity, loop_capacity;
    char error[240];    // "line 3: expected …"
    char warnings[800]; // one a line
} sr_curves;

typedef enum sr_curve_format {
    SR_FORMAT_OBJ,
    SR_FORMAT_VTK,
    SR_FORMAT_VECT,
    SR_FORMAT_TABLE,
    SR_FORMAT_ANY, // told by the content
} sr_curve_format;

// What suits a set of fitted curves.
typedef struct sr_fit {
    double thickness, strength;
} sr_fit;

// Reads a file into an empty set. Returns false, with the reason in `error`, if it is no curve.
bool sr_curves_read(sr_curves *curves, const void *bytes, size_t size, sr_curve_format format);
// Frees the loops, after a success or a failure, and leaves an empty set.
void sr_curves_release(sr_curves *curves);
// Returns the index in `points` at which a loop starts.
int sr_curves_start(const sr_curves *curves, int loop);

// Centres and scales the curves, and resamples them to about `budget` edges at most.
bool sr_curves_fit(sr_curves *curves, int budget, sr_fit *fit);

// Returns a world's filaments as OBJ or VTK text, to be freed, or NULL if memory is short.
char *sr_curves_write(const sr_world *world, sr_curve_format format);
