#include "row.h"

#include <string.h>

static bool is_separator(char c) { return strchr(" \t,;|\"'()[]{}", c) != NULL; }

// Cuts a comment off the line, and returns it.
static sr_span cut_comment(sr_span *line) {
    for (const char *c = line->begin; c < line->end; c++) {
        bool is_double = *c == '/' && c + 1 < line->end && c[1] == '/';
        if (*c == '#' || *c == '%' || *c == '!' || is_double) {
            sr_span comment = {c + 1 + is_double, line->end};
            line->end = c;
            return comment;
        }
    }
    return (sr_span){0};
}

static bool is_between_digits(const char *c, sr_span line) {
    return c > line.begin && c + 1 < line.end && sr_is_digit(c[-1]) && sr_is_digit(c[1]);
}

static void add_field(sr_row *row, sr_span field) {
    int index = row->count++, whole = 0;
    if (index >= SR_MAX_FIELDS) return;
    row->fields[index] = field;
    row->is_number[index] = sr_parse_number(field, &row->values[index]);
    row->numbers += row->is_number[index];
    row->integers += sr_parse_integer(field, &whole);
}

static const char *field_end(const char *c, sr_span line, bool has_decimal_commas) {
    while (c < line.end &&
           (!is_separator(*c) || (has_decimal_commas && *c == ',' && is_between_digits(c, line))))
        c++;
    return c;
}

// A spreadsheet that separates by commas puts a number with a decimal comma in quotes.
static bool is_quoted_number(const char *begin, sr_span line) {
    const char *end = field_end(begin, line, true);
    double value = 0;
    return begin > line.begin && begin[-1] == '"' && end < line.end && *end == '"' &&
           sr_parse_number((sr_span){begin, end}, &value);
}

// Returns true if some two fields have no comma between them.
static bool split(sr_row *row, sr_span line, bool has_decimal_commas) {
    row->count = row->numbers = row->integers = 0;
    bool has_other_separator = false, has_comma = false;
    for (const char *c = line.begin; c < line.end;) {
        if (is_separator(*c)) {
            has_comma |= *c++ == ',';
            continue;
        }
        const char *begin = c;
        c = field_end(begin, line, has_decimal_commas || is_quoted_number(begin, line));
        has_other_separator |= row->count > 0 && !has_comma;
        has_comma = false;
        add_field(row, (sr_span){begin, c});
    }
    return has_other_separator;
}

// A title may have numbers in it, and a damaged row words. A row must never pass for a title.
static sr_row_kind kind_of(const sr_row *row) {
    bool is_whole = row->integers == row->count;
    if (is_whole && (row->count == 1 || (row->count == 2 && row->values[1] == 3)))
        return SR_ROW_COUNT; // or the shape of the table
    if (row->numbers == row->count) return row->count > 1 ? SR_ROW_DATA : SR_ROW_TITLE;
    bool is_name_and_index = !row->is_number[0] && row->numbers == row->integers && row->count < 4;
    int words = (row->count < SR_MAX_FIELDS ? row->count : SR_MAX_FIELDS) - row->numbers;
    return row->numbers > words && !is_name_and_index ? SR_ROW_DATA : SR_ROW_TITLE;
}

void sr_row_parse(sr_row *row, sr_span line) {
    sr_span comment = cut_comment(&line);
    // A comma between digits is a decimal one, unless that leaves nothing else to separate by.
    bool has_other_separator = split(row, line, true);
    size_t length = (size_t)(line.end - line.begin);
    bool is_doubtful =
        row->count < 3 || row->numbers < row->count || memchr(line.begin, '"', length);
    if (memchr(line.begin, ',', length) && !has_other_separator && is_doubtful)
        split(row, line, false);

    if (row->count > 0) {
        row->kind = kind_of(row);
    } else {
        row->kind = comment.begin ? SR_ROW_COMMENT : SR_ROW_BLANK;
        if (comment.begin) split(row, comment, false);
    }
}
