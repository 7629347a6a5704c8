// Tables of x y z. A first pass works out what the columns are, and a second reads the loops.
#include "loops.h"
#include "row.h"
#include "vec3.h"

#include <limits.h>

enum { NONE = -1 };

typedef struct layout {
    int columns;
    int axes[3];
    int index;   // a column that counts the rows, and starts again with each loop
    int loop;    // a column that names the loop
    int spacing; // blank lines between the rows of one loop
} layout;

// What the first pass sees.
typedef struct survey {
    sr_row first, header;
    int first_line, rows;
    int least_spacing;
    int miscounts[2]; // rows at which the first, or the last, column does not go up by one
    int restarts[2];  // those of them at which it goes back to 0 or 1
    bool is_all_whole;
} survey;

static int column_named(const sr_row *header, const char *name) {
    for (int i = 0; i < sr_min_int(header->count, SR_MAX_FIELDS); i++) {
        if (sr_is_word(header->fields[i], name)) return i;
    }
    return NONE;
}

static bool check_row(sr_curves *curves, const sr_row *row, const survey *seen, int line) {
    if (row->count < 3 || row->count > SR_MAX_FIELDS) {
        return sr_fail(curves, line, "expected one point a line, as x y z, but got %d columns",
                       row->count);
    }
    if (row->count != seen->first.count) {
        return sr_fail(curves, line, "expected %d columns, as on line %d, but got %d",
                       seen->first.count, seen->first_line, row->count);
    }
    return true;
}

static bool take_survey(sr_curves *curves, sr_scanner scanner, survey *seen) {
    *seen = (survey){.least_spacing = INT_MAX, .is_all_whole = true};
    double last[2] = {0};
    sr_row row;
    for (int blanks = 0; sr_next_line(&scanner);) {
        sr_row_parse(&row, scanner.line);
        blanks += row.kind == SR_ROW_BLANK;
        if (row.kind != SR_ROW_DATA) {
            if (seen->rows == 0 && column_named(&row, "x") != NONE) seen->header = row;
            continue;
        }
        if (seen->rows++ == 0) {
            seen->first = row;
            seen->first_line = scanner.line_number;
        } else {
            seen->least_spacing = sr_min_int(seen->least_spacing, blanks);
        }
        if (!check_row(curves, &row, seen, scanner.line_number)) return false;
        blanks = 0;
        seen->is_all_whole &= row.integers == row.count;
        for (int side = 0; side < 2; side++) {
            int column = side * (row.count - 1);
            double value = row.is_number[column] ? row.values[column] : NAN;
            bool is_miscounted = seen->rows > 1 && value != last[side] + 1;
            seen->miscounts[side] += is_miscounted;
            seen->restarts[side] += is_miscounted && (value == 0 || value == 1) && last[side] > 1;
            last[side] = value;
        }
    }
    return seen->rows > 0 ||
           sr_fail(curves, 1, "expected a scene, OBJ, VECT, VTK or rows of x y z");
}

static bool follow_header(const survey *seen, layout *table) {
    static const char *const loop_names[] = {"loop", "component", "curve", "ring", "filament"};
    const sr_row *header = &seen->header;
    // R and pandas give their column of row numbers no name.
    int shift = table->columns - header->count;
    int x = column_named(header, "x"), y = column_named(header, "y"), z = column_named(header, "z");
    if (shift < 0 || shift > 1 || x == NONE || y == NONE || z == NONE) return false;
    table->axes[0] = x + shift;
    table->axes[1] = y + shift;
    table->axes[2] = z + shift;
    for (size_t i = 0; i < sizeof loop_names / sizeof *loop_names; i++) {
        int column = column_named(header, loop_names[i]);
        if (column != NONE) table->loop = column + shift;
    }
    return true;
}

