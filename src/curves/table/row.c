#include "row.h"

#include <string.h>

static const char SEPARATORS[] = "\t;|,";

// ---- Records and comments ------------------------------------------------------------------

static bool ends_in_quotes(sr_span line) {
    if (!memchr(line.begin, '"', sr_length(line)) || sr_count_of(line, '"') % 2 == 0) return false;
    while (line.end[-1] != '"') line.end--;
    return sr_length(line) == 1 || sr_is_among(line.end[-2], SEPARATORS);
}

bool sr_next_record(sr_scanner *scanner) {
    enum { MOST_LINES = 8 };
    if (!sr_next_line(scanner)) return false;
    if (!ends_in_quotes(scanner->line)) return true;
    sr_scanner ahead = *scanner;
    for (int i = 1; i < MOST_LINES && sr_next_line(&ahead); i++) {
        const char *quote = memchr(ahead.line.begin, '"', sr_length(ahead.line));
        if (!quote) continue;
        if (quote + 1 == ahead.line.end || sr_is_among(quote[1], SEPARATORS)) {
            ahead.line.begin = scanner->line.begin;
            *scanner = ahead;
        }
        break;
    }
    return true;
}

static bool starts_comment(sr_span text) {
    if (sr_is_empty(text) || !sr_is_among(*text.begin, "#%!/")) return false;
    if (*text.begin == '/') return sr_starts_with(text, "//");
    const char *end = text.begin;
    while (end < text.end && end - text.begin < 32 && !sr_is_among(*end, " \t;|,")) end++;
    sr_span word = {text.begin, end};
    // A spreadsheet shows a number that is too wide for its cell as ####.
    bool is_too_wide = sr_length(word) > 2 && sr_count_of(word, '#') == (int)sr_length(word) &&
                       end < text.end && *end != ' ';
    return !is_too_wide && !sr_is_missing_value(word);
}

bool sr_take_comment_mark(sr_span *line) {
    sr_span text = sr_trimmed(*line);
    if (!starts_comment(text)) return false;
    char mark = *text.begin;
    while (!sr_is_empty(text) && *text.begin == mark) text.begin++;
    *line = text;
    return true;
}

// Returns where a comment may start, or the line's end.
static const char *find_comment(sr_span line) {
    for (const char *c = line.begin + !sr_is_empty(line); c < line.end; c++) {
        if (*c > '/' || (*c != '#' && *c != '%' && *c != '!' && *c != '/')) continue;
        bool is_apart = sr_is_space(c[-1]) || (*c == '#' && sr_is_digit(c[-1]));
        if (is_apart && starts_comment((sr_span){c, line.end})) return c;
    }
    return line.end;
}

// ---- Cells ---------------------------------------------------------------------------------

static void add_cell(sr_row *row, sr_span text) {
    int index = row->count++;
    if (index >= SR_MAX_COLUMNS) return;
    row->cells[index] = sr_cell_of(sr_trimmed(text));
    row->filled += !sr_is_empty(row->cells[index].text);
    if (!row->cells[index].is_number) return;
    row->numbers |= sr_column(index);
    row->reach = index + 1;
}

// Returns the quote that closes the one at the start, or NULL. Two in a row stand for one.
static const char *closing_quote(sr_span text) {
    if (sr_is_empty(text) || (*text.begin != '"' && *text.begin != '\'')) return NULL;
    for (const char *c = text.begin + 1; c < text.end; c++) {
        if (*c != *text.begin) continue;
        if (c + 1 == text.end || c[1] != *c) return c;
        c++;
    }
    return NULL;
}

static void split_at(sr_row *row, sr_span line, char separator) {
    for (const char *c = line.begin; row->count <= SR_MAX_COLUMNS; c++) {
        while (c < line.end && *c == ' ') c++;
        const char *begin = c, *quote = closing_quote((sr_span){c, line.end});
        // An apostrophe quotes nothing beyond its own cell.
        if (quote && *quote == '\'' && sr_count_of((sr_span){c, quote}, separator) > 0)
            quote = NULL;
        if (quote) c = quote;
        while (c < line.end && *c != separator) c++;
        sr_span text = sr_trimmed((sr_span){begin, c});
        add_cell(row, quote && quote + 1 == text.end ? (sr_span){begin + 1, quote} : text);
        if (c == line.end) break;
    }
}

static bool parts_loosely(const char *c, sr_span line, sr_dialect dialect) {
    if (sr_is_digit(*c)) return false;
    if (*c != ',') return sr_is_among(*c, " \t\n;|()[]{}");
    return dialect == SR_LOOSE || c + 1 == line.end || sr_is_space(c[1]);
}

// In Fortran's fixed columns, a minus may take the only space between numbers: 0.809-0.588.
static bool starts_glued_number(const char *c, sr_span line) {
    if (*c != '-' || !sr_is_digit(c[-1])) return false;
    do c++;
    while (c < line.end && sr_is_digit(*c));
    return c < line.end && *c == '.';
}

static const char *end_of_word(const char *c, sr_span line, sr_dialect dialect) {
    for (bool has_point = false; c < line.end && !parts_loosely(c, line, dialect); c++) {
        if (has_point && starts_glued_number(c, line)) break;
        has_point |= *c == '.';
    }
    return c;
}

static void split_loosely(sr_row *row, sr_span line, sr_dialect dialect) {
    for (const char *c = line.begin; c < line.end && row->count <= SR_MAX_COLUMNS;) {
        const char *quote = closing_quote((sr_span){c, line.end});
        if (quote) {
            add_cell(row, (sr_span){c + 1, quote});
            c = quote + 1;
            continue;
        }
        // Brackets around one number are its sign.
        const char *end = end_of_word(c + (*c == '('), line, dialect);
        if (*c == '(') {
            bool is_signed =
                end < line.end && *end == ')' && sr_cell_of((sr_span){c, end + 1}).is_number;
            end = is_signed ? end + 1 : c;
        }
        if (end > c) add_cell(row, (sr_span){c, end});
        c = end > c ? end : c + 1;
    }
}

static void split(sr_row *row, sr_span line, sr_dialect dialect) {
    row->count = row->filled = row->reach = 0;
    row->numbers = 0;
    if (dialect >= SR_LOOSE_BUT_COMMAS) split_loosely(row, line, dialect);
    else split_at(row, line, SEPARATORS[dialect]);
}

void sr_split_row(sr_row *row, sr_span line, sr_dialect dialect) {
    const char *comment = find_comment(line);
    split(row, (sr_span){line.begin, comment}, dialect);
    // Before the numbers, the mark is part of a label, as in "coil #2".
    int numbers = sr_count_columns(row->numbers);
    if (comment < line.end && numbers < 2 && numbers < row->filled) split(row, line, dialect);
}
