// The frequency of a ripple on a ring.
#pragma once

#include "smokering.h"

// π/2 over the time at which a small radial ripple on a unit ring of thickness 0.05
// first passes through zero. The ring is added to `world`.
double sr_kelvin_frequency(sr_world *world, int mode, int vertices);
// The same for a smooth ring, by linear theory, with none of the solver in it.
double sr_kelvin_continuum_frequency(int mode);
