// One line of a table, split into cells.
#pragma once

#include "cell.h"

#include <stdint.h>

enum { SR_MAX_COLUMNS = 64 };

// A set of columns, one bit each.
typedef uint64_t sr_columns;

static inline sr_columns sr_column(int index) { return (sr_columns)1 << (unsigned)index; }
static inline int sr_count_columns(sr_columns set) { return __builtin_popcountll(set); }

// What parts the cells. In the loose two, it is any run of spaces, brackets and separators, and so
// no cell is empty.
typedef enum sr_dialect {
    SR_TABS,
    SR_SEMICOLONS,
    SR_BARS,
    SR_COMMAS,
    SR_LOOSE_BUT_COMMAS, // which are decimal, unless a space follows
    SR_LOOSE,
    SR_DIALECT_COUNT,
} sr_dialect;

typedef struct sr_row {
    int count;          // of cells; only the first SR_MAX_COLUMNS are kept
    int filled;         // how many of those are not empty
    int reach;          // the cells up to the last number
    sr_columns numbers; // the cells that are numbers
    sr_cell cells[SR_MAX_COLUMNS];
} sr_row;

static inline int sr_kept_cells(const sr_row *row) {
    return row->count < SR_MAX_COLUMNS ? row->count : SR_MAX_COLUMNS;
}

// Moves on a line, or on several if a cell in quotes holds a line's end.
bool sr_next_record(sr_scanner *scanner);
// If the line is a comment, this takes the comment's mark off it.
bool sr_take_comment_mark(sr_span *line);
// Leaves out a comment after the numbers.
void sr_split_row(sr_row *row, sr_span line, sr_dialect dialect);
