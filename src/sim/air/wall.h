// Biot-Savart misses part of a polygon's velocity, which the Darboux step and the corrections
// supply. It misses as much of an image that is close, and without that a filament drives itself
// into the floor or the ball.
#pragma once

#include "filaments/tangle.h"
#include "sphere.h"

// Adds what is missing of a polygon's images, given the `supplements` that it gets itself.
// `floor` is its height, or NULL.
void sr_add_wall_supplements(const sr_vec3 *points, int count, double mean_edge, double thickness,
                             const double *floor, sr_sphere ball, const sr_vec3 *supplements,
                             sr_vec3 *velocities);
