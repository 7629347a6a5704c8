#include "number.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static bool take_one_of(sr_span *span, const char *characters) {
    bool is_found = !sr_is_empty(*span) && sr_is_among(*span->begin, characters);
    if (is_found) span->begin++;
    return is_found;
}

static int take_sign(sr_span *span) {
    if (take_one_of(span, "-")) return -1;
    take_one_of(span, "+");
    return 1;
}

bool sr_parse_integer(sr_span span, int *value) {
    int sign = take_sign(&span), size = 0;
    if (sr_is_empty(span) || sr_length(span) > 9) return false;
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

// Takes all that follows the digits.
static bool parse_exponent(sr_span span, bool has_point, int *exponent) {
    // Mathematica puts a number's precision after a backquote.
    if (take_one_of(&span, "`")) {
        while (take_one_of(&span, "`.0123456789")) continue;
    }
    if (sr_is_empty(span)) return true;
    // Fortran drops the letter from an exponent of three digits: 0.1-100.
    bool is_bare = has_point && sr_length(span) == 4 && sr_is_among(*span.begin, "+-");
    bool is_marked =
        take_one_of(&span, "*") ? take_one_of(&span, "^") : take_one_of(&span, "eEdDqQ");
    return (is_bare || is_marked) && sr_parse_integer(span, exponent);
}

bool sr_parse_number(sr_span span, double *value) {
    int sign = take_sign(&span);
    if (!sr_is_empty(span) && sr_is_letter(*span.begin)) {
        *value = NAN;
        return sr_is_in(span, "nan inf infinity");
    }
    uint64_t digits = 0;
    int shift = 0, exponent = 0;
    bool has_digits = false, has_point = false;
    for (; !sr_is_empty(span); span.begin++) {
        if (sr_is_digit(*span.begin)) {
            bool fits = digits < UINT64_C(1000000000000000000);
            if (fits) digits = 10 * digits + (uint64_t)(*span.begin - '0');
            shift += !fits - has_point;
            has_digits = true;
        } else if (!has_point && sr_is_among(*span.begin, ".,")) {
            has_point = true;
        } else {
            break;
        }
    }
    if (!has_digits || !parse_exponent(span, has_point, &exponent)) return false;
    *value = sign * compose(digits, shift + exponent);
    return true;
}
