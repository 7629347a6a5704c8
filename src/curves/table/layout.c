#include "layout.h"

// How surely a column keeps the books, and so is no coordinate.
typedef enum bookkeeping {
    FREE = 0,
    CONSTANT = 1,
    PARAMETER = 2, // fractions that only rise, or that stay for a loop at a time
    NUMBERING = 4, // integers that do so
    COUNTER = 5,   // integers that rise by one
} bookkeeping;

typedef struct chooser {
    sr_curves *curves;
    const sr_survey *survey;
    sr_layout *layout;
    int numeric[SR_MAX_COLUMNS], numeric_count; // the columns of numbers
} chooser;

static bookkeeping bookkeeping_of(const sr_column_survey *column) {
    const sr_trend *trend = sr_trend_of(column);
    bool is_whole = column->fractions == 0;
    if (trend && is_whole) return trend->rises_by_one == trend->rises ? COUNTER : NUMBERING;
    if (trend && trend->falls == trend->falls_to_first) return PARAMETER;
    if (sr_has_long_runs(column)) return is_whole ? NUMBERING : PARAMETER;
    return column->up.rises + column->up.falls == 0 ? CONSTANT : FREE;
}

static sr_meaning meaning_of(const chooser *c, int column) {
    const sr_header *header = &c->layout->header;
    if (!header->is_aligned || column >= header->names.count) return SR_MEANS_NOTHING;
    sr_meaning meaning = sr_meaning_of(header->names.names[column]);
    return header->is_sure || meaning == SR_MEANS_ANGLE ? meaning : SR_MEANS_NOTHING;
}

// A name counts for as much as the best evidence in the numbers.
static bookkeeping weight_of(const chooser *c, int column) {
    sr_meaning meaning = meaning_of(c, column);
    bookkeeping seen = bookkeeping_of(&c->survey->columns[column]);
    bool is_named = meaning == SR_MEANS_LOOP || meaning == SR_MEANS_ID || meaning == SR_MEANS_INDEX;
    return is_named && seen != FREE ? COUNTER : seen;
}

static bool is_axis(const sr_layout *layout, int column) {
    return column == layout->axes[0] || column == layout->axes[1] || column == layout->axes[2];
}

static sr_excerpt name_of(const chooser *c, int column) {
    return sr_excerpt_of(c->layout->header.names.names[column]);
}

// ---- Tables that hold no points ------------------------------------------------------------

// Six columns a curve, for the cosines and sines of x, y and z; and a row for each harmonic.
static bool is_fourier_table(const chooser *c) {
    if (c->numeric_count < 6) return false;
    const sr_header *header = &c->layout->header;
    if (sr_has_axes(header->axes) && header->is_aligned && header->axes.rival == SR_NO_COLUMN)
        return false;
    if (c->survey->mentions_fourier) return true;
    double early = 0, late = 0;
    for (int i = c->numeric_count % 6; i < c->numeric_count; i++) {
        early = sr_max(early, c->survey->columns[c->numeric[i]].early_size);
        late = sr_max(late, c->survey->columns[c->numeric[i]].late_size);
    }
    return c->numeric_count % 6 <= 1 && late < 0.05 * early;
}

static bool refuse_as_sideways(sr_curves *curves, const sr_survey *survey) {
    return sr_fail(curves, survey->first_line,
                   "expected one point a line, but got long rows of numbers: "
                   "put x, y and z in columns, with few others");
}

static bool check_cartesian(const chooser *c) {
    for (int i = 0; i < c->numeric_count; i++) {
        if (!is_axis(c->layout, c->numeric[i]) || meaning_of(c, c->numeric[i]) != SR_MEANS_ANGLE)
            continue;
        return sr_fail(c->curves, c->layout->header.line,
                       "expected x, y and z, but %s is an angle: export Cartesian coordinates",
                       name_of(c, c->numeric[i]).text);
    }
    return true;
}

// ---- Axes by their names -------------------------------------------------------------------

static void look_for_third_axis(const chooser *c, int *axis) {
    const sr_header *header = &c->layout->header;
    int spare = SR_NO_COLUMN;
    for (int i = 0; i < c->numeric_count; i++) {
        int column = c->numeric[i];
        sr_meaning meaning = meaning_of(c, column);
        if (is_axis(c->layout, column)) continue;
        if (meaning == SR_MEANS_HEIGHT) {
            *axis = column;
            return;
        }
        if (meaning == SR_MEANS_NOTHING_KNOWN && weight_of(c, column) == FREE) spare = column;
    }
    if (spare == SR_NO_COLUMN) return;
    // A comment such as "x y plane" is no list of names.
    bool is_prose = sr_is_in(header->names.names[spare],
                             "plane projection view coordinates coords points positions data");
    if (is_prose && c->numeric_count == 3) *axis = spare;
    sr_warn(c->curves, header->line, "only two axes are named, and %s was taken as %s",
            name_of(c, spare).text, *axis == spare ? "the third" : "no coordinate");
}

