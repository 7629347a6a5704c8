// What a floor does to filaments, besides mirroring their field.
#pragma once

#include "filaments/tangle.h"

// Lifts a new polygon that reaches below the floor, to `clearance` above it.
void sr_lift_above_floor(sr_vec3 *points, int count, double floor, double clearance);
// Images alone do not stop a filament that is pressed within its thickness of the floor.
void sr_keep_above_floor(sr_tangle *tangle, double floor);
