// Puts a tangle in the form that the kernels read.
#pragma once

#include "filaments/tangle.h"
#include "smokering_flow.h"

// Takes the loops from `tangle`, and their positions from `vertices`.
void sr_field_build(sr_field *field, const sr_tangle *tangle, const sr_vec3 *vertices,
                    const sr_world_def *def);
