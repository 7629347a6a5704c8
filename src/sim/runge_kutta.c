// The paper's second step: RK4 for γ̇ = u(γ).
#include "corrections.h"
#include "polygon.h"
#include "world.h"

static bool is_corrected(const sr_world *world) {
    return world->def.method == SR_METHOD_ADAPTIVE && !world->def.skip_darboux;
}

static void find_gains(sr_world *world) {
    for (int i = 0; i < world->tangle.loop_count; i++) {
        const sr_loop *loop = &world->tangle.loops[i];
        double length = sr_polygon_length(world->tangle.vertices + loop->first, loop->count);
        world->gains[i] =
            sr_correction_gains(loop->count, length, sr_loop_strength(loop), loop->thickness);
    }
}

static void find_slopes(sr_world *world, const sr_vec3 *vertices) {
    sr_field_build(&world->field, &world->tangle, vertices, &world->def);
    sr_end_phase(world, SR_PHASE_FIELD);
    for (int i = 0; i < world->tangle.loop_count; i++) {
        const sr_loop *loop = &world->tangle.loops[i];
        const sr_vec3 *points = vertices + loop->first;
        sr_vec3 *slopes = world->slopes + loop->first;
        sr_field_velocities(&world->field, world->field.sources[i].origin, points, loop->count,
                            slopes);
        if (is_corrected(world)) sr_add_corrections(points, loop->count, world->gains[i], slopes);
    }
    sr_end_phase(world, SR_PHASE_BIOT_SAVART);
}

static void discard_blown_up(sr_world *world) {
    sr_tangle *tangle = &world->tangle;
    for (int i = tangle->loop_count - 1; i >= 0; i--) {
        const sr_loop *loop = &tangle->loops[i];
        if (!sr_polygon_is_sound(tangle->vertices + loop->first, loop->count)) {
            sr_tangle_remove(tangle, i);
            world->counters.discarded++;
        }
    }
}

void sr_biot_savart_step(sr_world *world, double time_step) {
    static const double weights[4] = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};
    static const double next_stage[4] = {0.5, 0.5, 1, 0};
    sr_tangle *tangle = &world->tangle;

    if (is_corrected(world)) find_gains(world);
    sr_end_phase(world, SR_PHASE_DARBOUX);
    for (int stage = 0; stage < 4; stage++) {
        find_slopes(world, stage == 0 ? tangle->vertices : world->points);
        for (int i = 0; i < tangle->vertex_count; i++) {
            sr_vec3 sum = stage == 0 ? (sr_vec3){0} : world->slope_sum[i];
            world->slope_sum[i] = sr_add_scaled(sum, weights[stage], world->slopes[i]);
            world->points[i] =
                sr_add_scaled(tangle->vertices[i], next_stage[stage] * time_step, world->slopes[i]);
        }
    }
    for (int i = 0; i < tangle->vertex_count; i++) {
        tangle->vertices[i] = sr_add_scaled(tangle->vertices[i], time_step, world->slope_sum[i]);
    }
    discard_blown_up(world);
    sr_keep_above_floor(world);
    sr_end_phase(world, SR_PHASE_BIOT_SAVART);
}
