// Adding filaments to a world, and reading them back.
#pragma once

#include "world.h"

// Frees room for one more filament at once, or returns false and changes nothing.
bool sr_world_make_room(sr_world *world, int edges);
// Gives a loop its serial and its place in the tangle. Returns its vertices there.
sr_vec3 *sr_world_insert(sr_world *world, sr_loop loop, const sr_vec3 *points);
