// Quaternions, with space as their imaginary part.
#pragma once

#include "vec3.h"

static inline sr_quaternion sr_quaternion_add(sr_quaternion p, sr_quaternion q) {
    return (sr_quaternion){p.w + q.w, sr_add(p.v, q.v)};
}

static inline sr_quaternion sr_quaternion_scale(double s, sr_quaternion q) {
    return (sr_quaternion){s * q.w, sr_scale(s, q.v)};
}

static inline double sr_quaternion_dot(sr_quaternion p, sr_quaternion q) {
    return p.w * q.w + sr_dot(p.v, q.v);
}

static inline sr_quaternion sr_quaternion_multiply(sr_quaternion p, sr_quaternion q) {
    return (sr_quaternion){p.w * q.w - sr_dot(p.v, q.v),
                           sr_add_scaled(sr_add_scaled(sr_cross(p.v, q.v), p.w, q.v), q.w, p.v)};
}

// q x q⁻¹, or x itself for q = 0.
static inline sr_vec3 sr_quaternion_rotate(sr_quaternion q, sr_vec3 x) {
    double norm_squared = sr_quaternion_dot(q, q);
    if (norm_squared == 0) return x;
    sr_vec3 turn = sr_cross(q.v, sr_add_scaled(sr_cross(q.v, x), q.w, x));
    return sr_add_scaled(x, 2 / norm_squared, turn);
}
