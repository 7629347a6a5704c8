// What particles need to cross one time step.
#pragma once

#include "field.h"

struct sr_flow {
    const sr_field *before, *after;
    double time_step;
    bool follows_swirl; // false for the paper's plain Heun step
};
