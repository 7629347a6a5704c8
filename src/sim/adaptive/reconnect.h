// Reconnection: where two edges of equal strength touch and run against each other, they swap
// ends if that shortens them. Within one filament, the same rule cuts off hairpins.
#pragma once

#include "edge_index.h"

// A vertex, and the edge that leaves it in the direction of the vorticity.
typedef struct sr_link {
    int loop;
    int next;
    int partner; // the edge with which a swap would save most, or −1
    double saving;
    sr_vec3 lost_area; // what a swap here took from the area vector
    double buoyancy;   // its share of the loop's, fading included
    bool is_traced;
} sr_link;

// Scratch memory.
typedef struct sr_reconnector {
    sr_edge_index index;
    sr_link links[SR_MAX_EDGES];
    bool is_cut[SR_MAX_FILAMENTS];
    sr_vec3 points[SR_MAX_EDGES];
    sr_tangle rejoined;
} sr_reconnector;

// Reconnects, and returns the number of swaps.
int sr_reconnect(sr_reconnector *reconnector, sr_tangle *tangle);
