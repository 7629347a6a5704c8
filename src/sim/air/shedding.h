// Air that slips along a solid at the speed u leaves it with circulation, at dΓ/dt = ½ u². That
// gathers, and is released as a loop each time that it reaches a fixed amount.
#pragma once

#include "filaments/tangle.h"

enum { SR_MOST_SHED_EDGES = 64 };

// A loop that is due. One with no vertices means that none is.
typedef struct sr_shed_loop {
    sr_loop loop;
    double lifetime;
    sr_vec3 points[SR_MOST_SHED_EDGES];
} sr_shed_loop;

// The strength of the loop that a filament draws from a solid, over its own.
#define SR_SECONDARY_STRENGTH 0.3
