// What particles need to cross one time step.
#pragma once

#include "field.h"

struct sr_flow {
    const sr_field *before, *after;
    const sr_tangle *tangle; // after the step
    const sr_vec3 *starts;   // its vertices before it
    sr_vec3 wind;            // which the fields leave out
    double time_step;
    bool follows_swirl; // false for the paper's plain Heun step
};
