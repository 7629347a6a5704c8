#include "world.h"

#include "air/floor.h"
#include "field/biot_savart.h"
#include "field/field.h"
#include "filaments/invariants.h"

#include <stdlib.h>

sr_world *sr_world_create(const sr_world_def *def) {
    if (sr_world_def_check(def)) return NULL;
    sr_world *world = calloc(1, sizeof *world);
    if (!world) return NULL;
    bool is_paper = def->method == SR_METHOD_PAPER;
    world->def = *def;
    world->def.time_step = sr_or_default(def->time_step, 1.0 / 60);
    world->def.tolerance = sr_or_default(def->tolerance, 0.005);
    world->def.sum_directly = def->sum_directly || is_paper;
    if (def->edge_budget == 0 || is_paper) world->def.edge_budget = SR_MAX_EDGES;
    return world;
}

void sr_world_destroy(sr_world *world) { free(world); }

sr_world_def sr_world_get_def(const sr_world *world) { return world->def; }

double sr_world_time(const sr_world *world) {
    return world->def.time + (double)world->steps * world->def.time_step;
}

sr_counters sr_world_counters(const sr_world *world) {
    sr_counters counters = world->counters;
    counters.edges = world->tangle.vertex_count;
    return counters;
}

double sr_world_energy(const sr_world *world) {
    return sr_tangle_energy(&world->tangle, world->def.has_floor ? &world->def.floor : NULL);
}
sr_vec3 sr_world_impulse(const sr_world *world) { return sr_tangle_impulse(&world->tangle); }
double sr_world_helicity(const sr_world *world) { return sr_tangle_helicity(&world->tangle); }
double sr_world_length(const sr_world *world) { return sr_tangle_length(&world->tangle); }

void sr_world_velocities(sr_world *world, const sr_vec3 *points, int count, sr_vec3 *velocities) {
    sr_field_build(&world->field, &world->tangle, world->tangle.vertices, &world->def);
    // Each point is its own origin: they need not be near each other.
    for (int i = 0; i < count; i++)
        sr_field_velocities(&world->field, points[i], &points[i], 1, &velocities[i]);
    sr_polygon_translate(velocities, count, world->def.wind);
}

void sr_world_set_advector(sr_world *world, sr_advector *advector, void *context) {
    world->advector = advector;
    world->advector_context = context;
}

void sr_world_set_clock(sr_world *world, double (*now)(void)) { world->watch.clock = now; }

double sr_world_phase_time(const sr_world *world, sr_phase phase) {
    return (unsigned)phase < SR_PHASE_COUNT ? world->watch.times[phase] : 0;
}

sr_budget sr_world_budget(const sr_world *world) {
    return (sr_budget){.edges = world->def.edge_budget,
                       .scene_edges = world->scene_edges,
                       .may_coarsen = world->def.method == SR_METHOD_ADAPTIVE};
}

void sr_world_confine(sr_world *world) {
    if (world->def.has_floor) sr_keep_above_floor(&world->tangle, world->def.floor);
}
