// The flow round a ball, as closed filaments inside it. Whatever sums a field then feels the ball.
#pragma once

#include "ball.h"

// Appends the ball's images to the filaments, as far as there is room. `floor` is its height, or
// NULL. The field mirrors them in the floor, like any other filament.
void sr_add_ball_images(sr_tangle *tangle, const sr_body *ball, sr_vec3 wind, const double *floor);
