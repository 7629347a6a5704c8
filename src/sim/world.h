// The state of a simulation, and the parts that a time step is made of.
#pragma once

#include "corrections.h"
#include "field.h"
#include "reconnect.h"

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

    double (*clock)(void);
    double clock_reading;
    double phase_times[SR_PHASE_COUNT];

    // Scratch.
    sr_field field, field_before;
    sr_vec3 points[SR_MAX_EDGES], slopes[SR_MAX_EDGES], slope_sum[SR_MAX_EDGES];
    sr_vec3 new_points[SR_MAX_EDGES];
    sr_vec3 starts[SR_MAX_EDGES]; // the vertices before they moved
    int start_count;
    sr_gains gains[SR_MAX_FILAMENTS];
    sr_reconnector reconnector;
};

// world.c: books the time since the last call to a phase.
void sr_end_phase(sr_world *world, sr_phase phase);

// filament.c: gives a loop its serial and its place in the tangle. Returns its vertices there.
sr_vec3 *sr_insert_loop(sr_world *world, sr_loop loop, const sr_vec3 *points);

// step.c
void sr_darboux_step(sr_world *world, double time_step);
void sr_particle_step(sr_world *world);
void sr_keep_above_floor(sr_world *world);
// Records where the vertices are before they move.
void sr_begin_motion(sr_world *world);
// Records the field from which the particles take their first slope.
void sr_begin_flow(sr_world *world);

// wind.c
void sr_wind_step(sr_tangle *tangle, sr_vec3 wind, double time_step);

// runge_kutta.c
void sr_biot_savart_step(sr_world *world, double time_step);

// adaptive.c
void sr_adaptive_step(sr_world *world);

// resample.c: evens out the edges and keeps `reserve` edges of the budget free, if it can.
// Returns how many times longer than their own spacing the budget makes the edges.
double sr_resample(sr_world *world, int reserve);

// lifetime.c
void sr_set_lifetime(sr_loop *loop, double now, double lifetime);
void sr_age_filaments(sr_world *world);
// Starts the oldest spawned filament fading, unless an early retirement is under way.
void sr_retire_oldest(sr_world *world);
// Frees room for one more filament at once, or returns false and changes nothing.
bool sr_make_room(sr_world *world, int edges);

// emitter.c
void sr_run_emitters(sr_world *world);
void sr_repeat_opening(sr_world *world);
