// The gradient of a field's velocity.
#pragma once

#include "smokering_flow.h"

// J t = swirl × t + shear t.
typedef struct sr_gradient {
    sr_vec3 swirl; // the angular velocity with which the filaments swing a point around themselves
    sr_vec3 shear[3]; // by columns
} sr_gradient;

static inline sr_vec3 sr_shear_along(const sr_gradient *gradient, sr_vec3 t) {
    sr_vec3 sum = sr_add_scaled(sr_scale(t.x, gradient->shear[0]), t.y, gradient->shear[1]);
    return sr_add_scaled(sum, t.z, gradient->shear[2]);
}

static inline sr_vec3 sr_gradient_along(const sr_gradient *gradient, sr_vec3 t) {
    return sr_add(sr_cross(gradient->swirl, t), sr_shear_along(gradient, t));
}

sr_gradient sr_field_gradient(const sr_field *field, sr_vec3 point);
