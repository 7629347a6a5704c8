// What gives way when edges are short: first the spacing, and then the oldest spawned filament.
#pragma once

#include "resample.h"

// Resamples, and starts a filament fading if that leaves them all too coarse.
void sr_keep_budget(sr_tangle *tangle, sr_budget budget, double now, sr_vec3 *scratch);
// Frees room for one more filament at once, or returns false and changes nothing.
bool sr_make_room(sr_tangle *tangle, sr_budget budget, int edges, sr_vec3 *scratch);
