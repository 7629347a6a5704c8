// Lines and words of a text.
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct sr_span {
    const char *begin, *end;
} sr_span;

// A place in a text. It is a plain value: to look ahead, read from a copy.
typedef struct sr_scanner {
    sr_span rest; // of the text, after this line
    sr_span line; // what is left of this line
    int line_number;
    char line_end;
} sr_scanner;

typedef struct sr_excerpt {
    char text[32];
} sr_excerpt;

static inline bool sr_is_digit(char c) { return c >= '0' && c <= '9'; }
static inline bool sr_is_space(char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; }
static inline bool sr_is_capital(char c) { return c >= 'A' && c <= 'Z'; }
static inline char sr_lower(char c) { return (char)(sr_is_capital(c) ? c - 'A' + 'a' : c); }
// Any byte beyond ASCII counts as part of a letter.
static inline bool sr_is_letter(char c) {
    return (sr_lower(c) >= 'a' && sr_lower(c) <= 'z') || (unsigned char)c >= 0x80;
}
static inline bool sr_is_among(char c, const char *characters) {
    while (*characters && *characters != c) characters++;
    return *characters;
}
static inline bool sr_is_empty(sr_span span) { return span.begin == span.end; }
static inline size_t sr_length(sr_span span) { return (size_t)(span.end - span.begin); }
static inline sr_scanner sr_scan(sr_span text) {
    return (sr_scanner){.rest = text, .line = {text.begin, text.begin}, .line_end = '\n'};
}

// Moves on a line. Returns false at the end of the text.
bool sr_next_line(sr_scanner *scanner);
// Takes a word from this line. It is empty at the line's end, or at a # comment.
sr_span sr_take_word(sr_scanner *scanner);
// Takes a word from this line or a later one. It is empty at the end of the text.
sr_span sr_take_any_word(sr_scanner *scanner);

sr_span sr_trimmed(sr_span span);
int sr_count_of(sr_span span, char character);
bool sr_has_digit(sr_span span);
bool sr_is_same(sr_span a, sr_span b);

// These ignore the span's case.
bool sr_is_word(sr_span span, const char *lower_case);
bool sr_starts_with(sr_span span, const char *lower_case);
// Returns where the text first occurs, or NULL.
const char *sr_find(sr_span span, const char *lower_case);
// Returns the word's place in a list that spaces part, or −1.
int sr_place_in(sr_span word, const char *lower_case_list);
static inline bool sr_is_in(sr_span word, const char *lower_case_list) {
    return sr_place_in(word, lower_case_list) >= 0;
}

// The start of a word in quotes, for a message, or "nothing".
sr_excerpt sr_excerpt_of(sr_span span);
