// Some drivers run transform feedback wrongly and report nothing.
#pragma once

#include "particles.h"

// Moves a few particles on the GPU and in C, by edges and by arcs, and compares the two.
bool sr_feedback_is_right(sr_particles *particles, sr_puffs *scratch);
