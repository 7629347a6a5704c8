// Some drivers run transform feedback wrongly and report nothing.
#pragma once

#include "flakes.h"

// Takes a few flakes through births, splits, steps by edges and by arcs, and a change of count,
// on the GPU and in C, and compares the two. It leaves the pool with no slots.
bool sr_feedback_is_right(sr_flakes *flakes);
