#include "shed.h"

#include "air/floor_shedding.h"
#include "filament.h"
#include "filaments/lifetime.h"

// A full world goes without, so that a wake never pushes out other filaments.
static void release(sr_world *world, sr_shed_loop *shed) {
    sr_loop loop = shed->loop;
    if (loop.count == 0 || world->tangle.loop_count == SR_MAX_FILAMENTS ||
        world->tangle.vertex_count + loop.count > world->def.edge_budget)
        return;
    loop.fade = 1;
    loop.spawned = loop.shed = true;
    sr_set_lifetime(&loop, sr_world_time(world), shed->lifetime);
    sr_world_insert(world, loop, shed->points);
}

void sr_shed_filaments(sr_world *world) {
    const sr_world_def *def = &world->def;
    bool ball_sheds = def->has_ball && !def->ball.skip_shedding;
    if (!ball_sheds && !def->floor_sheds) return;
    sr_world_build_field(world, sr_field_build, &world->field, world->tangle.vertices,
                         &world->ball);
    sr_shed_loop shed;
    for (int i = world->tangle.loop_count - 1; def->floor_sheds && i >= 0; i--) {
        sr_shed_from_floor(&world->tangle, i, &world->field, def->floor, def->time_step, &shed);
        release(world, &shed);
    }
    if (!ball_sheds) return;
    sr_shed_from_ball(&world->wake, &world->ball, &world->tangle, &world->field, def->wind,
                      def->time_step, &shed);
    release(world, &shed);
}
