// Makes filaments of curves that come at any size and with any number of points.
#pragma once

#include "base/loops.h"

typedef struct sr_fit_def {
    int edges; // about the most that the loops may have together
    int loops; // the most that there may be
} sr_fit_def;

// What suits a set of fitted curves.
typedef struct sr_fit {
    double thickness, strength;
} sr_fit;

// Centres, scales and resamples the curves. They stay the same knot or link, or a warning is added.
bool sr_curves_fit(sr_curves *curves, sr_fit_def def, sr_fit *fit);
