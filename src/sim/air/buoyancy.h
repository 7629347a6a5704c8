// A loop with the upward force F gains impulse at dI/dt = F ŷ.
#pragma once

#include "filaments/tangle.h"

void sr_buoyancy_step(sr_tangle *tangle, double time_step);
