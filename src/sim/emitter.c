#include "emitter.h"

#include "filament.h"
#include "smokering_ring.h"

// Rings past this many in one step would only lie on top of each other.
enum { MOST_RINGS_IN_STEP = 4 };

// Each ring depends only on the seed and its number, so a saved scene carries on alike.
static void emit(sr_world *world, const sr_emitter_def *emitter, double number) {
    sr_random random = {((uint64_t)emitter->seed << 32U) + (uint64_t)number};
    sr_ring_def ring = sr_ring_jittered(&emitter->ring, emitter->jitter, &random);
    sr_world_spawn_ring(world, &ring); // a full world goes without
}

void sr_run_emitters(sr_world *world) {
    // Each step takes the rings that are due within half a step of its start.
    double from = world->def.time + ((double)world->steps - 0.5) * world->def.time_step;
    double to = world->def.time + ((double)world->steps + 0.5) * world->def.time_step;
    for (int i = 0; i < world->emitter_count; i++) {
        const sr_emitter_def *emitter = &world->emitters[i];
        double first = sr_max(0, ceil((from - emitter->start) * emitter->rate));
        double end = ceil((to - emitter->start) * emitter->rate);
        for (int j = 0; j < MOST_RINGS_IN_STEP && first + j < end; j++)
            emit(world, emitter, first + j);
    }
}

// Returns false if only spawned filaments are left.
static bool find_scene_center(const sr_tangle *tangle, sr_vec3 *center) {
    sr_vec3 sum = {0};
    int count = 0;
    for (int i = 0; i < tangle->loop_count; i++) {
        const sr_loop *loop = &tangle->loops[i];
        if (loop->spawned) continue;
        sum = sr_add_scaled(sum, loop->count,
                            sr_polygon_center(tangle->vertices + loop->first, loop->count));
        count += loop->count;
    }
    if (count > 0) *center = sr_scale(1.0 / count, sum);
    return count > 0;
}

void sr_world_set_opening_aside(sr_world *world) {
    world->opening = world->tangle;
    find_scene_center(&world->opening, &world->scene_center);
    world->tangle.loop_count = world->tangle.vertex_count = 0;
    world->next_serial = 0;
}

// The opening comes back where its filaments ended, so that a following camera need not jump.
// Beside a solid, it comes back where it started.
void sr_repeat_opening(sr_world *world) {
    if (!world->def.repeat) return;
    if (world->steps == 0 && world->opening.loop_count == 0) world->opening = world->tangle;
    sr_vec3 start;
    if (find_scene_center(&world->tangle, &world->scene_center) ||
        !find_scene_center(&world->opening, &start))
        return;

    bool has_solid = world->def.has_floor || world->def.has_ball;
    sr_vec3 shift = has_solid ? (sr_vec3){0} : sr_sub(world->scene_center, start);
    for (int i = 0; i < world->opening.loop_count; i++) {
        sr_loop loop = world->opening.loops[i];
        if (loop.spawned || !sr_world_make_room(world, loop.count)) continue;
        loop.expiry += sr_world_time(world) - world->def.time;
        const sr_vec3 *points = world->opening.vertices + loop.first;
        sr_vec3 *placed = sr_world_insert(world, loop, points);
        sr_polygon_translate(placed, loop.count, shift);
        sr_move_out_of_ball(placed, loop.count, world->ball.sphere, loop.thickness);
    }
}
