// The steps: the shape of the rows, a survey of the columns, their layout, the rows' points, and
// their parting into loops. This file takes the fourth, and calls the others.
#include "table.h"

#include "grouping.h"
#include "layout.h"

#include <stdlib.h>

// Reading a title as a header is slow, and a change of columns would come early.
enum { MOST_HEADERS = 256 };

// The last line that held only a number, and what has come since.
typedef struct count_line {
    int line;
    double value;
    bool is_ordinal; // these lines have gone 1, 2, 3 or 0, 1, 2
    int first_loop, first_point;
} count_line;

typedef struct reader {
    sr_curves *curves;
    sr_survey survey;
    sr_layout layout;
    sr_point_row *rows; // since the last count line
    int row_count, row_capacity;
    count_line count;
    sr_cell above[SR_MAX_COLUMNS]; // the last cell that was filled, in each column
    // Since the last row.
    sr_break pending;
    int blanks, comments;
    int headers_read;
} reader;

static sr_break surer(sr_break a, sr_break b) {
    if (a > b) return a;
    return b;
}

// ---- Rows ----------------------------------------------------------------------------------

static bool check_width(const reader *r, const sr_line *line) {
    const sr_row *row = &line->row;
    const sr_header *header = &r->layout.header;
    sr_shape shape = line->shape;
    bool may_be_ragged = shape.dialect < SR_LOOSE_BUT_COMMAS && header->is_aligned;
    if (row->reach == shape.reach || row->count == shape.width ||
        (may_be_ragged && row->count > shape.width && row->count == header->names.count))
        return true;
    return sr_fail(r->curves, line->number,
                   "expected %d columns, as most rows have, but got %d in %s", shape.width,
                   row->count, sr_excerpt_of(sr_trimmed(line->text)).text);
}

static bool read_coordinate(const reader *r, const sr_line *line, int column, double *value) {
    if (column == SR_NO_COLUMN) return true;
    sr_cell cell = column < line->row.count ? line->row.cells[column] : (sr_cell){0};
    if (!cell.is_number) return sr_fail_on_word(r->curves, line->number, "a coordinate", cell.text);
    *value = cell.value;
    if (cell.is_doubtful && cell.mark == r->layout.thousands) {
        *value = round(1000 * cell.value);
        sr_warn(r->curves, line->number, "%s was taken as %.0f, by the other numbers' decimal mark",
                sr_excerpt_of(cell.text).text, *value);
    } else if (cell.is_doubtful && cell.mark == ',' && r->layout.is_mark_in_doubt) {
        sr_warn(r->curves, line->number, "the comma in %s was taken as a decimal one",
                sr_excerpt_of(cell.text).text);
    }
    return sr_check_coordinate(r->curves, line->number, *value);
}

static sr_break break_in_columns(reader *r, const sr_row *row) {
    sr_break found = SR_NO_BREAK;
    for (int i = 0; i < sr_kept_cells(row); i++) {
        const sr_cell *cell = &row->cells[i], *above = &r->above[i];
        sr_break kind = r->layout.breaks[i];
        if ((kind == SR_NO_BREAK && i != r->layout.grouping) || sr_is_empty(cell->text)) continue;
        double step = (cell->value - above->value) * (r->layout.counts_down[i] ? -1 : 1);
        if (kind == SR_BREAK_INDEX ? step < 0 : !sr_is_same(cell->text, above->text))
            found = surer(found, kind);
        r->above[i] = *cell;
    }
    return found;
}

static bool read_row(reader *r, const sr_line *line) {
    const int *axes = r->layout.axes;
    sr_point_row row = {.line = line->number};
    if (!check_width(r, line) || !read_coordinate(r, line, axes[0], &row.point.x) ||
        !read_coordinate(r, line, axes[1], &row.point.y) ||
        !read_coordinate(r, line, axes[2], &row.point.z))
        return false;
    sr_break in_columns = break_in_columns(r, &line->row);
    bool is_stray =
        r->pending == SR_BREAK_BLANK && in_columns == SR_NO_BREAK && r->layout.has_labels;
    row.before = is_stray ? SR_BREAK_STRAY_BLANK : surer(r->pending, in_columns);
    if (r->layout.grouping != SR_NO_COLUMN) row.label = r->above[r->layout.grouping].text;
    r->pending = SR_NO_BREAK;
    r->blanks = r->comments = 0;

    sr_point_row *rows = sr_grown(r->curves, r->rows, r->row_count, &r->row_capacity, sizeof row);
    if (!rows) return false;
    r->rows = rows;
    rows[r->row_count++] = row;
    return true;
}

// ---- Other lines ---------------------------------------------------------------------------

