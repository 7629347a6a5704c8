// Energy, impulse, helicity and length, as smokering.h defines them.
#pragma once

#include "tangle.h"

// `floor` is its height, or NULL.
double sr_tangle_energy(const sr_tangle *tangle, const double *floor);
sr_vec3 sr_tangle_impulse(const sr_tangle *tangle);
double sr_tangle_helicity(const sr_tangle *tangle);
double sr_tangle_length(const sr_tangle *tangle);
