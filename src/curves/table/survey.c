#include "survey.h"

#include <limits.h>
#include <string.h>

enum { FEWEST_ROWS = 3 };

// An index that closes on its first value falls once to close, and then starts anew anywhere.
static void follow(sr_trend *trend, double step, double value, bool is_first_value) {
    if (step > 0) {
        trend->rises++;
        trend->rises_by_one += step == 1;
        if (trend->streak++ == 0) trend->starts[1] = value;
    } else if (step == 0) {
        trend->stays++;
    } else {
        bool is_long = trend->streak >= FEWEST_ROWS - 1;
        trend->is_broken |= !is_long && !(trend->streak == 0 && trend->may_have_closed);
        trend->may_have_closed = is_long && (value == trend->starts[0] ||
                                             (trend->may_have_closed && value == trend->starts[1]));
        trend->starts[0] = value;
        trend->falls++;
        trend->falls_to_first += is_first_value;
        trend->streak = 0;
    }
}

static bool holds(const sr_trend *trend) {
    bool ends_well =
        trend->streak >= FEWEST_ROWS - 1 || (trend->streak == 0 && trend->may_have_closed);
    return !trend->is_broken && ends_well && trend->rises >= FEWEST_ROWS * trend->stays;
}

const sr_trend *sr_trend_of(const sr_column_survey *column) {
    return holds(&column->up) ? &column->up : holds(&column->down) ? &column->down : NULL;
}

bool sr_has_long_runs(const sr_column_survey *column) {
    return column->runs > 1 && sr_min_int(column->shortest_run, column->run_length) >= FEWEST_ROWS;
}

static void note_number(sr_column_survey *column, const sr_cell *cell) {
    double value = cell->value;
    if (column->numbers++ == 0) {
        column->first = column->up.starts[0] = column->down.starts[0] = value;
    } else {
        follow(&column->up, value - column->last, value, value == column->first);
        follow(&column->down, column->last - value, value, value == column->first);
    }
    column->last = value;
    column->fractions += value != floor(value);
    if (column->numbers <= FEWEST_ROWS)
        column->early_size = sr_max(column->early_size, fabs(value));
    column->late_size = fabs(value);
    column->has_decimal_point |= cell->mark == '.' && !cell->is_doubtful;
    column->has_decimal_comma |= cell->mark == ',' && !cell->is_doubtful;
}

static void note_text(sr_column_survey *column, sr_span text) {
    if (column->runs == 0) {
        column->starts_empty = sr_is_empty(text);
        column->shortest_run = INT_MAX;
    } else if (sr_is_empty(text) || sr_is_same(text, column->text)) {
        column->run_length++;
        return;
    } else {
        column->shortest_run = sr_min_int(column->shortest_run, column->run_length);
    }
    column->text = text;
    column->runs++;
    column->run_length = 1;
}

static bool counts_from_0(const sr_row *row) {
    int first = !row->cells[0].is_number;
    for (int i = first; i < sr_kept_cells(row); i++) {
        if (!row->cells[i].is_integer || row->cells[i].value != i - first) return false;
    }
    return true;
}

static void note_row(sr_survey *survey, const sr_line *line) {
    const sr_row *row = &line->row;
    if (survey->rows++ == 0) {
        survey->first_line = line->number;
        survey->starts_with_0_1_2 = counts_from_0(row);
    }
    bool is_whole = true;
    for (int i = 0; i < sr_min_int(survey->shape.width, SR_MAX_COLUMNS); i++) {
        sr_cell cell = i < row->count ? row->cells[i] : (sr_cell){0};
        if (cell.is_number) note_number(&survey->columns[i], &cell);
        note_text(&survey->columns[i], cell.text);
        is_whole &= cell.is_integer || !cell.is_number;
    }
    survey->whole_rows += is_whole;
}

static void note_top(sr_survey *survey, const sr_line *line) {
    sr_span text = line->text;
    survey->mentions_fourier |= sr_find(text, "fourier") || sr_find(text, "harmonic") ||
                                (sr_find(text, "cos") && sr_find(text, "sin"));
    memmove(survey->top + 1, survey->top, sizeof survey->top - sizeof *survey->top);
    survey->top[0].text = text;
    survey->top[0].number = line->number;
    survey->top[0].is_comment = line->kind == SR_LINE_COMMENT;
    survey->top_count = sr_min_int(survey->top_count + 1, SR_TOP_LINES);
}

void sr_take_survey(sr_survey *survey, sr_line line) {
    *survey = (sr_survey){.shape = line.shape, .least_blanks = INT_MAX, .least_comments = INT_MAX};
    for (int blanks = 0, comments = 0, others = 0; sr_next_table_line(&line);) {
        if (line.kind != SR_LINE_DATA) {
            bool has_words = line.kind == SR_LINE_COMMENT || line.kind == SR_LINE_TITLE;
            if (has_words && survey->rows == 0) note_top(survey, &line);
            blanks += line.kind == SR_LINE_BLANK;
            comments += line.kind == SR_LINE_COMMENT;
            others++;
            continue;
        }
        if (survey->rows > 0) {
            survey->least_blanks = sr_min_int(survey->least_blanks, blanks);
            survey->least_comments = sr_min_int(survey->least_comments, comments);
            survey->has_breaks |= others > 0;
        }
        blanks = comments = others = 0;
        note_row(survey, &line);
    }
}