// A count may be of rows, of points without a repeated end, or of loops. One that another follows
// at once is a total.
static bool end_section(reader *r) {
    sr_curves *curves = r->curves;
    count_line count = r->count;
    int rows = r->row_count;
    r->row_count = 0;
    if (r->layout.grouping != SR_NO_COLUMN &&
        !sr_group_rows(curves, r->rows, rows, r->layout.must_group))
        return false;
    if (!sr_part_rows(curves, r->rows, rows)) return false;
    return count.line == 0 || rows == 0 || count.is_ordinal || count.value == rows ||
           count.value == curves->point_count - count.first_point ||
           count.value == curves->loop_count - count.first_loop ||
           sr_fail(curves, count.line, "expected the %.12g points that this counts, but got %d",
                   count.value, rows);
}

static bool read_count(reader *r, const sr_line *line) {
    double value = line->row.cells[0].value;
    bool is_ordinal = r->count.line == 0 ? r->row_count == 0 && (value == 0 || value == 1)
                                         : r->count.is_ordinal && value == r->count.value + 1;
    if (!end_section(r)) return false;
    r->count = (count_line){line->number, value, is_ordinal, r->curves->loop_count,
                            r->curves->point_count};
    return true;
}

static bool check_repeated_header(reader *r, const sr_line *line) {
    if (!line->is_past_top || r->headers_read++ >= MOST_HEADERS) return true;
    sr_header header;
    sr_read_header(&header, &r->survey, line->text);
    if (!header.is_aligned || header.axes.columns[2] == SR_NO_COLUMN) return true;
    for (int i = 0; i < 3; i++) {
        if (header.axes.columns[i] == r->layout.axes[i] || header.axes.columns[i] == SR_NO_COLUMN)
            continue;
        return sr_fail(
            r->curves, line->number,
            "expected x, y and z to stay in the same columns, but this header moves them");
    }
    return true;
}

static bool read_words(reader *r, const sr_line *line) {
    bool is_comment = line->kind == SR_LINE_COMMENT;
    const sr_header *header = &r->layout.header;
    if (line->holds_numbers && (!sr_has_axes(header->axes) || line->number > header->line)) {
        sr_warn(r->curves, line->number, "%s was taken as a %s, and not as a point",
                sr_excerpt_of(sr_trimmed(line->text)).text, is_comment ? "comment" : "title");
    }
    // A row that is commented out parts nothing, and nor does a comment on every row.
    if (is_comment && (++r->comments <= r->survey.least_comments || line->holds_numbers))
        return true;
    sr_break kind = is_comment ? SR_BREAK_COMMENT : SR_BREAK_TITLE;
    r->pending = surer(r->pending, line->names_loop ? SR_BREAK_FIRM : kind);
    return check_repeated_header(r, line);
}

static bool read_line(reader *r, const sr_line *line) {
    switch (line->kind) {
    case SR_LINE_DATA: return read_row(r, line);
    case SR_LINE_COUNT: return read_count(r, line);
    case SR_LINE_GAP:
        sr_warn(r->curves, line->number, "a row of NaN was taken as an empty row");
        r->pending = surer(r->pending, SR_BREAK_BLANK);
        return true;
    case SR_LINE_BLANK:
        if (++r->blanks > r->survey.least_blanks) r->pending = surer(r->pending, SR_BREAK_BLANK);
        return true;
    default: return read_words(r, line);
    }
}

// ---- The whole table -----------------------------------------------------------------------

static bool refuse_as_no_table(sr_curves *curves, sr_line line) {
    const char *expected = "a scene, OBJ, VECT, PLY, VTK or rows of x y z";
    while (sr_next_table_line(&line)) {
        if (line.kind != SR_LINE_COMMENT && sr_has_digit(line.text))
            return sr_fail_on_word(curves, line.number, expected, sr_trimmed(line.text));
    }
    return sr_fail(curves, 0, "expected %s, but the file has no rows of numbers", expected);
}

// Where columns have no names, pandas heads them 0, 1, 2. That is a header if no point looks like
// it.
static void skip_numbered_header(reader *r, sr_line *start) {
    const sr_survey *survey = &r->survey;
    bool is_export = survey->shape.dialect < SR_LOOSE_BUT_COMMAS && survey->top_count == 0;
    if (!is_export || !survey->starts_with_0_1_2 || survey->whole_rows > 1 || survey->rows < 4 ||
        start->sources)
        return;
    sr_warn(r->curves, survey->first_line, "0, 1, 2 were taken as the columns' names");
    while (sr_next_table_line(start) && start->kind != SR_LINE_DATA) continue;
    sr_take_survey(&r->survey, *start);
}

bool sr_read_table(sr_curves *curves, sr_span text, const int *sources) {
    sr_line line = {.scanner = sr_scan(text), .shape = sr_shape_of(text), .sources = sources};
    if (!line.shape.numbers) return refuse_as_no_table(curves, line);
    reader r = {.curves = curves};
    sr_take_survey(&r.survey, line);
    skip_numbered_header(&r, &line);
    bool is_good = sr_choose_layout(curves, &r.survey, &r.layout);
    while (is_good && sr_next_table_line(&line)) is_good = read_line(&r, &line);
    is_good = is_good && end_section(&r);
    free(r.rows);
    return is_good;
}
