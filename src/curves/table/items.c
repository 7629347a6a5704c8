#include "items.h"

#include <string.h>

// Each level scans its text again, so the depth bounds the time.
enum { DEEPEST = 12 };

static const char OPENING[] = "([{", CLOSING[] = ")]}";

static bool is_opening(char c) { return c == '(' || c == '[' || c == '{'; }
static bool is_closing(char c) { return c == ')' || c == ']' || c == '}'; }

// Returns the end of a string or a comment that starts here, or else its start. Neither goes on
// past the line's end.
static const char *end_of_aside(const char *c, sr_span text) {
    if (*c > '/') return c;
    bool is_comment = *c == '#' || *c == '%' || (*c == '/' && c + 1 < text.end && c[1] == '/');
    bool is_string = *c == '"' || (*c == '\'' && (c == text.begin || !sr_is_letter(c[-1])));
    if (!is_comment && !is_string) return c;
    const char *end = c + 1;
    for (; end < text.end && *end != '\n'; end++) {
        if (is_string && *end == *c) return end + 1;
        if (is_string && *end == '\\' && end + 1 < text.end && end[1] != '\n') end++;
    }
    return end;
}

bool sr_check_brackets(sr_curves *curves, sr_span text) {
    char awaited[DEEPEST];
    int depth = 0, line = 1;
    for (const char *c = text.begin; c < text.end; c++) {
        const char *after = end_of_aside(c, text);
        if (after > c) {
            c = after - 1;
        } else if (is_opening(*c)) {
            if (depth == DEEPEST)
                return sr_fail(curves, line, "expected lists nested at most %d deep", DEEPEST);
            awaited[depth++] = CLOSING[strchr(OPENING, *c) - OPENING];
        } else if (depth > 0 && *c == awaited[depth - 1]) {
            depth--;
        } else if (is_closing(*c)) {
            return sr_fail(curves, line, "expected brackets that match, but %c closes none", *c);
        } else {
            line += *c == '\n';
        }
    }
    return depth == 0 ||
           sr_fail(curves, line, "expected %c, but the list is cut short", awaited[depth - 1]);
}

// Takes a group from its opening bracket on, and returns what it holds.
static sr_span take_group(sr_items *items) {
    const char *begin = items->rest.begin + 1, *c = begin;
    for (int depth = 1; c < items->rest.end; c++) {
        const char *after = end_of_aside(c, items->rest);
        if (after > c) {
            c = after - 1;
            continue;
        }
        items->line += *c == '\n';
        depth += is_opening(*c) - is_closing(*c);
        if (depth == 0) break;
    }
    items->rest.begin = c + (c < items->rest.end);
    return (sr_span){begin, c};
}

// Returns true if a row ends among the separators.
static bool skip_separators(sr_items *items) {
    bool ends_row = false;
    for (sr_span *rest = &items->rest; !sr_is_empty(*rest);) {
        char c = *rest->begin;
        const char *after = c == '"' || c == '\'' ? rest->begin : end_of_aside(rest->begin, *rest);
        if (after == rest->begin && !sr_is_space(c) && !sr_is_among(c, ",;:=\\") && !is_closing(c))
            break;
        items->line += c == '\n';
        ends_row |= c == '\n' || c == ';';
        rest->begin = after > rest->begin ? after : after + 1;
    }
    return ends_row;
}

static size_t length_of_key_mark(sr_span text) {
    if (sr_is_empty(text)) return 0;
    if (*text.begin == ':' || *text.begin == '=') return 1;
    return *text.begin == '-' && sr_starts_with(text, "->") ? 2 : 0;
}

static sr_span take_atom(sr_span *rest) {
    const char *begin = rest->begin;
    rest->begin = end_of_aside(begin, *rest);
    if (rest->begin > begin) return (sr_span){begin, rest->begin};
    rest->begin += !is_opening(*begin);
    while (!sr_is_empty(*rest) &&
           (sr_is_digit(*rest->begin) ||
            !(sr_is_among(*rest->begin, " \t\n,;()[]{}\"#%") || length_of_key_mark(*rest))))
        rest->begin++;
    return (sr_span){begin, rest->begin};
}

// A name before a bracket, as in array([…]) or Line[{…}], is passed over. A call on one value is a
// value: np.float64(1.5) is 1.5, and Sqrt[2] stays as it is, to be refused.
static void take_value(sr_items *items, sr_item *item) {
    item->line = items->line;
    sr_span name = item->text = take_atom(&items->rest);
    item->is_group = !sr_is_empty(items->rest) && is_opening(*items->rest.begin);
    if (!item->is_group) return;
    item->text = take_group(items);
    for (const char *c = item->text.begin; c < item->text.end; c++) {
        if (sr_is_empty(name) || sr_is_among(*c, " ,\n") || is_opening(*c)) return;
    }
    item->is_group = sr_is_empty(name);
    if (!item->is_group && !sr_find(name, "float") && !sr_find(name, "int"))
        item->text = (sr_span){name.begin, items->rest.begin};
}

bool sr_next_item(sr_items *items, sr_item *item) {
    item->starts_row = skip_separators(items);
    if (sr_is_empty(items->rest)) return false;
    take_value(items, item);
    item->key = (sr_span){item->text.begin, item->text.begin};
    sr_span after = items->rest;
    while (!sr_is_empty(after) && *after.begin == ' ') after.begin++;
    if (item->is_group || length_of_key_mark(after) == 0) return true;

    item->key = item->text;
    if (sr_length(item->key) > 2 && sr_is_among(*item->key.begin, "\"'"))
        item->key = (sr_span){item->key.begin + 1, item->key.end - 1};
    items->rest.begin = after.begin + length_of_key_mark(after);
    skip_separators(items);
    if (!sr_is_empty(items->rest)) take_value(items, item);
    return true;
}
