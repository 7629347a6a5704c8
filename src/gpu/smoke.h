// The smoke of a world: each filament that appears gets a puff, and old puffs make room.
#pragma once

#include "particles.h"
#include "sheet.h"

typedef struct sr_smoke_def {
    int count;     // the particles that the puffs share
    double width;  // of the sheets; 1 is usual
    double detail; // along the filaments, at the cost of detail across them; 1 is usual
    // If given, these take the place of the scene's own puffs.
    const sr_vec3 *points;
    int point_count;
    bool has_points;
} sr_smoke_def;

typedef struct sr_smoke {
    sr_smoke_def def;
    int most_particles;  // that this device has been found to hold
    int64_t next_serial; // filaments from this one on have no puff yet
    double renewal_time;
    sr_puffs puffs;
    sr_particles particles;
    // Scratch.
    sr_puffs shared;
    sr_sheet sheet;
    sr_float4 batch[16384];
} sr_smoke;

// Checks transform feedback against the C kernel, and moves the particles in WASM if it is wrong.
sr_smoke *sr_smoke_create(void);
void sr_smoke_destroy(sr_smoke *smoke);
// Seeds a world's smoke afresh, and becomes its advector.
void sr_smoke_reset(sr_smoke *smoke, sr_world *world, const sr_smoke_def *def, sr_vec3 focus);
// Seeds new filaments, and keeps the precision best near `focus`. Call it after each change to the
// world. Smoke that is `prompt` shows at once; other smoke fades in.
void sr_smoke_update(sr_smoke *smoke, const sr_world *world, sr_vec3 focus, bool prompt);
// Changes the number of particles, and keeps the picture.
void sr_smoke_set_count(sr_smoke *smoke, int count, double time);
// This stalls until the GPU has caught up.
void sr_smoke_read(sr_smoke *smoke, int first, int count, sr_vec3 *positions);
