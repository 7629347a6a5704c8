// Keeps edges near their filament's spacing, and their number within the budget.
#pragma once

#include "filaments/tangle.h"

typedef struct sr_budget {
    int edges;
    int scene_edges; // those that were added, as opposed to spawned
    bool may_coarsen;
} sr_budget;

// Evens out the edges and keeps `reserve` edges of the budget free, if it can.
// Returns how many times longer than their own spacing the budget makes the edges.
double sr_resample(sr_tangle *tangle, sr_budget limits, int reserve, sr_vec3 *scratch);
