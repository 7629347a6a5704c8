// Cores spread with time, and thin as they stretch: d(a²)/dt = 1.652 ν − a² (dL/dt) / L.
#pragma once

#include "filaments/tangle.h"

// `starts` are the vertices before the step, which ends at `now`.
void sr_viscosity_step(sr_tangle *tangle, const sr_vec3 *starts, double viscosity, double time_step,
                       double now);