static bool choose_layout(sr_curves *curves, const survey *seen, layout *table) {
    int columns = seen->first.count;
    *table = (layout){columns, {0, 1, 2}, NONE, NONE, seen->least_spacing};
    bool first_counts = seen->miscounts[0] == seen->restarts[0];
    bool last_counts = seen->miscounts[1] == seen->restarts[1];
    if (follow_header(seen, table)) {
        bool is_spare = table->axes[0] > 0 && table->axes[1] > 0 && table->axes[2] > 0;
        if (is_spare && first_counts) table->index = 0;
        return true;
    }
    if (columns == 3 && first_counts && column_named(&seen->header, "x") > 0)
        return sr_fail(curves, seen->first_line,
                       "expected x y z after the row's number, but z is missing");
    if (columns == 3) return true;
    if (columns == 4 && (first_counts || !seen->first.is_number[0])) {
        *table = (layout){columns, {1, 2, 3}, first_counts ? 0 : NONE, NONE, table->spacing};
        return true;
    }
    if (columns == 4 && last_counts) {
        table->index = 3;
        return true;
    }
    return sr_fail(curves, seen->first_line, "cannot tell which of %d columns are x, y and z: %s",
                   columns,
                   seen->is_all_whole ? "if the commas are decimal, separate with semicolons"
                                      : "name them in a header line");
}

typedef struct reader {
    sr_curves *curves;
    layout table;
    sr_row last;   // of the loop under way
    int loop_line; // where it began; zero between loops
    int blanks;    // since the last row
    // The last count line, and what has come since.
    int count_line, promised, rows, first_loop, first_point;
} reader;

static bool end_loop(reader *r) {
    int line = r->loop_line;
    r->loop_line = 0;
    return line == 0 || sr_end_loop(r->curves, line, false);
}

// A count may be of rows, of points without a repeated end, or of loops. One that another follows
// at once is a total.
static bool check_count(const reader *r) {
    const sr_curves *curves = r->curves;
    return r->count_line == 0 || r->promised == r->rows ||
           r->promised == curves->point_count - r->first_point ||
           r->promised == curves->loop_count - r->first_loop ||
           sr_fail(r->curves, r->count_line, "expected the %d points that this counts, but got %d",
                   r->promised, r->rows);
}

static bool read_count(reader *r, const sr_row *row, int line) {
    if (!end_loop(r) || (r->rows > 0 && !check_count(r))) return false;
    r->count_line = line;
    r->promised = (int)row->values[0];
    r->rows = 0;
    r->first_loop = r->curves->loop_count;
    r->first_point = r->curves->point_count;
    return true;
}

static bool starts_loop(const reader *r, const sr_row *row) {
    int index = r->table.index, loop = r->table.loop;
    if (r->blanks > r->table.spacing) return true;
    if (index != NONE && row->values[index] < r->last.values[index]) return true;
    return loop != NONE && !sr_is_same(row->fields[loop], r->last.fields[loop]);
}

static bool read_point(reader *r, const sr_row *row, int line) {
    const int *axes = r->table.axes;
    for (int i = 0; i < 3; i++) {
        if (!row->is_number[axes[i]])
            return sr_fail_on_word(r->curves, line, "a coordinate", row->fields[axes[i]]);
        if (!sr_check_coordinate(r->curves, line, row->values[axes[i]])) return false;
    }
    if (r->loop_line > 0 && starts_loop(r, row) && !end_loop(r)) return false;
    if (r->loop_line == 0) r->loop_line = line;
    r->last = *row;
    r->blanks = 0;
    r->rows++;
    sr_vec3 point = {row->values[axes[0]], row->values[axes[1]], row->values[axes[2]]};
    return sr_add_point(r->curves, point);
}

static bool read_line(reader *r, sr_span text, int line) {
    sr_row row = {0};
    sr_row_parse(&row, text);
    r->blanks += row.kind == SR_ROW_BLANK;
    if (row.kind == SR_ROW_DATA) return read_point(r, &row, line);
    if (row.kind == SR_ROW_COUNT) return read_count(r, &row, line);
    // Words in the middle of a loop may be a damaged row.
    if (row.kind == SR_ROW_TITLE && r->loop_line > 0 && r->blanks <= r->table.spacing)
        return sr_fail_on_word(r->curves, line, "x y z, or a blank line before a title", text);
    return true;
}

bool sr_read_table(sr_curves *curves, sr_scanner scanner) {
    survey seen;
    reader r = {.curves = curves};
    if (!take_survey(curves, scanner, &seen) || !choose_layout(curves, &seen, &r.table))
        return false;
    while (sr_next_line(&scanner)) {
        if (!read_line(&r, scanner.line, scanner.line_number)) return false;
    }
    return end_loop(&r) && check_count(&r);
}
