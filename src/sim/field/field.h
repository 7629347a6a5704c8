// Puts a tangle in the form that the kernels read.
#pragma once

#include "filaments/tangle.h"
#include "smokering_flow.h"

// Takes the loops from `tangle`, and their positions from `vertices`. The loops from
// `filament_count` on are the ball's images.
typedef void sr_field_builder(sr_field *field, const sr_tangle *tangle, int filament_count,
                              const sr_vec3 *vertices, const sr_world_def *def);

sr_field_builder sr_field_build;
// Leaves out the filaments' trees. Such a field serves only the stages that keep their far part.
sr_field_builder sr_field_build_near;
