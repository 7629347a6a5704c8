// What each line of a table is, beside the shape of its rows.
#pragma once

#include "shape.h"

typedef enum sr_line_kind {
    SR_LINE_BLANK,
    SR_LINE_COMMENT,
    SR_LINE_TITLE, // or a header
    SR_LINE_COUNT,
    SR_LINE_GAP,  // NaN in every column, which lifts the pen in a plot
    SR_LINE_DATA, // or meant to be
} sr_line_kind;

// A place in a table, and the line there.
typedef struct sr_line {
    sr_scanner scanner;
    sr_shape shape;
    const int *sources; // the file's line for each of the text's, if they differ
    bool is_past_top;   // a row of data has been seen

    int number;
    sr_line_kind kind;
    sr_span text; // without a comment's mark
    sr_row row;
    bool names_loop;    // a title or comment such as "Component 2"
    bool holds_numbers; // one that could have been a row
} sr_line;

bool sr_next_table_line(sr_line *line);
// True for "loop", "component" and the like.
bool sr_is_loop_word(sr_span word);
