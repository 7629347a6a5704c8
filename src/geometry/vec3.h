// Vectors and scalars in double precision.
#pragma once

#include "smokering_geometry.h"

#include <math.h>
#include <stdbool.h>

#define SR_PI 3.14159265358979323846

static inline int sr_min_int(int a, int b) { return a < b ? a : b; }
static inline int sr_max_int(int a, int b) { return a > b ? a : b; }
// WASM has no instruction for fmin and fmax, which would be calls in the inner loops.
static inline double sr_min(double a, double b) { return a < b ? a : b; }
static inline double sr_max(double a, double b) { return a > b ? a : b; }
static inline double sr_clamp(double x, double low, double high) {
    return sr_min(sr_max(x, low), high);
}
static inline double sr_square(double x) { return x * x; }
static inline double sr_or_default(double value, double fallback) {
    return value != 0 ? value : fallback;
}

static inline double sr_smoothstep(double from, double to, double x) {
    double t = sr_clamp((x - from) / (to - from), 0, 1);
    return t * t * (3 - 2 * t);
}

static inline sr_vec3 sr_add(sr_vec3 a, sr_vec3 b) {
    return (sr_vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}
static inline sr_vec3 sr_sub(sr_vec3 a, sr_vec3 b) {
    return (sr_vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}
static inline sr_vec3 sr_scale(double s, sr_vec3 a) { return (sr_vec3){s * a.x, s * a.y, s * a.z}; }
// a + s b
static inline sr_vec3 sr_add_scaled(sr_vec3 a, double s, sr_vec3 b) {
    return sr_add(a, sr_scale(s, b));
}
static inline sr_vec3 sr_lerp(sr_vec3 a, sr_vec3 b, double t) {
    return sr_add_scaled(a, t, sr_sub(b, a));
}
static inline double sr_dot(sr_vec3 a, sr_vec3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
static inline sr_vec3 sr_cross(sr_vec3 a, sr_vec3 b) {
    return (sr_vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
static inline double sr_norm_squared(sr_vec3 a) { return sr_dot(a, a); }
static inline double sr_norm(sr_vec3 a) { return sqrt(sr_dot(a, a)); }
static inline double sr_distance(sr_vec3 a, sr_vec3 b) { return sr_norm(sr_sub(a, b)); }

static inline sr_vec3 sr_unit_or(sr_vec3 a, sr_vec3 fallback) {
    double norm = sr_norm(a);
    return norm > 0 ? sr_scale(1 / norm, a) : fallback;
}
static inline sr_vec3 sr_unit(sr_vec3 a) { return sr_unit_or(a, (sr_vec3){0, 0, 1}); }

// A unit vector at right angles to a unit vector: +x for +z.
static inline sr_vec3 sr_perpendicular(sr_vec3 unit) {
    sr_vec3 axis = fabs(unit.x) < 0.9 ? (sr_vec3){1, 0, 0} : (sr_vec3){0, 1, 0};
    return sr_unit(sr_add_scaled(axis, -sr_dot(axis, unit), unit));
}

static inline sr_vec3 sr_mirror_point(sr_vec3 a, double floor) {
    return (sr_vec3){a.x, 2 * floor - a.y, a.z};
}
