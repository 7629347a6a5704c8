// Finds edges that may be close, by sweeping along sorted boxes. Unlike a grid, this needs no
// cell size, so tiny and huge rings can share a scene.
#pragma once

#include "filaments/tangle.h"

// A few consecutive edges, with their bounds widened by their thickness.
typedef struct sr_edge_box {
    double low[3], high[3]; // the sweep's axis comes first
    int loop, first, count; // `first` counts from the tangle's first vertex
} sr_edge_box;

enum { SR_EDGES_IN_BOX = 4, SR_MOST_BOXES = SR_MAX_EDGES / SR_EDGES_IN_BOX + SR_MAX_FILAMENTS };

typedef struct sr_edge_index {
    int count;
    sr_edge_box boxes[SR_MOST_BOXES];
    int order[SR_MOST_BOXES];
    // The bounds in that order, to test four at a time. Rounding never parts boxes that overlap.
    float low[3][SR_MOST_BOXES + 4], high[3][SR_MOST_BOXES + 4];
} sr_edge_index;

typedef void sr_box_visitor(void *context, const sr_edge_box *a, const sr_edge_box *b);

void sr_edge_index_build(sr_edge_index *index, const sr_tangle *tangle);
// Visits each pair of overlapping boxes once, and each box with itself.
void sr_edge_index_visit(const sr_edge_index *index, sr_box_visitor *visit, void *context);
