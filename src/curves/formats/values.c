#include "values.h"

#include "base/number.h"

#include <string.h>

bool sr_scan_point(sr_curves *curves, sr_scanner *scanner, sr_span (*take)(sr_scanner *),
                   sr_vec3 *point) {
    double values[3];
    for (int i = 0; i < 3; i++) {
        sr_span word = take(scanner);
        if (!sr_parse_number(word, &values[i]))
            return sr_fail_on_word(curves, scanner->line_number, "a coordinate", word);
        if (!sr_check_coordinate(curves, scanner->line_number, values[i])) return false;
    }
    *point = (sr_vec3){values[0], values[1], values[2]};
    return true;
}

bool sr_scan_integer(sr_curves *curves, sr_scanner *scanner, const char *expected, int least,
                     int *value) {
    sr_span word = sr_take_any_word(scanner);
    return (sr_parse_integer(word, value) && *value >= least) ||
           sr_fail_on_word(curves, scanner->line_number, expected, word);
}

bool sr_set_type(sr_values *values, sr_span name) {
    // Legacy VTK stores vtkIdType in four bytes on any machine.
    static const struct {
        const char *names;
        sr_number_type type;
    } TYPES[] = {
        {"int8 char signed_char", {SR_SIGNED, 1}},
        {"uint8 uchar unsigned_char", {SR_UNSIGNED, 1}},
        {"int16 short", {SR_SIGNED, 2}},
        {"uint16 ushort unsigned_short", {SR_UNSIGNED, 2}},
        {"int32 int vtkidtype vtktypeint32", {SR_SIGNED, 4}},
        {"uint32 uint unsigned_int vtktypeuint32", {SR_UNSIGNED, 4}},
        {"int64 long vtktypeint64", {SR_SIGNED, 8}},
        {"uint64 unsigned_long vtktypeuint64", {SR_UNSIGNED, 8}},
        {"float32 float", {SR_FLOATING, 4}},
        {"float64 double", {SR_FLOATING, 8}},
    };
    for (size_t i = 0; i < sizeof TYPES / sizeof *TYPES; i++) {
        if (!sr_is_in(name, TYPES[i].names)) continue;
        values->type = TYPES[i].type;
        return true;
    }
    return sr_fail_on_word(values->curves, sr_line_of(values), "a type of number", name);
}

int sr_line_of(const sr_values *values) {
    return values->storage == SR_AS_TEXT ? values->scanner.line_number : 0;
}

uint64_t sr_unsigned_at(const char *bytes, size_t size, sr_storage storage) {
    uint64_t bits = 0;
    for (size_t i = 0; i < size; i++)
        bits = bits << 8U | (unsigned char)bytes[storage == SR_BIG_ENDIAN ? i : size - 1 - i];
    return bits;
}

static double value_of(uint64_t bits, sr_number_type type) {
    if (type.kind == SR_UNSIGNED) return (double)bits;
    if (type.kind == SR_SIGNED) {
        uint64_t sign = 0x80;
        for (size_t i = 1; i < type.size; i++) sign <<= 8U;
        return bits & sign ? -1 - (double)(~bits & (sign - 1)) : (double)bits;
    }
    uint32_t half = (uint32_t)bits;
    float single = 0;
    double value = 0;
    memcpy(&single, &half, sizeof single);
    memcpy(&value, &bits, sizeof value);
    return type.size == sizeof single ? single : value;
}

static bool fail_at_end(const sr_values *values, const char *expected) {
    return sr_fail(values->curves, sr_line_of(values),
                   "expected %s, but the data end before their count does", expected);
}

bool sr_take_value(sr_values *values, const char *expected, double *value) {
    if (values->storage == SR_AS_TEXT) {
        sr_span word = sr_take_any_word(&values->scanner);
        if (sr_is_empty(word)) return fail_at_end(values, expected);
        return sr_parse_number(word, value) ||
               sr_fail_on_word(values->curves, sr_line_of(values), expected, word);
    }
    sr_span *rest = &values->scanner.rest;
    if (sr_length(*rest) < values->type.size) return fail_at_end(values, expected);
    *value =
        value_of(sr_unsigned_at(rest->begin, values->type.size, values->storage), values->type);
    rest->begin += values->type.size;
    return true;
}

bool sr_take_whole(sr_values *values, const char *expected, int least, int *value) {
    double number = 0;
    if (!sr_take_value(values, expected, &number)) return false;
    if (!(number >= least && number < 1e9 && number == floor(number))) {
        return sr_fail(values->curves, sr_line_of(values), "expected %s, but got %.12g", expected,
                       number);
    }
    *value = (int)number;
    return true;
}

bool sr_take_point(sr_values *values, sr_vec3 *point) {
    double *coordinates[] = {&point->x, &point->y, &point->z};
    for (int i = 0; i < 3; i++) {
        if (!sr_take_value(values, "a coordinate", coordinates[i]) ||
            !sr_check_coordinate(values->curves, sr_line_of(values), *coordinates[i]))
            return false;
    }
    return true;
}

bool sr_skip_values(sr_values *values, const char *expected, long long count) {
    for (double ignored = 0; count > 0; count--) {
        if (!sr_take_value(values, expected, &ignored)) return false;
    }
    return true;
}

bool sr_expect_end(sr_values *values, const char *counted) {
    sr_span left =
        values->storage == SR_AS_TEXT ? sr_take_any_word(&values->scanner) : values->scanner.rest;
    return sr_is_empty(left) || sr_fail(values->curves, sr_line_of(values),
                                        "expected no more data than %s, but there are", counted);
}
