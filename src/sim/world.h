// The state of a simulation. Only the files beside this one see it.
#pragma once

#include "adaptive/corrections.h"
#include "adaptive/reconnect.h"
#include "adaptive/resample.h"
#include "paper/runge_kutta.h"
#include "smokering_flow.h"
#include "stopwatch.h"

struct sr_world {
    sr_world_def def;
    int64_t steps;
    int64_t next_serial;
    sr_counters counters;
    sr_tangle tangle;
    int scene_edges; // added, as opposed to spawned

    int emitter_count;
    sr_emitter_def emitters[SR_MAX_EMITTERS];

    // For `repeat`: the filaments before the first step, and where the last of them was.
    sr_tangle opening;
    sr_vec3 scene_center;

    sr_advector *advector;
    void *advector_context;
    sr_stopwatch watch;

    // Scratch.
    sr_field field, field_before;
    sr_stages stages;
    sr_vec3 new_points[SR_MAX_EDGES];
    sr_vec3 starts[SR_MAX_EDGES]; // the vertices before they moved
    sr_gains gains[SR_MAX_FILAMENTS];
    sr_reconnector reconnector;
};

sr_budget sr_world_budget(const sr_world *world);
// Puts back whatever has strayed into a solid.
void sr_world_confine(sr_world *world);
