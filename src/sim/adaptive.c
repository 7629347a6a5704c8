// The adaptive method: the paper's steps in stable substeps, then repairs to the polygons.
#include "polygon.h"
#include "world.h"

// Steps blow up at about Δt |Γ| / (h² + 4a²) = 4. Substeps aim for 1, and never pass 2.
static const double AIMED_STIFFNESS = 1;
static const double GREATEST_STIFFNESS = 2;

// The cap on the work of one step: substeps × edges, in edge budgets.
enum { MOST_WORK = 4, MOST_SUBSTEPS = 64 };

// Past this much coarsening, it is better to lose a ring than to blur them all.
static const double CROWDED = 1.15;

// A loop shorter than this many thicknesses has no hole left, and next to no field.
static const double SHORTEST_LOOP = 2 * SR_PI;

static void drop_small_loops(sr_tangle *tangle) {
    for (int i = tangle->loop_count - 1; i >= 0; i--) {
        const sr_loop *loop = &tangle->loops[i];
        if (sr_polygon_length(tangle->vertices + loop->first, loop->count) <
            SHORTEST_LOOP * loop->thickness) {
            sr_tangle_remove(tangle, i);
        }
    }
}

static double shortest_edge(const sr_tangle *tangle, const sr_loop *loop) {
    return sr_polygon_edge_lengths(tangle->vertices + loop->first, loop->count).shortest;
}

static int choose_substeps(const sr_world *world) {
    const sr_tangle *tangle = &world->tangle;
    double stiffness = 0;
    for (int i = 0; i < tangle->loop_count; i++) {
        const sr_loop *loop = &tangle->loops[i];
        double scale = sr_square(shortest_edge(tangle, loop)) + 4 * sr_square(loop->thickness);
        stiffness = sr_max(stiffness, world->def.time_step * fabs(sr_loop_strength(loop)) / scale);
    }
    int affordable = MOST_WORK * world->def.edge_budget / sr_max_int(1, tangle->vertex_count);
    return (int)sr_clamp(ceil(stiffness / AIMED_STIFFNESS), 1,
                         sr_min_int(affordable, MOST_SUBSTEPS));
}

// A filament that is too fast for the substeps that the cap allows gets a thicker, slower core.
static void thicken_unstable_cores(sr_tangle *tangle, double time_step) {
    for (int i = 0; i < tangle->loop_count; i++) {
        sr_loop *loop = &tangle->loops[i];
        double needed = time_step * fabs(sr_loop_strength(loop)) / GREATEST_STIFFNESS -
                        sr_square(shortest_edge(tangle, loop));
        if (needed > 4 * sr_square(loop->thickness)) loop->thickness = sqrt(needed) / 2;
    }
}

void sr_adaptive_step(sr_world *world) {
    drop_small_loops(&world->tangle);
    if (sr_resample(world, 0) > CROWDED) sr_retire_oldest(world);
    int substeps = choose_substeps(world);
    double time_step = world->def.time_step / substeps;
    thicken_unstable_cores(&world->tangle, time_step);
    drop_small_loops(&world->tangle);
    world->counters.substeps = substeps;
    sr_end_phase(world, SR_PHASE_RESAMPLING);

    sr_begin_motion(world);
    sr_begin_flow(world);
    for (int i = 0; i < substeps; i++) {
        sr_darboux_step(world, time_step);
        sr_biot_savart_step(world, time_step);
    }
    sr_wind_step(&world->tangle, world->def.wind, world->def.time_step);
    sr_particle_step(world);

    if (!world->def.skip_reconnection) {
        world->counters.reconnections += sr_reconnect(&world->reconnector, &world->tangle);
        sr_keep_above_floor(world);
        sr_end_phase(world, SR_PHASE_RECONNECTION);
    }
}
