// A first pass over a table: what each column holds, from top to bottom.
#pragma once

#include "base/loops.h"
#include "line.h"

// How a column's numbers go one way: as an index does, or a parameter.
typedef struct sr_trend {
    int rises, rises_by_one, stays, falls;
    int falls_to_first;   // to the column's first value
    int streak;           // rises since the last fall
    double starts[2];     // the first two values since then
    bool may_have_closed; // that fall was to where its streak began
    bool is_broken;       // some streak was too short for a loop
} sr_trend;

typedef struct sr_column_survey {
    int numbers, fractions; // how many cells are numbers, and how many of those are not whole
    double first, last;
    sr_trend up, down;
    double early_size, late_size; // the largest in the first rows, and in the last row
    // Runs of one text. An empty cell goes on with the text above it.
    sr_span text;
    int runs, run_length, shortest_run;
    bool starts_empty;
    bool has_decimal_point, has_decimal_comma; // beyond doubt
} sr_column_survey;

enum { SR_TOP_LINES = 16 };

typedef struct sr_survey {
    sr_shape shape;
    int rows, first_line;
    int whole_rows;                   // those written in integers alone
    bool starts_with_0_1_2;           // as pandas names columns that have no names
    int least_blanks, least_comments; // between one row and the next
    bool has_breaks;                  // some line stands between two rows
    bool mentions_fourier;
    // The last titles and comments above the rows, nearest first.
    struct {
        sr_span text;
        int number;
        bool is_comment;
    } top[SR_TOP_LINES];
    int top_count;
    sr_column_survey columns[SR_MAX_COLUMNS];
} sr_survey;

// Takes the table's start.
void sr_take_survey(sr_survey *survey, sr_line line);
// Returns the way in which a column counts, up or down, from loop to loop; or NULL.
const sr_trend *sr_trend_of(const sr_column_survey *column);
// True if the column's text changes, and stays long enough for a loop each time.
bool sr_has_long_runs(const sr_column_survey *column);
