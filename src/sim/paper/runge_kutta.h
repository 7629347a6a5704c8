// The paper's second step: RK4 for γ̇ = u(γ).
#pragma once

#include "filaments/tangle.h"

// Writes the velocities that the vertices would have at these places, `time` into the step.
typedef void sr_slope_finder(void *context, double time, const sr_vec3 *vertices, sr_vec3 *slopes);

// Scratch memory.
typedef struct sr_stages {
    double time_step;
    sr_vec3 points[SR_MAX_EDGES], slopes[SR_MAX_EDGES], slope_sum[SR_MAX_EDGES];
} sr_stages;

void sr_runge_kutta_step(sr_stages *stages, sr_tangle *tangle, double time_step,
                         sr_slope_finder *find_slopes, void *context);
