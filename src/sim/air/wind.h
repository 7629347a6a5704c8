// A uniform flow carries the filaments and changes nothing between them, so its step is exact.
#pragma once

#include "filaments/tangle.h"

void sr_wind_step(sr_tangle *tangle, sr_vec3 wind, double time_step);
