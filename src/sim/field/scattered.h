// Velocities at points in any order. They are sorted into groups of neighbours first.
#pragma once

#include "smokering_flow.h"

// `size` is that of the smallest thing in the field, and `order` is scratch for `count` numbers.
void sr_scattered_velocities(const sr_field *field, double size, const sr_vec3 *points, int count,
                             int *order, sr_vec3 *velocities);
