// One cell of a table, as a person or a spreadsheet writes it.
#pragma once

#include "base/text.h"

typedef struct sr_cell {
    sr_span text; // without its quotes
    double value;
    bool is_number;
    bool is_integer;  // as written: 2.0 is not
    char mark;        // '.' or ',' where the number shows its decimal mark
    bool is_doubtful; // that mark may part thousands instead, as in 1,204
} sr_cell;

// Beyond plain numbers, this takes (0.3) and 0.3- as negative, and 1,204.5 or 1 204,5 as one
// number.
sr_cell sr_cell_of(sr_span text);
// True for what programs write in place of a number: #N/A, #DIV/0!, NA, null and the like.
bool sr_is_missing_value(sr_span text);
