// What the adaptive method adds to each vertex's velocity, so that a polygon moves as the smooth
// curve through its vertices would. Both terms vanish on a regular polygon.
#pragma once

#include "filaments/tangle.h"

typedef struct sr_gains {
    double darboux; // λ: the Darboux step moves a vertex at λ κb
    double spacing, flattening;
} sr_gains;

// Writes the gains of each loop.
void sr_find_gains(const sr_tangle *tangle, sr_gains *gains);
// Writes each vertex's κb, and the velocity to add to it.
void sr_find_corrections(const sr_vec3 *points, int count, double mean_edge, sr_gains gains,
                         sr_vec3 *binormals, sr_vec3 *corrections);
