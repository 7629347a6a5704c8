// One line of a table: its fields, and what kind of line it is.
#pragma once

#include "text.h"

enum { SR_MAX_FIELDS = 16 };

typedef enum sr_row_kind {
    SR_ROW_BLANK,
    SR_ROW_COMMENT, // its fields are the comment's words, which may name the columns
    SR_ROW_TITLE,   // or a header
    SR_ROW_COUNT,
    SR_ROW_DATA, // or meant to be
} sr_row_kind;

typedef struct sr_row {
    sr_row_kind kind;
    int count; // of fields; only the first SR_MAX_FIELDS are kept
    sr_span fields[SR_MAX_FIELDS];
    double values[SR_MAX_FIELDS];
    bool is_number[SR_MAX_FIELDS];
    int numbers, integers;
} sr_row;

void sr_row_parse(sr_row *row, sr_span line);
