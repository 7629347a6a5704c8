// The velocity that a field's filaments and their images in the floor induce.
#pragma once

#include "smokering_flow.h"

// The points are near `origin`, and neighbours in the array should be neighbours in space.
// Given a source's origin, its vertices get nothing from their own edges.
void sr_field_velocities(const sr_field *field, sr_vec3 origin, const sr_vec3 *points, int count,
                         sr_vec3 *velocities);
