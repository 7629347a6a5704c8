// Keeps the paper's steps stable.
#pragma once

#include "filaments/tangle.h"

// Removes the loops that have no hole left.
void sr_drop_small_loops(sr_tangle *tangle);
// Returns the number of substeps to take, and thickens any core that would need more.
// Something other than the cores may have `wanted` some.
int sr_plan_substeps(sr_tangle *tangle, double time_step, int edge_budget, double wanted);
