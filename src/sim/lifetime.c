// How filaments fade out, at the end of their lifetime or to make room.
#include "world.h"

static const double FADE_TIME = 2;
static const double RETIREMENT_TIME = 0.5;

// The fade is linear, so a filament saved with its present strength and lifetime carries on alike.
void sr_set_lifetime(sr_loop *loop, double now, double lifetime) {
    loop->strength = sr_loop_strength(loop);
    loop->fade = 1;
    loop->expiry = now + lifetime;
    loop->fade_time = sr_min(FADE_TIME, lifetime);
}

void sr_age_filaments(sr_world *world) {
    double now = sr_world_time(world);
    for (int i = world->tangle.loop_count - 1; i >= 0; i--) {
        sr_loop *loop = &world->tangle.loops[i];
        loop->fade = sr_min(1, (loop->expiry - now) / loop->fade_time);
        if (loop->fade < 1e-9) sr_tangle_remove(&world->tangle, i);
    }
}

static int oldest_spawned(const sr_tangle *tangle) {
    int oldest = -1;
    for (int i = 0; i < tangle->loop_count; i++) {
        const sr_loop *loop = &tangle->loops[i];
        if (loop->spawned && (oldest < 0 || loop->serial < tangle->loops[oldest].serial))
            oldest = i;
    }
    return oldest;
}

void sr_retire_oldest(sr_world *world) {
    int oldest = oldest_spawned(&world->tangle);
    if (oldest < 0) return;
    sr_loop *loop = &world->tangle.loops[oldest];
    double now = sr_world_time(world);
    if (loop->expiry > now + RETIREMENT_TIME) sr_set_lifetime(loop, now, RETIREMENT_TIME);
}

static bool has_room(const sr_world *world, int edges) {
    return world->tangle.loop_count < SR_MAX_FILAMENTS &&
           world->tangle.vertex_count + edges <= world->def.edge_budget;
}

bool sr_make_room(sr_world *world, int edges) {
    sr_tangle *tangle = &world->tangle;
    int kept_loops = 0, kept_edges = 0;
    for (int i = 0; i < tangle->loop_count; i++) {
        if (tangle->loops[i].spawned) continue;
        kept_loops++;
        kept_edges += tangle->loops[i].count;
    }
    if (kept_loops == SR_MAX_FILAMENTS || kept_edges + edges > SR_MAX_EDGES) return false;

    if (world->def.method == SR_METHOD_ADAPTIVE && !has_room(world, edges) &&
        2 * edges <= world->def.edge_budget) {
        sr_resample(world, edges);
    }
    while (!has_room(world, edges) && oldest_spawned(tangle) >= 0)
        sr_tangle_remove(tangle, oldest_spawned(tangle));
    return true;
}
