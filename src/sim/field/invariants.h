// The double integrals that the flow keeps. smokering.h has their formulas.
#pragma once

#include "filaments/tangle.h"
#include "smokering_flow.h"

// Given the tangle's field, with its trees, they are within its tolerance. Given NULL, they take
// every pair of edges. `floor` is its height, or NULL.
double sr_tangle_energy(const sr_tangle *tangle, const sr_field *field, const double *floor);
double sr_tangle_helicity(const sr_tangle *tangle, const sr_field *field);
