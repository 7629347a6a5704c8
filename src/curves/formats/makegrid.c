// MAKEGRID's coils: after `begin filament`, rows of x y z and the current that flows on from there.
// A coil's last row has no current, and adds its group's number and name.
// A coil of one row is a circle around the z axis, of radius x.
#include "base/number.h"
#include "formats.h"
#include "values.h"

typedef struct coil {
    int line; // where it began; zero between coils
    bool has_current;
} coil;

// Fortran's free format parts values by spaces or by commas.
static sr_span take_value(sr_scanner *scanner) {
    sr_span *line = &scanner->line;
    while (!sr_is_empty(*line) && sr_is_among(*line->begin, " \t,")) line->begin++;
    const char *begin = line->begin;
    while (!sr_is_empty(*line) && !sr_is_among(*line->begin, " \t,!#")) line->begin++;
    return (sr_span){begin, line->begin};
}

static bool add_circle(sr_curves *curves, int line, double radius, double height) {
    enum { POINTS = 64 };
    for (int i = 0; i < POINTS; i++) {
        double angle = 2 * SR_PI * i / POINTS;
        if (!sr_add_point(curves, (sr_vec3){radius * cos(angle), radius * sin(angle), height}))
            return false;
    }
    return sr_end_loop(curves, line, true);
}

static bool read_row(sr_curves *curves, sr_scanner *scanner, coil *under_way) {
    sr_vec3 point;
    double current = 0;
    if (!sr_scan_point(curves, scanner, take_value, &point)) return false;
    sr_span word = take_value(scanner);
    if (!sr_parse_number(word, &current))
        return sr_fail_on_word(curves, scanner->line_number, "a current after x y z", word);
    bool has_group = !sr_is_empty(take_value(scanner));
    if (has_group && under_way->line == 0)
        return add_circle(curves, scanner->line_number, point.x, point.z);
    if (!sr_add_point(curves, point)) return false;
    if (under_way->line == 0) under_way->line = scanner->line_number;
    under_way->has_current |= current != 0;

    // A coil that is switched off has no current in any row.
    if (!has_group && (current != 0 || !under_way->has_current)) return true;
    int line = under_way->line;
    *under_way = (coil){0};
    return sr_end_loop(curves, line, false);
}

bool sr_read_makegrid(sr_curves *curves, sr_span text) {
    sr_scanner scanner = sr_scan(text);
    while (sr_next_line(&scanner) && !sr_is_word(sr_take_word(&scanner), "begin")) continue;

    coil under_way = {0};
    while (sr_next_line(&scanner)) {
        sr_scanner ahead = scanner;
        sr_span word = sr_take_word(&ahead);
        if (sr_is_word(word, "end")) break;
        if (sr_is_empty(word) || *word.begin == '!') continue;
        if (!sr_is_word(word, "mirror")) {
            if (!read_row(curves, &scanner, &under_way)) return false;
        } else if (!sr_is_in(sr_take_word(&ahead), "nil nul null")) {
            sr_warn(curves, scanner.line_number, "the coils' mirror images were not added");
        }
    }
    return under_way.line == 0 ||
           sr_fail(curves, under_way.line,
                   "expected this coil to end with a row of no current, but the file ends first");
}
