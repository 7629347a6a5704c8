#include "text.h"

#include <string.h>

bool sr_next_line(sr_scanner *scanner) {
    sr_span *rest = &scanner->rest;
    scanner->line = (sr_span){rest->begin, rest->begin};
    if (sr_is_empty(*rest)) return false;
    const char *end = memchr(rest->begin, scanner->line_end, sr_length(*rest));
    scanner->line.end = end ? end : rest->end;
    rest->begin = end ? end + 1 : rest->end;
    scanner->line_number++;
    return true;
}

sr_span sr_take_word(sr_scanner *scanner) {
    sr_span *line = &scanner->line;
    while (!sr_is_empty(*line) && sr_is_space(*line->begin)) line->begin++;
    const char *begin = line->begin;
    while (!sr_is_empty(*line) && !sr_is_space(*line->begin) && *line->begin != '#') line->begin++;
    return (sr_span){begin, line->begin};
}

sr_span sr_take_any_word(sr_scanner *scanner) {
    sr_span word = sr_take_word(scanner);
    while (sr_is_empty(word) && sr_next_line(scanner)) word = sr_take_word(scanner);
    return word;
}

sr_span sr_trimmed(sr_span span) {
    while (!sr_is_empty(span) && sr_is_space(*span.begin)) span.begin++;
    while (!sr_is_empty(span) && sr_is_space(span.end[-1])) span.end--;
    return span;
}

int sr_count_of(sr_span span, char character) {
    int count = 0;
    for (; !sr_is_empty(span); span.begin++) count += *span.begin == character;
    return count;
}

bool sr_has_digit(sr_span span) {
    while (!sr_is_empty(span) && !sr_is_digit(*span.begin)) span.begin++;
    return !sr_is_empty(span);
}

bool sr_is_same(sr_span a, sr_span b) {
    return sr_length(a) == sr_length(b) &&
           (sr_is_empty(a) || memcmp(a.begin, b.begin, sr_length(a)) == 0);
}

// Returns how many characters the two start with alike.
static size_t common_length(sr_span span, const char *lower_case) {
    size_t i = 0;
    while (i < sr_length(span) && lower_case[i] && sr_lower(span.begin[i]) == lower_case[i]) i++;
    return i;
}

bool sr_starts_with(sr_span span, const char *lower_case) {
    return !lower_case[common_length(span, lower_case)];
}

bool sr_is_word(sr_span span, const char *lower_case) {
    size_t length = common_length(span, lower_case);
    return length == sr_length(span) && !lower_case[length];
}

const char *sr_find(sr_span span, const char *lower_case) {
    for (; !sr_is_empty(span); span.begin++) {
        if (sr_lower(*span.begin) == *lower_case && sr_starts_with(span, lower_case))
            return span.begin;
    }
    return NULL;
}

int sr_place_in(sr_span word, const char *lower_case_list) {
    const char *entry = lower_case_list;
    for (int place = 0; *entry; place++) {
        size_t length = 0;
        while (entry[length] && entry[length] != ' ') length++;
        if (length == sr_length(word) && common_length(word, entry) == length) return place;
        entry += length + (entry[length] == ' ');
    }
    return -1;
}

sr_excerpt sr_excerpt_of(sr_span span) {
    enum { LONGEST = 24 };
    size_t length = sr_length(span);
    if (length == 0) return (sr_excerpt){"nothing"};
    if (length > LONGEST) {
        // Not in the middle of a character.
        for (length = LONGEST; length > 1 && ((unsigned char)span.begin[length] & 0xc0U) == 0x80;)
            length--;
    }
    sr_excerpt excerpt = {"\""};
    for (size_t i = 0; i < length; i++)
        excerpt.text[i + 1] = (char)((unsigned char)span.begin[i] < ' ' ? ' ' : span.begin[i]);
    excerpt.text[length + 1] = '"';
    return excerpt;
}
