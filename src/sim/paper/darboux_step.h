// The paper's first step: a double Darboux transform supplies the speed that Biot-Savart misses.
#pragma once

#include "filaments/tangle.h"

void sr_darboux_step(sr_tangle *tangle, double time_step);
