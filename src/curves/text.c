#include "text.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// ---- Decoding ------------------------------------------------------------------------------

typedef enum encoding { BYTES, UTF16_LITTLE, UTF16_BIG } encoding;

// Without a byte-order mark, UTF-16 still shows by the zero half of its first letter.
static encoding encoding_of(const unsigned char *bytes, size_t size) {
    if (size < 2) return BYTES;
    if ((bytes[0] == 0xff && bytes[1] == 0xfe) || (bytes[0] && !bytes[1])) return UTF16_LITTLE;
    if ((bytes[0] == 0xfe && bytes[1] == 0xff) || (!bytes[0] && bytes[1])) return UTF16_BIG;
    return BYTES;
}

// Returns the bytes that the character takes. A byte that is not UTF-8 stands for itself.
static size_t decode_character(const unsigned char *bytes, size_t size, encoding code,
                               unsigned *character) {
    if (code != BYTES) {
        *character = size < 2 ? ' ' : 256U * bytes[code == UTF16_LITTLE] + bytes[code == UTF16_BIG];
        return 2;
    }
    *character = bytes[0];
    size_t length = bytes[0] >= 0xe0 ? 3 : bytes[0] >= 0xc2 ? 2 : 1;
    unsigned decoded = bytes[0] & 0x1fU;
    for (size_t i = 1; i < length; i++) {
        if (i >= size || (bytes[i] & 0xc0U) != 0x80) return 1;
        decoded = decoded << 6U | (bytes[i] & 0x3fU);
    }
    if (length > 1) *character = decoded < 0x80 ? '?' : decoded;
    return length;
}

static char to_ascii(unsigned character) {
    enum { FORM_FEED = 0xc, DOS_END = 0x1a, NO_BREAK = 0xa0, MINUS = 0x2212, MARK = 0xfeff };
    switch (character) {
    case FORM_FEED:
    case DOS_END:
    case NO_BREAK:
    case MARK: return ' ';
    case MINUS: return '-';
    case '\r': return '\n';
    default: return (char)(character < 0x7f ? character : '?');
    }
}

size_t sr_decode_text(const unsigned char *bytes, size_t size, char *ascii) {
    encoding code = encoding_of(bytes, size);
    size_t length = 0, returns = 0;
    for (size_t i = 0; i < size;) {
        unsigned character = 0;
        i += decode_character(bytes + i, size - i, code, &character);
        // CR LF is one line's end, and so is the CR CR LF that a double conversion leaves.
        if (character == '\n') length -= returns;
        returns = character == '\r' ? returns + 1 : 0;
        ascii[length++] = to_ascii(character);
    }
    return length;
}

// ---- Scanning ------------------------------------------------------------------------------

bool sr_next_line(sr_scanner *scanner) {
    sr_span *rest = &scanner->rest;
    scanner->line = (sr_span){rest->begin, rest->begin};
    if (sr_is_empty(*rest)) return false;
    const char *end = memchr(rest->begin, '\n', (size_t)(rest->end - rest->begin));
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

bool sr_is_same(sr_span a, sr_span b) {
    return a.end - a.begin == b.end - b.begin &&
           memcmp(a.begin, b.begin, (size_t)(a.end - a.begin)) == 0;
}

bool sr_is_word(sr_span span, const char *lower_case) {
    for (; !sr_is_empty(span) && *lower_case; span.begin++, lower_case++) {
        bool is_capital = *span.begin >= 'A' && *span.begin <= 'Z';
        if (*span.begin + (is_capital ? 'a' - 'A' : 0) != *lower_case) return false;
    }
    return sr_is_empty(span) && !*lower_case;
}

sr_excerpt sr_excerpt_of(sr_span span) {
    sr_excerpt excerpt = {"nothing"};
    int length = span.end - span.begin < 24 ? (int)(span.end - span.begin) : 24;
    if (length > 0) snprintf(excerpt.text, sizeof excerpt.text, "\"%.*s\"", length, span.begin);
    return excerpt;
}

// ---- Numbers -------------------------------------------------------------------------------

static bool take_one_of(sr_span *span, const char *characters) {
    bool is_found = !sr_is_empty(*span) && *span->begin && strchr(characters, *span->begin);
    span->begin += is_found;
    return is_found;
}

static int take_sign(sr_span *span) {
    if (take_one_of(span, "-")) return -1;
    take_one_of(span, "+");
    return 1;
}

bool sr_parse_integer(sr_span span, int *value) {
    int sign = take_sign(&span), size = 0;
    if (sr_is_empty(span) || span.end - span.begin > 9) return false;
    for (; !sr_is_empty(span); span.begin++) {
        if (!sr_is_digit(*span.begin)) return false;
        size = 10 * size + (*span.begin - '0');
    }
    *value = sign * size;
    return true;
}

// digits · 10^exponent, correctly rounded.
static double compose(uint64_t digits, int exponent) {
    // Both factors are exact here, and strtod is slow in WebAssembly.
    if (digits < (uint64_t)1 << 53U && abs(exponent) <= 22) {
        double power = 1;
        for (int i = 0; i < abs(exponent); i++) power *= 10;
        return exponent < 0 ? (double)digits / power : (double)digits * power;
    }
    char text[48]; // with no decimal point, so that the locale does not matter
    snprintf(text, sizeof text, "%llue%d", (unsigned long long)digits, exponent);
    return strtod(text, NULL);
}

bool sr_parse_number(sr_span span, double *value) {
    int sign = take_sign(&span);
    if (sr_is_word(span, "nan") || sr_is_word(span, "inf") || sr_is_word(span, "infinity")) {
        *value = NAN;
        return true;
    }
    uint64_t digits = 0;
    int shift = 0, exponent = 0;
    bool has_digits = false, has_point = false;
    while (!sr_is_empty(span)) {
        if (!has_point && take_one_of(&span, ".,")) {
            has_point = true;
            continue;
        }
        if (!sr_is_digit(*span.begin)) break;
        bool fits = digits < UINT64_C(1000000000000000000);
        if (fits) digits = 10 * digits + (uint64_t)(*span.begin - '0');
        shift += !fits - has_point;
        has_digits = true;
        span.begin++;
    }
    // Fortran drops the letter from an exponent of three digits: 0.1-100.
    bool is_bare = has_point && span.end - span.begin == 4 && strchr("+-", *span.begin);
    bool has_exponent = is_bare || take_one_of(&span, "eEdDqQ");
    if (!has_digits || !(has_exponent ? sr_parse_integer(span, &exponent) : sr_is_empty(span)))
        return false;
    *value = sign * compose(digits, shift + exponent);
    return true;
}