static bool follow_names(const chooser *c) {
    const sr_header *header = &c->layout->header;
    const int *named = header->axes.columns;
    int *axes = c->layout->axes, first = named[named[0] == SR_NO_COLUMN];
    if (header->axes.rival != SR_NO_COLUMN) {
        return sr_fail(c->curves, header->line,
                       "cannot tell whether %s in column %d or %s in column %d is the curve's x: "
                       "keep one set of coordinates, with the loops below each other",
                       name_of(c, first).text, first + 1, name_of(c, header->axes.rival).text,
                       header->axes.rival + 1);
    }
    for (int i = 0; i < 3; i++) axes[i] = named[i];
    for (int i = 0; i < 3; i++) {
        if (named[i] == SR_NO_COLUMN) {
            look_for_third_axis(c, &axes[i]);
        } else if (!sr_is_same(header->names.units[named[i]], header->names.units[first])) {
            sr_warn(c->curves, header->line,
                    "%s and %s have different units, and were taken as they stand",
                    name_of(c, first).text, name_of(c, named[i]).text);
        }
    }
    if (header->axes.is_vague && c->numeric_count >= 6) {
        sr_warn(c->curves, header->line, "%s and its like were taken as the coordinates",
                name_of(c, first).text);
    }
    return true;
}

// ---- Axes by their numbers -----------------------------------------------------------------

// Returns the weight of the columns outside three neighbours, or zero if one of them is free.
static int weight_outside(const chooser *c, int first) {
    int sum = 0;
    for (int i = 0; i < c->numeric_count; i++) {
        if (i >= first && i < first + 3) continue;
        if (weight_of(c, c->numeric[i]) == FREE) return 0;
        sum += (int)weight_of(c, c->numeric[i]);
    }
    return sum;
}

static bool refuse_columns(const chooser *c) {
    bool may_be_decimal =
        c->survey->whole_rows == c->survey->rows &&
        (c->survey->shape.dialect == SR_COMMAS || c->survey->shape.dialect == SR_LOOSE);
    return sr_fail(c->curves, c->survey->first_line,
                   "cannot tell which of %d columns are x, y and z: name them in a header line%s",
                   c->numeric_count,
                   may_be_decimal ? "; or if the commas are decimal, separate with semicolons"
                                  : "");
}

// Returns the first of the three neighbours that leave the surest bookkeeping outside, or −1.
static int choose_three(const chooser *c) {
    int best = -1, best_weight = 0, count = c->numeric_count;
    bool is_tied = false;
    for (int first = 0; first + 3 <= count; first++) {
        int weight = weight_outside(c, first);
        // Whichever of two constant columns is dropped, the curve has the same shape.
        if (weight > 0 && weight == best_weight)
            is_tied |= weight_of(c, c->numeric[best]) != CONSTANT;
        if (weight <= best_weight) continue;
        best = first;
        best_weight = weight;
        is_tied = false;
    }
    return count <= 3 ? 0 : is_tied ? -1 : best;
}

static bool has_fractions(const chooser *c, int column) {
    return c->survey->columns[column].fractions > 0;
}

// Three columns may be a plane curve, and its index or its labels.
static void look_for_plane(const chooser *c) {
    int *axes = c->layout->axes;
    for (int end = 0; end <= 2; end += 2) {
        int column = axes[end], x = axes[end == 0], y = axes[1 + (end == 0)];
        const sr_trend *trend = sr_trend_of(&c->survey->columns[column]);
        bookkeeping weight = weight_of(c, column);
        bool is_named = weight == COUNTER && meaning_of(c, column) >= SR_MEANS_LOOP;
        bool stands_out = has_fractions(c, x) && has_fractions(c, y) && c->survey->rows > 3;
        if (is_named || (stands_out && end == 0 && weight == COUNTER)) {
            axes[0] = x, axes[1] = y, axes[2] = SR_NO_COLUMN;
            sr_warn(c->curves, c->survey->first_line,
                    "column %d was taken as a numbering, and the curve as plane: "
                    "if it is not, name x, y and z in a header line",
                    column + 1);
            return;
        }
        bool is_steady = trend && trend->falls == 0 && (c->survey->rows > 5 || weight == COUNTER);
        bool has_levels = weight >= NUMBERING && stands_out && (trend || !c->survey->has_breaks);
        if (has_levels || (is_steady && end == 0 && weight_of(c, y) != CONSTANT)) {
            sr_warn(c->curves, c->survey->first_line,
                    "column %d was taken as a coordinate: if it numbers the points or the loops "
                    "of a plane curve, name x and y in a header line",
                    column + 1);
        }
    }
}

static bool is_doubtful_choice(const chooser *c) {
    const int *axes = c->layout->axes;
    bool is_lattice = !has_fractions(c, axes[0]) && !has_fractions(c, axes[1]);
    for (int i = 0; i < c->numeric_count; i++) {
        if (!is_axis(c->layout, c->numeric[i]) &&
            weight_of(c, c->numeric[i]) < (is_lattice ? COUNTER : NUMBERING))
            return true;
    }
    return false;
}

