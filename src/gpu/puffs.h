// How a fixed number of particles is shared among puffs of smoke. No GL here.
#pragma once

#include "smokering.h"

enum {
    SR_MAX_PARTICLES = 4194304,
    SR_MAX_PUFFS = SR_MAX_FILAMENTS + 64,
    SR_MAX_COLUMNS = 4096,
    SR_MAX_ROWS = 8192,
};

// A run of particles, column after column. The few past the last full column are not drawn.
typedef struct sr_grid {
    int first, count;
    int columns, rows; // zero for loose dust
} sr_grid;

// The smoke that one filament brought.
typedef struct sr_puff {
    sr_grid grid;
    sr_grid old_grid; // before the last change; empty if the puff is new
    double aspect;    // columns over rows
    double size;      // the radius of its ring, or the like
    double mass;      // optical depth times area
    double seed;      // 0 to 1
    double birth, fade_in_time, expiry;
    uint32_t tag;
    int filament;  // for seeding: the one that it starts on,
    double rolled; // and how far it has rolled up by then
    bool is_given; // as points: it keeps its particles and their order
} sr_puff;

typedef struct sr_puffs {
    int count;
    sr_puff items[SR_MAX_PUFFS]; // oldest first
} sr_puffs;

int sr_puffs_particle_count(const sr_puffs *puffs);
// If the list is full, the oldest puff goes.
void sr_puffs_add(sr_puffs *puffs, sr_puff puff);
// True if there are puffs to share particles, and all have expired. Until then expired puffs keep
// theirs, unseen, so that the cost of a frame is steady.
bool sr_puffs_are_spent(const sr_puffs *puffs, double time);
// From 0 to 1.
double sr_puff_opacity(const sr_puff *puff, double time);
// Shares `pool` particles among the puffs that are not given, and places all grids anew.
// The last `new_count` puffs are new. They take from expired puffs, then from the oldest.
void sr_puffs_share(sr_puffs *puffs, int new_count, int pool, double time);
