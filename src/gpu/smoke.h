// The smoke of a world: joins the supply of new flakes to their pool on the GPU.
#pragma once

#include "flakes.h"
#include "supply.h"

typedef struct sr_smoke {
    sr_world *world;
    int most_flakes; // that this device has been found to hold
    sr_supply supply;
    sr_flakes flakes;
    sr_flake batch[SR_BATCH]; // scratch
} sr_smoke;

// Checks transform feedback against C, and moves the flakes in WASM if it is wrong.
sr_smoke *sr_smoke_create(void);
void sr_smoke_destroy(sr_smoke *smoke);
// Seeds a world's smoke afresh, and becomes its advector.
void sr_smoke_reset(sr_smoke *smoke, sr_world *world, const sr_smoke_def *def, sr_vec3 focus);
// That advector. Its context is the smoke.
void sr_smoke_advect(void *context, const sr_flow *flow);
// Seeds new filaments, and keeps the precision best near `focus`. Call it after each change to the
// world.
void sr_smoke_update(sr_smoke *smoke, sr_vec3 focus, sr_arrival arrival);
// Changes the number of flakes, and keeps the picture.
void sr_smoke_set_count(sr_smoke *smoke, int count);
// Writes the centres of the flakes in some slots, and returns how many of those slots have one.
// This stalls until the GPU has caught up.
int sr_smoke_read(sr_smoke *smoke, int first, int count, sr_vec3 *centers);
