// A title may have numbers in it, and a damaged row words. A row must never pass for a title in
// silence: it is data, and then refused for its damage, or it is marked as holding numbers.
#include "line.h"

#include <math.h>

// The cells of a line, counted by kind.
typedef struct tally {
    int numbers, integers, nans;
    int matches;    // numbers where the table has them
    int missing;    // #N/A and the like
    int misspelt;   // those that only start like a number
    int words;      // the rest
    bool is_phrase; // as "time = 1", "origin: 0 0 0" and "part 1 of 2" are
} tally;

bool sr_is_loop_word(sr_span word) {
    return sr_is_in(word, "loop component comp curve ring filament strand coil chain knot link "
                          "path contour polygon polyline zone");
}

static bool starts_like_number(sr_span text) {
    while (!sr_is_empty(text) && sr_is_among(*text.begin, "+-.($")) text.begin++;
    return !sr_is_empty(text) && sr_is_digit(*text.begin);
}

static tally tally_of(const sr_row *row, sr_columns numeric) {
    tally t = {.matches = sr_count_columns(row->numbers & numeric)};
    for (const sr_cell *cell = row->cells; cell < row->cells + sr_kept_cells(row); cell++) {
        if (cell->is_number) {
            t.numbers++;
            t.integers += cell->is_integer;
            t.nans += isnan(cell->value) != 0;
        } else if (!sr_is_empty(cell->text)) {
            t.is_phrase |= sr_is_among(cell->text.end[-1], ":=") || sr_is_word(cell->text, "of");
            if (sr_is_missing_value(cell->text)) t.missing++;
            else if (starts_like_number(cell->text)) t.misspelt++;
            else t.words++;
        }
    }
    return t;
}

static sr_span first_word(sr_span text) {
    while (!sr_is_empty(text) && !sr_is_letter(*text.begin) && !sr_is_digit(*text.begin))
        text.begin++;
    const char *end = text.begin;
    while (end < text.end && sr_is_letter(*end)) end++;
    return (sr_span){text.begin, end};
}

// The number of points, or the shape of the table.
static bool is_count(const sr_line *line, tally t) {
    const sr_row *row = &line->row;
    return t.integers == row->filled && row->cells[0].value >= 0 && row->reach == row->filled &&
           (row->filled == 1 || (row->filled == 2 && row->cells[1].value == line->shape.width));
}

// For a line that has words, and lacks some of the table's numbers.
static bool is_damaged_row(const sr_line *line, tally t) {
    const sr_row *row = &line->row;
    int wanted = sr_count_columns(line->shape.numbers);
    bool is_as_wide = row->count == line->shape.width;
    if (t.missing > 0 && t.missing + t.numbers >= 2) return true;
    if (t.is_phrase) return false;
    // "Knot 3 1", unless the table's own rows start with a word.
    bool is_name = line->shape.dialect >= SR_LOOSE_BUT_COMMAS && t.words > 0 &&
                   sr_is_letter(*row->cells[0].text.begin) && sr_length(row->cells[0].text) > 1 &&
                   t.integers == t.numbers && t.misspelt == 0;
    if (is_name && (line->shape.numbers & 1U || !is_as_wide)) return false;
    if (is_as_wide && t.matches > 0 && t.matches >= wanted - 1) return true;
    if (t.numbers > t.words + t.misspelt) return true;
    return (is_as_wide || line->is_past_top) && t.numbers + t.misspelt >= wanted &&
           t.numbers + t.misspelt > t.words;
}

static sr_line_kind kind_of(const sr_line *line) {
    const sr_row *row = &line->row;
    if (row->filled == 0) return SR_LINE_BLANK;
    if (!row->cells[0].is_number && sr_is_in(first_word(line->text), "total totals subtotal sum"))
        return SR_LINE_TITLE;
    tally t = tally_of(row, line->shape.numbers);
    if (t.nans == row->filled) return SR_LINE_GAP;
    if (t.matches == sr_count_columns(line->shape.numbers)) return SR_LINE_DATA;
    if (t.numbers < row->filled) return is_damaged_row(line, t) ? SR_LINE_DATA : SR_LINE_TITLE;
    if (is_count(line, t)) return SR_LINE_COUNT;
    return t.numbers == 1 && row->count == 1 && !line->is_past_top ? SR_LINE_TITLE : SR_LINE_DATA;
}

// Counts them wherever they stand, as in x=0.5 or 0.5mm.
static int count_decimal_points(sr_span text) {
    int count = 0;
    for (size_t i = 1; i + 1 < sr_length(text); i++) {
        const char *c = text.begin + i;
        count += *c == '.' && sr_is_digit(c[-1]) && sr_is_digit(c[1]);
    }
    return count;
}

static void describe_words(sr_line *line) {
    sr_row words;
    sr_split_row(&words, line->text, SR_LOOSE);
    tally t = tally_of(&words, line->shape.numbers);
    tally cells = tally_of(&line->row, line->shape.numbers);
    int wanted = sr_count_columns(line->shape.numbers), fractions = t.numbers - t.integers;
    bool is_dense = count_decimal_points(line->text) >= (line->is_past_top ? 2 : 3);
    line->names_loop = sr_is_loop_word(first_word(line->text)) &&
                       (words.count <= 2 || t.integers + t.misspelt > 0);
    if (line->kind == SR_LINE_COMMENT) {
        line->holds_numbers = cells.numbers >= wanted - 1 && cells.numbers >= 2 &&
                              line->row.count == line->shape.width && !cells.is_phrase;
    } else if (line->names_loop && fractions == 0 && (t.numbers < 2 || t.is_phrase) && !is_dense) {
        line->holds_numbers = false;
    } else {
        line->holds_numbers = is_dense || t.numbers > t.words || fractions > !line->is_past_top ||
                              (cells.matches > 0 && line->row.count == line->shape.width);
    }
}

bool sr_next_table_line(sr_line *line) {
    if (!sr_next_record(&line->scanner)) return false;
    int number = line->scanner.line_number;
    line->number = line->sources ? line->sources[number - 1] : number;
    line->text = line->scanner.line;
    bool is_comment = sr_take_comment_mark(&line->text);
    sr_split_row(&line->row, line->text, line->shape.dialect);
    line->kind = is_comment ? SR_LINE_COMMENT : kind_of(line);
    line->names_loop = line->holds_numbers = false;
    if (line->kind == SR_LINE_COMMENT || line->kind == SR_LINE_TITLE) describe_words(line);
    line->is_past_top |= line->kind == SR_LINE_DATA;
    return true;
}
