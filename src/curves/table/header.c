// A header need not be parted as its rows are, and a name may have spaces in it. So it is split in
// several ways, until there is one name for each column.
#include "header.h"

enum { LONGEST_HEADER = 4096 };

typedef enum splitting { AS_ROWS, AT_WIDE_GAPS, AT_SPACES, LOOSELY, SPLITTING_COUNT } splitting;

static void split_as_row(sr_names *names, sr_span text, sr_dialect dialect) {
    sr_row row;
    sr_split_row(&row, text, dialect);
    int count = sr_kept_cells(&row);
    while (count > 0 && sr_is_empty(row.cells[count - 1].text)) count--;
    for (int i = 0; i < count; i++) sr_add_name(names, row.cells[i].text);
}

// Returns the end of the gap that starts here, if it parts two names, or else its start.
static const char *end_of_gap(const char *begin, const char *end, int spaces) {
    const char *c = begin;
    bool is_wide = false;
    for (; c < end && sr_is_among(*c, " \t,;|"); c++) is_wide |= *c != ' ';
    // A unit belongs to the name before it.
    bool is_before_unit = c < end && sr_is_among(*c, "([");
    return is_wide || (c - begin >= spaces && !is_before_unit) ? c : begin;
}

static void split_at_gaps(sr_names *names, sr_span text, int spaces) {
    const char *begin = text.begin;
    bool is_enclosed = false;
    for (const char *c = begin; c <= text.end; c++) {
        if (c < text.end && sr_is_among(*c, "\"()[]"))
            is_enclosed = *c == '"' ? !is_enclosed : sr_is_among(*c, "([");
        const char *after = is_enclosed ? c : end_of_gap(c, text.end, spaces);
        if (after == c && c < text.end) continue;
        bool is_quoted = c - begin >= 2 && *begin == '"' && c[-1] == '"';
        if (c > begin) sr_add_name(names, (sr_span){begin + is_quoted, c - is_quoted});
        if (after == text.end) break;
        begin = after;
        c = after - 1;
    }
}

// "Position X Position Y Position Z": each name has as many words.
static void join_evenly(sr_names *names, int width) {
    int words = names->count / width;
    if (words < 2 || names->count != words * width) return;
    for (int i = 0, first = 0; i < width; i++, first += words) {
        names->names[i] = (sr_span){names->names[first].begin, names->names[first + words - 1].end};
        names->units[i] = names->units[first + words - 1];
    }
    names->count = width;
}

static void split(sr_names *names, sr_span text, splitting way, sr_shape shape) {
    names->count = 0;
    if (way == AS_ROWS && shape.dialect < SR_LOOSE_BUT_COMMAS)
        split_as_row(names, text, shape.dialect);
    if (way == AT_WIDE_GAPS) split_at_gaps(names, text, 2);
    if (way == AT_SPACES) split_at_gaps(names, text, 1);
    if (way == AT_SPACES) join_evenly(names, shape.width);
    if (way == LOOSELY) split_as_row(names, text, SR_LOOSE);
}

// R and pandas give their column of row names no name.
static bool add_unnamed_first(sr_names *names, const sr_survey *survey) {
    const sr_column_survey *first = &survey->columns[0];
    bool is_spare = !(survey->shape.numbers & 1U) ||
                    (first->fractions == 0 && (sr_trend_of(first) || sr_has_long_runs(first)));
    if (!is_spare || names->count != survey->shape.width - 1 || names->count == SR_MAX_COLUMNS)
        return false;
    for (int i = names->count++; i > 0; i--) {
        names->names[i] = names->names[i - 1];
        names->units[i] = names->units[i - 1];
    }
    names->names[0].end = names->names[0].begin;
    return true;
}

static bool align(sr_names *names, const sr_survey *survey, splitting way) {
    // Rows may leave out their last cells, if those are empty.
    int most = way == AS_ROWS ? SR_MAX_COLUMNS : survey->shape.width;
    return (names->count >= survey->shape.reach && names->count <= most) ||
           add_unnamed_first(names, survey);
}

static int merit_of(const sr_header *header) {
    return 2 * sr_has_axes(header->axes) + header->is_aligned;
}

static void try_text(sr_header *best, const sr_survey *survey, sr_span text) {
    for (int way = 0; way < SPLITTING_COUNT; way++) {
        sr_header header = {0};
        split(&header.names, text, (splitting)way, survey->shape);
        header.is_aligned = align(&header.names, survey, (splitting)way);
        header.axes = sr_find_axes(&header.names);
        header.is_sure = sr_has_axes(header.axes) || way == AS_ROWS;
        if (merit_of(&header) > merit_of(best)) *best = header;
    }
}

static void clear(sr_header *header) {
    *header = (sr_header){0};
    header->axes = sr_find_axes(&header->names);
}

void sr_read_header(sr_header *header, const sr_survey *survey, sr_span text) {
    clear(header);
    if (sr_length(text) > LONGEST_HEADER) return;
    // "columns: x y z", and Tecplot's VARIABLES = "X" "Y" "Z".
    const char *c = text.begin;
    while (c < text.end && (sr_is_letter(*c) || *c == ' ')) c++;
    if (c + 1 < text.end && (*c == '=' || (*c == ':' && c[1] == ' ')))
        try_text(header, survey, sr_trimmed((sr_span){c + 1, text.end}));
    try_text(header, survey, text);
}

void sr_find_header(sr_header *header, const sr_survey *survey) {
    clear(header);
    for (int i = 0; i < survey->top_count; i++) {
        sr_header candidate;
        sr_read_header(&candidate, survey, survey->top[i].text);
        candidate.line = survey->top[i].number;
        candidate.is_comment = survey->top[i].is_comment;
        if (merit_of(&candidate) > merit_of(header)) *header = candidate;
    }
}
