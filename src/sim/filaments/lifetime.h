// How filaments fade out at the end of their lifetime.
#pragma once

#include "tangle.h"

#define SR_FADE_TIME 2.0

void sr_set_lifetime(sr_loop *loop, double now, double lifetime);
// Shortens a lifetime, unless it is that short already.
void sr_fade_within(sr_loop *loop, double now, double lifetime);
// Fades the filaments, and removes those that have expired.
void sr_age_filaments(sr_tangle *tangle, double now);
