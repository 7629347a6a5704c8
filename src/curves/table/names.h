// What the names in a header say about its columns.
#pragma once

#include "row.h"

enum { SR_NO_COLUMN = -1 };

typedef struct sr_names {
    sr_span names[SR_MAX_COLUMNS], units[SR_MAX_COLUMNS];
    int count;
} sr_names;

typedef struct sr_axis_names {
    int columns[3]; // of x, y and z; at least two of them, or none
    bool is_vague;  // the names may be a vector's, as vx, vy and vz are
    int rival;      // the x of another set with as good a claim
} sr_axis_names;

typedef enum sr_meaning {
    SR_MEANS_NOTHING_KNOWN,
    SR_MEANS_NOTHING, // it has no name
    SR_MEANS_LOOP,
    SR_MEANS_LABEL, // of a point or of a loop
    SR_MEANS_ID,    // the same, or an index
    SR_MEANS_INDEX, // or a time, or a length along the curve
    SR_MEANS_HEIGHT,
    SR_MEANS_ANGLE,
    SR_MEANS_REMARK,
} sr_meaning;

// Adds a name, and takes a unit in brackets off its end.
void sr_add_name(sr_names *names, sr_span text);
sr_axis_names sr_find_axes(const sr_names *names);
sr_meaning sr_meaning_of(sr_span name);

static inline bool sr_has_axes(sr_axis_names axes) {
    return axes.columns[0] != SR_NO_COLUMN || axes.columns[1] != SR_NO_COLUMN;
}
