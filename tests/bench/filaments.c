// Benchmarks of the CPU's part. web/page/bench/rows.ts runs them. Times are milliseconds.
#include "boundary.h"
#include "field/biot_savart.h"
#include "field/field.h"
#include "scenes.h"
#include "world.h"

#include <stddef.h>

enum { PROBES = 2048, REPEATS = 5 };

static sr_vec3 probes[PROBES], exact[PROBES], velocities[PROBES];
static double phase_times[SR_PHASE_COUNT];

static sr_world *create_tangle(int edges, bool sum_directly) {
    sr_world *world = sr_world_create(&(sr_world_def){.sum_directly = sum_directly});
    add_tangle(world, edges, 1);
    points_near_filaments(world, PROBES, probes);
    return world;
}

// Each benchmark takes its fastest run, which is the least disturbed.
EXPORT double bench_kernel(int edges, bool as_printed) {
    sr_world *world = create_tangle(edges, true);
    sr_field_build(&world->field, &world->tangle, world->tangle.loop_count, world->tangle.vertices,
                   &world->def);
    double fastest = INFINITY;
    for (int run = 0; run < REPEATS; run++) {
        double start = emscripten_get_now();
        for (int i = 0; as_printed && i < PROBES; i++)
            exact[i] = printed_velocity(world, probes[i]);
        if (!as_printed)
            sr_field_velocities(&world->field, (sr_vec3){0}, probes, PROBES, velocities);
        fastest = sr_min(fastest, emscripten_get_now() - start);
    }
    sr_world_destroy(world);
    return fastest;
}

EXPORT double bench_cpu_error(int edges) {
    sr_world *world = create_tangle(edges, false);
    for (int i = 0; i < PROBES; i++) exact[i] = printed_velocity(world, probes[i]);
    sr_world_velocities(world, probes, PROBES, velocities);
    sr_world_destroy(world);
    return relative_rms_error(velocities, exact, PROBES);
}

// With an advector, a step also builds the fields that particles need.
static void advect_nothing(void *context, const sr_flow *flow) {
    (void)context;
    (void)flow;
}

EXPORT double bench_filament_step(int edges, bool sum_directly) {
    sr_world *world = create_tangle(edges, sum_directly);
    sr_world_set_advector(world, advect_nothing, NULL);
    sr_world_set_clock(world, emscripten_get_now);
    double fastest = INFINITY;
    for (int run = 0; run < REPEATS; run++) {
        double start = emscripten_get_now();
        sr_world_step(world);
        double time = emscripten_get_now() - start;
        for (int i = 0; time < fastest && i < SR_PHASE_COUNT; i++)
            phase_times[i] = sr_world_phase_time(world, (sr_phase)i);
        fastest = sr_min(fastest, time);
    }
    sr_world_destroy(world);
    return fastest;
}

// Of the last benchmark's step.
EXPORT double bench_phase_time(sr_phase phase) { return phase_times[phase]; }

// Energy and helicity, which no frame computes.
EXPORT double bench_diagnostics(int edges) {
    sr_world *world = create_tangle(edges, false);
    double start = emscripten_get_now();
    sr_world_energy(world);
    sr_world_helicity(world);
    double time = emscripten_get_now() - start;
    sr_world_destroy(world);
    return time;
}
