// cmocka, and assertions on real numbers.
#pragma once

#include "polygon.h"
#include "scenes.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof *(array)))
#define TEST(name) static void name(void **state __attribute__((unused)))

#define assert_between(value, low, high) check_between(value, low, high, #value, __FILE__, __LINE__)
#define assert_below(value, bound) assert_between(value, -INFINITY, bound)
#define assert_near(value, expected, tolerance)                                                    \
    assert_between(value, (expected) - (tolerance), (expected) + (tolerance))
// Also prints the figure, for those that the docs quote.
#define assert_reported(label, value, low, high) assert_between(reported(label, value), low, high)

static inline double reported(const char *label, double value) {
    print_message("measured: %s: %.4g\n", label, value);
    return value;
}

// NaN fails.
static inline void check_between(double value, double low, double high, const char *text,
                                 const char *file, int line) {
    if (value >= low && value <= high) return;
    print_error("%s is %.12g, outside [%.12g, %.12g]\n", text, value, low, high);
    _fail(file, line);
}

// The larger of two errors. Unlike fmax, it keeps a NaN.
static inline double worse(double a, double b) { return isnan(a) || a > b ? a : b; }

static inline double largest_distance(const sr_vec3 *a, const sr_vec3 *b, int count) {
    double largest = 0;
    for (int i = 0; i < count; i++) largest = worse(largest, sr_distance(a[i], b[i]));
    return largest;
}

static inline sr_vec3 filament_center(const sr_world *world, int index) {
    sr_filament filament = sr_world_filament(world, index);
    return sr_polygon_center(filament.points, filament.count);
}

// Each point is finite, and in neither the ball nor the floor.
static inline void assert_points_are_clear(const sr_world *world, const sr_vec3 *points,
                                           int count) {
    sr_world_def def = sr_world_get_def(world);
    for (int i = 0; i < count; i++) {
        assert_between(sr_distance(points[i], def.ball.center), def.ball.radius, 1e12);
        if (def.has_floor) assert_between(points[i].y, def.floor - 1e-6 * def.ball.radius, 1e12);
    }
}

static inline void assert_filaments_are_clear(const sr_world *world) {
    for (int i = 0; i < sr_world_filament_count(world); i++) {
        sr_filament filament = sr_world_filament(world, i);
        assert_points_are_clear(world, filament.points, filament.count);
    }
}

// Particles that a world carries on the CPU.
typedef struct tracers {
    sr_vec3 *points;
    int count;
} tracers;

static inline void advect_tracers(void *context, const sr_flow *flow) {
    const tracers *carried = context;
    sr_flow_advect(flow, carried->points, carried->count);
}
