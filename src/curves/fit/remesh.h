// Bringing edges near one length, without moving a strand through another.
#pragma once

#include "base/loops.h"

enum { SR_FEWEST_EDGES = 8 };

// Nearer than this, strands of curves of radius 1 touch: rounding hides which one is on top.
static const double SR_TOUCHING = 1e-10;

// Takes out up to every other vertex among edges that are much shorter than `spacing`. Each `turn`
// tries others first. Returns false if the work or the memory runs out.
bool sr_join_short_edges(sr_curves *curves, double spacing, int turn, long long *work);
// Returns false if the memory runs out.
bool sr_split_long_edges(sr_curves *curves, double spacing);
