// What the readers share: building up loops, and reporting. All return false on failure.
#pragma once

#include "curves.h"
#include "text.h"

#define SR_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

// Line zero is the file as a whole.
SR_PRINTF(3) bool sr_fail(sr_curves *curves, int line, const char *format, ...);
SR_PRINTF(3) void sr_warn(sr_curves *curves, int line, const char *format, ...);
bool sr_fail_on_word(sr_curves *curves, int line, const char *expected, sr_span word);
bool sr_fail_for_memory(sr_curves *curves);

// Returns an array with room for one more item, or NULL, which leaves it as it was.
void *sr_grown(void *items, int count, int *capacity, size_t item_size);

bool sr_check_coordinate(sr_curves *curves, int line, double value);
// Reads x y z, taking each word with `take`.
bool sr_scan_point(sr_curves *curves, sr_scanner *scanner, sr_span (*take)(sr_scanner *),
                   sr_vec3 *point);
// Reads a whole number, from this line or a later one.
bool sr_scan_integer(sr_curves *curves, sr_scanner *scanner, const char *expected, int least,
                     int *value);

// Adds a point to the loop under way, unless it repeats the last.
bool sr_add_point(sr_curves *curves, sr_vec3 point);
// Ends the loop that began on `line`. A large gap in one that the file left open gets a warning.
bool sr_end_loop(sr_curves *curves, int line, bool is_closed);

// One file for each format.
bool sr_read_obj(sr_curves *curves, sr_scanner scanner);
bool sr_read_vtk(sr_curves *curves, sr_scanner scanner);
bool sr_read_vect(sr_curves *curves, sr_scanner scanner);
bool sr_read_table(sr_curves *curves, sr_scanner scanner);
