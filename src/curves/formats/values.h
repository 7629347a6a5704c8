// Runs of numbers, in text or in binary. Each function says what it expected if it fails.
#pragma once

#include "base/loops.h"

#include <stdint.h>

// Reads x y z, taking each word with `take`.
bool sr_scan_point(sr_curves *curves, sr_scanner *scanner, sr_span (*take)(sr_scanner *),
                   sr_vec3 *point);
// Reads a whole number, from this line or a later one.
bool sr_scan_integer(sr_curves *curves, sr_scanner *scanner, const char *expected, int least,
                     int *value);

typedef enum sr_storage { SR_AS_TEXT, SR_LITTLE_ENDIAN, SR_BIG_ENDIAN } sr_storage;

typedef struct sr_number_type {
    enum { SR_SIGNED, SR_UNSIGNED, SR_FLOATING } kind;
    size_t size; // in bytes
} sr_number_type;

// A place in a run of numbers. Like a scanner, it is a plain value.
typedef struct sr_values {
    sr_curves *curves;
    sr_scanner scanner; // binary numbers come from its `rest`
    sr_storage storage;
    sr_number_type type;
} sr_values;

// Takes a type by the name that PLY or either of VTK's formats has for it.
bool sr_set_type(sr_values *values, sr_span name);
// Returns the line for a message, which is zero among binary data.
int sr_line_of(const sr_values *values);
uint64_t sr_unsigned_at(const char *bytes, size_t size, sr_storage storage);

bool sr_take_value(sr_values *values, const char *expected, double *value);
// Takes a whole number of at most nine digits, and of no less than `least`.
bool sr_take_whole(sr_values *values, const char *expected, int least, int *value);
bool sr_take_point(sr_values *values, sr_vec3 *point);
bool sr_skip_values(sr_values *values, const char *expected, long long count);
// Fails if any numbers are left. `counted` names the count that they lie beyond.
bool sr_expect_end(sr_values *values, const char *counted);
