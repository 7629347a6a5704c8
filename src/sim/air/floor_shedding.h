// The opposed ring that a ring draws from the floor, and that makes it rebound.
#pragma once

#include "shedding.h"
#include "smokering_flow.h"

// Adds to what one loop has gathered. `field` is the tangle's.
void sr_shed_from_floor(sr_tangle *tangle, int index, const sr_field *field, double floor,
                        double time_step, sr_shed_loop *shed);
