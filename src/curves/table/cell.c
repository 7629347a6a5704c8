#include "cell.h"

#include "base/number.h"

#include <string.h>

static size_t count_digits(const char *begin, const char *end) {
    const char *c = begin;
    while (c < end && sr_is_digit(*c)) c++;
    return (size_t)(c - begin);
}

// Returns the end of the digits before a first thousands mark, or NULL if they could not be that.
static const char *end_of_thousands(sr_span text) {
    text.begin += sr_is_among(*text.begin, "+-");
    size_t digits = count_digits(text.begin, text.end);
    return digits >= 1 && digits <= 3 && *text.begin != '0' ? text.begin + digits : NULL;
}

static bool is_group(const char *mark, const char *end) {
    return mark < end && count_digits(mark + 1, end) == 3;
}

static bool parse_plain(sr_span text, sr_cell *cell) {
    if (!sr_parse_number(text, &cell->value)) return false;
    const char *c = text.begin + sr_is_among(*text.begin, "+-");
    c += count_digits(c, text.end);
    cell->is_integer = c == text.end;
    if (c == text.end || !sr_is_among(*c, ".,")) return true;
    cell->mark = *c;
    cell->is_doubtful = text.end - c == 4 && c == end_of_thousands(text) && is_group(c, text.end);
    return true;
}

static bool parse_grouped(sr_span text, sr_cell *cell) {
    char plain[48];
    const char *c = end_of_thousands(text);
    if (!c || sr_length(text) > sizeof plain || !is_group(c, text.end) || !sr_is_among(*c, ",. '"))
        return false;
    char grouping = *c;
    size_t length = (size_t)(c - text.begin);
    memcpy(plain, text.begin, length);
    for (; is_group(c, text.end) && *c == grouping; c += 4, length += 3)
        memcpy(plain + length, c + 1, 3);
    if (c < text.end && (*c == grouping || !sr_is_among(*c, ".,"))) return false;
    memcpy(plain + length, c, (size_t)(text.end - c));
    return parse_plain((sr_span){plain, plain + length + (text.end - c)}, cell);
}

sr_cell sr_cell_of(sr_span text) {
    sr_cell cell = {.text = text};
    if (sr_is_empty(text)) return cell;
    bool is_bracketed = sr_length(text) > 2 && *text.begin == '(' && text.end[-1] == ')';
    bool is_negative = is_bracketed || (sr_length(text) > 1 && text.end[-1] == '-');
    sr_span bare = {text.begin + is_bracketed, text.end - is_negative};
    if (is_negative && sr_is_among(*bare.begin, "+-")) return cell;
    cell.is_number = parse_plain(bare, &cell) || parse_grouped(bare, &cell);
    if (is_negative) cell.value = -cell.value;
    return cell;
}

bool sr_is_missing_value(sr_span text) {
    if (sr_is_in(text, "na n/a <na> null none missing indeterminate #nv")) return true;
    if (sr_starts_with(text, "err:") && sr_has_digit(text)) return true;
    // A spreadsheet's errors are in capitals, in the user's language.
    if (sr_length(text) < 4 || *text.begin != '#' || !sr_is_letter(text.begin[1])) return false;
    for (const char *c = text.begin; c < text.end; c++) {
        if (*c >= 'a' && *c <= 'z') return false;
    }
    return sr_is_among(text.end[-1], "!?") || sr_count_of(text, '/') > 0;
}
