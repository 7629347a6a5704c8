// A world's smoke on the CPU: the supply joined to a pool, as src/gpu/smoke.c joins it on the GPU.
#pragma once

#include "supply.h"

typedef struct cloud {
    sr_world *world;
    sr_supply supply;
    sr_slots slots;
    int cursor;
    sr_flake flakes[];
} cloud;

// Seeds the world's smoke, and becomes its advector. A width or a detail of zero means 1.
cloud *cloud_create(sr_world *world, sr_smoke_def def);
// Destroys the world too.
void cloud_destroy(cloud *smoke);
void cloud_run(cloud *smoke, int steps);
double total_mass(const sr_flake *flakes, int count);
sr_vec3 center_of_mass(const sr_flake *flakes, int count);
