// Lines, words and numbers of a text file.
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
} sr_scanner;

typedef struct sr_excerpt {
    char text[32];
} sr_excerpt;

static inline bool sr_is_digit(char c) { return c >= '0' && c <= '9'; }
static inline bool sr_is_space(char c) { return c == ' ' || c == '\t'; }
static inline bool sr_is_empty(sr_span span) { return span.begin == span.end; }

// Takes UTF-8, UTF-16 or a one-byte code to ASCII, with '\n' after each line and '?' for all that
// cannot be part of a number. `ascii` needs `size` bytes. Returns its length.
size_t sr_decode_text(const unsigned char *bytes, size_t size, char *ascii);

// Moves on a line. Returns false at the end of the text.
bool sr_next_line(sr_scanner *scanner);
// Takes a word from this line. It is empty at the line's end, or at a # comment.
sr_span sr_take_word(sr_scanner *scanner);
// Takes a word from this line or a later one. It is empty at the end of the text.
sr_span sr_take_any_word(sr_scanner *scanner);

bool sr_is_same(sr_span a, sr_span b);
// Ignores case. `lower_case` is the word to match.
bool sr_is_word(sr_span span, const char *lower_case);
// Takes a decimal point or comma, and E, D or Q exponents. "nan" and "inf" count as numbers.
bool sr_parse_number(sr_span span, double *value);
// Returns false for all but a whole number of at most nine digits.
bool sr_parse_integer(sr_span span, int *value);
// The start of a word in quotes, for a message, or "nothing".
sr_excerpt sr_excerpt_of(sr_span span);
