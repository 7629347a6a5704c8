// One time step, and the algorithm of the paper's last section.
#include "flow.h"
#include "polygon.h"
#include "world.h"

#include <string.h>

void sr_darboux_step(sr_world *world, double time_step) {
    if (world->def.skip_darboux) return;
    sr_tangle *tangle = &world->tangle;
    for (int i = 0; i < tangle->loop_count; i++) {
        const sr_loop *loop = &tangle->loops[i];
        sr_vec3 *points = tangle->vertices + loop->first;
        sr_calibration calibration =
            sr_darboux_calibrate(loop->count, sr_polygon_length(points, loop->count),
                                 sr_loop_strength(loop), loop->thickness, time_step);
        sr_darboux_double(points, loop->count, calibration.darboux, points);
    }
    sr_end_phase(world, SR_PHASE_DARBOUX);
}

// Images alone do not stop a filament that is pressed within its thickness of the floor.
void sr_keep_above_floor(sr_world *world) {
    if (!world->def.has_floor) return;
    for (int i = 0; i < world->tangle.vertex_count; i++) {
        sr_vec3 *vertex = &world->tangle.vertices[i];
        vertex->y = sr_max(vertex->y, world->def.floor);
    }
}

void sr_begin_motion(sr_world *world) {
    if (!world->advector) return;
    world->start_count = world->tangle.vertex_count;
    memcpy(world->starts, world->tangle.vertices, (size_t)world->start_count * sizeof(sr_vec3));
}

void sr_begin_flow(sr_world *world) {
    if (!world->advector) return;
    sr_field_build(&world->field_before, &world->tangle, world->tangle.vertices, &world->def);
    sr_end_phase(world, SR_PHASE_FIELD);
}

void sr_particle_step(sr_world *world) {
    if (!world->advector) return;
    sr_field_build(&world->field, &world->tangle, world->tangle.vertices, &world->def);
    sr_end_phase(world, SR_PHASE_FIELD);
    // Discarding a filament has moved the others' places in the array.
    if (world->start_count != world->tangle.vertex_count) sr_begin_motion(world);
    sr_flow flow = {
        .before = &world->field_before,
        .after = &world->field,
        .tangle = &world->tangle,
        .starts = world->starts,
        .wind = world->def.wind,
        .time_step = world->def.time_step,
        .follows_swirl = world->def.method == SR_METHOD_ADAPTIVE,
    };
    world->advector(world->advector_context, &flow);
    sr_end_phase(world, SR_PHASE_PARTICLES);
}

static void paper_step(sr_world *world) {
    sr_begin_motion(world);
    sr_darboux_step(world, world->def.time_step); // 1
    sr_begin_flow(world);
    sr_biot_savart_step(world, world->def.time_step); // 2
    sr_wind_step(&world->tangle, world->def.wind, world->def.time_step);
    sr_particle_step(world); // 3
}

void sr_world_step(sr_world *world) {
    sr_repeat_opening(world);
    sr_run_emitters(world);

    memset(world->phase_times, 0, sizeof world->phase_times);
    if (world->clock) world->clock_reading = world->clock();
    world->counters.substeps = 1;
    if (world->def.method == SR_METHOD_PAPER) paper_step(world);
    else sr_adaptive_step(world);

    world->steps++;
    sr_age_filaments(world);
}
