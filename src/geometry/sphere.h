// Spheres. One of radius zero has no inside.
#pragma once

#include "vec3.h"

typedef struct sr_sphere {
    sr_vec3 center;
    double radius;
} sr_sphere;

static inline bool sr_is_inside(sr_sphere sphere, sr_vec3 point) {
    return sr_norm_squared(sr_sub(point, sphere.center)) < sr_square(sphere.radius);
}

// The nearest point that is not inside, with a margin against rounding.
static inline sr_vec3 sr_outside(sr_sphere sphere, sr_vec3 point) {
    if (!sr_is_inside(sphere, point)) return point;
    double margin = 1e-6 * sphere.radius + 1e-15 * sr_norm(sphere.center);
    return sr_add_scaled(sphere.center, sphere.radius + margin,
                         sr_unit(sr_sub(point, sphere.center)));
}
