#include "loops.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Squares of coordinates must not overflow.
static const double LARGEST_COORDINATE = 1e100;

static void describe(char *text, size_t size, int line, const char *format, va_list values) {
    int used = line > 0 ? snprintf(text, size, "line %d: ", line) : 0;
    vsnprintf(text + used, size - (size_t)used, format, values);
}

bool sr_fail(sr_curves *curves, int line, const char *format, ...) {
    va_list values;
    va_start(values, format);
    describe(curves->error, sizeof curves->error, line, format, values);
    va_end(values);
    return false;
}

// Returns how many warnings of this kind there have been, this one included.
static int count_warning(sr_curves *curves, const char *format) {
    size_t kind = 0, last = sizeof curves->warned / sizeof *curves->warned - 1;
    while (kind < last && curves->warned[kind].count > 0 && curves->warned[kind].format != format)
        kind++;
    curves->warned[kind].format = format;
    return ++curves->warned[kind].count;
}

void sr_warn(sr_curves *curves, int line, const char *format, ...) {
    enum { MOST_OF_A_KIND = 3 };
    int count = count_warning(curves, format);
    if (count > MOST_OF_A_KIND) return;
    char warning[240];
    va_list values;
    va_start(values, format);
    describe(warning, sizeof warning, line, format, values);
    va_end(values);
    size_t used = strlen(curves->warnings);
    snprintf(curves->warnings + used, sizeof curves->warnings - used, "%s%s\n", warning,
             count == MOST_OF_A_KIND ? " (any more like this are not listed)" : "");
}

bool sr_fail_on_word(sr_curves *curves, int line, const char *expected, sr_span word) {
    sr_excerpt excerpt = sr_excerpt_of(word);
    return sr_fail(curves, line, "expected %s, but got %s", expected, excerpt.text);
}

bool sr_fail_for_memory(sr_curves *curves) {
    return sr_fail(curves, 0, "expected the curves to fit in this device's memory");
}

void *sr_grown(sr_curves *curves, void *items, int count, int *capacity, size_t item_size) {
    if (count >= SR_MAX_FILE_POINTS) {
        sr_fail(curves, 0, "expected at most %d points", SR_MAX_FILE_POINTS);
        return NULL;
    }
    if (count < *capacity) return items;
    int larger = 64 + *capacity + *capacity / 2;
    void *moved = realloc(items, (size_t)larger * item_size);
    if (moved) *capacity = larger;
    else sr_fail_for_memory(curves);
    return moved;
}

bool sr_check_coordinate(sr_curves *curves, int line, double value) {
    return fabs(value) <= LARGEST_COORDINATE ||
           sr_fail(curves, line, "expected finite coordinates, of at most 1e100, but got %s",
                   fabs(value) < INFINITY ? "a larger one" : "NaN or infinity");
}

bool sr_add_point(sr_curves *curves, sr_vec3 point) {
    int count = curves->point_count;
    if (count > sr_curves_start(curves, curves->loop_count) &&
        sr_distance(point, curves->points[count - 1]) == 0)
        return true;
    sr_vec3 *points =
        sr_grown(curves, curves->points, count, &curves->point_capacity, sizeof point);
    if (!points) return false;
    curves->points = points;
    points[curves->point_count++] = point;
    return true;
}

bool sr_end_loop(sr_curves *curves, int line, bool is_closed) {
    const sr_vec3 *points = curves->points;
    int first = sr_curves_start(curves, curves->loop_count), last = curves->point_count - 1;
    double mean = 0, longest = 0;
    for (int i = first; i < last; i++) {
        mean += sr_distance(points[i], points[i + 1]) / (last - first);
        longest = sr_max(longest, sr_distance(points[i], points[i + 1]));
    }
    for (; last > first && sr_distance(points[last], points[first]) <= SR_SAME_POINT * mean; last--)
        is_closed = true;
    if (last - first < 2) {
        return sr_fail(curves, line, "expected a loop of at least 3 distinct points, but got %d",
                       last - first + 1);
    }
    double gap = sr_distance(points[last], points[first]);
    if (!is_closed && gap > SR_LARGE_GAP * longest)
        sr_warn(curves, line, "the curve is open, and was closed across a gap of %.3g", gap);

    int *ends =
        sr_grown(curves, curves->ends, curves->loop_count, &curves->loop_capacity, sizeof *ends);
    if (!ends) return false;
    curves->ends = ends;
    ends[curves->loop_count++] = curves->point_count = last + 1;
    return true;
}

void sr_curves_release(sr_curves *curves) {
    free(curves->points);
    free(curves->ends);
    *curves = (sr_curves){0};
}