static bool follow_numbers(const chooser *c) {
    const sr_header *header = &c->layout->header;
    int first = choose_three(c), *axes = c->layout->axes;
    if (c->survey->rows <= 3 && c->numeric_count > 3 && (first < 0 || c->numeric_count > 4))
        return refuse_as_sideways(c->curves, c->survey);
    if (first < 0) return refuse_columns(c);
    for (int i = 0; i < 3; i++)
        axes[i] = i < c->numeric_count ? c->numeric[first + i] : SR_NO_COLUMN;
    if (c->numeric_count == 2) return check_cartesian(c);

    const int *named = header->axes.columns;
    bool is_in_order = named[0] < named[1] && (named[1] < named[2] || named[2] == SR_NO_COLUMN);
    if (sr_has_axes(header->axes) && (!header->is_comment || !is_in_order)) {
        sr_warn(c->curves, header->line,
                "these names do not line up with the columns, so columns %d, %d and %d were taken "
                "as x, y and z",
                axes[0] + 1, axes[1] + 1, axes[2] + 1);
    } else if (is_doubtful_choice(c)) {
        sr_warn(c->curves, c->survey->first_line,
                "columns %d, %d and %d were taken as x, y and z: name them in a header line to "
                "choose others",
                axes[0] + 1, axes[1] + 1, axes[2] + 1);
    }
    look_for_plane(c);
    return check_cartesian(c);
}

// ---- The other columns ---------------------------------------------------------------------

static sr_break break_of(const chooser *c, int index) {
    const sr_column_survey *column = &c->survey->columns[index];
    sr_meaning meaning = meaning_of(c, index);
    bool is_counting = column->numbers == c->survey->rows && sr_trend_of(column);
    if (meaning == SR_MEANS_LOOP) return SR_BREAK_FIRM;
    if (meaning == SR_MEANS_REMARK || column->starts_empty) return SR_NO_BREAK;
    bool is_unknown = meaning == SR_MEANS_NOTHING_KNOWN || meaning == SR_MEANS_HEIGHT;
    if (is_counting) {
        bookkeeping weight = bookkeeping_of(column);
        bool is_index = meaning == SR_MEANS_INDEX || weight >= (is_unknown ? COUNTER : PARAMETER);
        return is_index ? SR_BREAK_INDEX : SR_NO_BREAK;
    }
    if (column->runs < 2 || c->survey->rows < 3 * column->runs) return SR_NO_BREAK;
    // A measured value may well stay the same for some rows.
    if (is_unknown && column->numbers > 0 && !sr_has_long_runs(column)) return SR_NO_BREAK;
    return is_unknown || !sr_has_long_runs(column) ? SR_BREAK_HINT : SR_BREAK_LABEL;
}

static void choose_breaks(const chooser *c) {
    sr_layout *layout = c->layout;
    layout->grouping = SR_NO_COLUMN;
    for (int i = 0; i < c->survey->shape.width; i++) {
        if (is_axis(layout, i)) continue;
        const sr_column_survey *column = &c->survey->columns[i];
        layout->breaks[i] = break_of(c, i);
        layout->counts_down[i] = sr_trend_of(column) == &column->down;
        layout->has_labels |= sr_has_long_runs(column) && (layout->breaks[i] == SR_BREAK_LABEL ||
                                                           layout->breaks[i] == SR_BREAK_FIRM);
        bool is_loop = meaning_of(c, i) == SR_MEANS_LOOP;
        bool is_id = meaning_of(c, i) == SR_MEANS_ID && layout->breaks[i] == SR_NO_BREAK;
        if (column->runs > 1 && !sr_has_long_runs(column) && (is_loop || is_id) &&
            !layout->must_group) {
            layout->grouping = i;
            layout->must_group = is_loop;
        }
    }
}

static void choose_marks(const chooser *c) {
    bool has_point = false, has_comma = false;
    for (int i = 0; i < c->numeric_count; i++) {
        has_point |= c->survey->columns[c->numeric[i]].has_decimal_point;
        has_comma |= c->survey->columns[c->numeric[i]].has_decimal_comma;
    }
    if (has_point != has_comma) c->layout->thousands = has_point ? ',' : '.';
    c->layout->is_mark_in_doubt = !has_comma;
}

bool sr_choose_layout(sr_curves *curves, const sr_survey *survey, sr_layout *layout) {
    if (survey->shape.width > SR_MAX_COLUMNS) return refuse_as_sideways(curves, survey);
    *layout = (sr_layout){0};
    chooser c = {.curves = curves, .survey = survey, .layout = layout};
    for (int i = 0; i < survey->shape.reach; i++) {
        if (survey->shape.numbers & sr_column(i)) c.numeric[c.numeric_count++] = i;
    }
    sr_find_header(&layout->header, survey);
    if (is_fourier_table(&c)) {
        return sr_fail(curves, survey->first_line,
                       "expected points, but this is a table of Fourier coefficients: "
                       "sample the curve, and export the points as x y z");
    }
    bool is_named = layout->header.is_aligned && sr_has_axes(layout->header.axes);
    if (!(is_named ? follow_names(&c) : follow_numbers(&c))) return false;
    choose_breaks(&c);
    choose_marks(&c);
    return true;
}
