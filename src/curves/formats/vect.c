// Geomview VECT: three totals, each line's vertices (negative if closed), each line's colours, and
// then all the points. The colours that follow them are not read.
#include "base/number.h"
#include "formats.h"
#include "values.h"

#include <limits.h>
#include <stdlib.h>

static bool read_polyline(sr_curves *curves, sr_scanner *scanner, int signed_count) {
    int first_line = scanner->line_number;
    for (int i = 0; i < abs(signed_count); i++) {
        sr_vec3 point;
        if (!sr_scan_point(curves, scanner, sr_take_any_word, &point)) return false;
        if (!sr_add_point(curves, point)) return false;
        if (i == 0) first_line = scanner->line_number;
    }
    return sr_end_loop(curves, first_line, signed_count < 0);
}

bool sr_read_vect(sr_curves *curves, sr_span text) {
    sr_scanner scanner = sr_scan(text);
    if (sr_is_word(sr_take_any_word(&scanner), "{")) sr_take_any_word(&scanner);
    int polylines = 0, vertices = 0, count = 0;
    if (!sr_scan_integer(curves, &scanner, "the number of polylines", 1, &polylines) ||
        !sr_scan_integer(curves, &scanner, "the number of vertices", 0, &vertices) ||
        !sr_scan_integer(curves, &scanner, "the number of colours", 0, &count))
        return false;

    sr_scanner counts = scanner;
    long long total = 0;
    for (int i = 0; i < polylines; i++) {
        if (!sr_scan_integer(curves, &scanner, "a polyline's length", INT_MIN, &count))
            return false;
        total += abs(count);
    }
    if (total != vertices) {
        return sr_fail(curves, scanner.line_number,
                       "expected the polylines to have %d vertices in all, but they have %lld",
                       vertices, total);
    }
    for (int i = 0; i < polylines; i++) {
        if (!sr_scan_integer(curves, &scanner, "a polyline's number of colours", 0, &count))
            return false;
    }
    for (int i = 0; i < polylines; i++) {
        sr_parse_integer(sr_take_any_word(&counts), &count);
        if (!read_polyline(curves, &scanner, count)) return false;
    }
    return true;
}
