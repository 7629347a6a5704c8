// Where a table's rows part into loops.
#pragma once

#include "base/loops.h"

// What may stand between two rows. The later in this list, the surer it is to start a loop.
typedef enum sr_break {
    SR_NO_BREAK,
    SR_BREAK_HINT, // a change in a column that may not be a label at all
    SR_BREAK_COMMENT,
    SR_BREAK_STRAY_BLANK, // between rows of one label, where labels part the loops
    SR_BREAK_LABEL,
    SR_BREAK_BLANK,
    SR_BREAK_TITLE,
    SR_BREAK_INDEX,
    SR_BREAK_FIRM,
} sr_break;

typedef struct sr_point_row {
    sr_vec3 point;
    int line;
    sr_break before;
    sr_span label; // for grouping
} sr_point_row;

// Adds the rows to the curves, as loops.
bool sr_part_rows(sr_curves *curves, const sr_point_row *rows, int count);
