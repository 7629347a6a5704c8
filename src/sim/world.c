#include "world.h"

#include "polygon.h"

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

void sr_world_set_clock(sr_world *world, double (*now)(void)) { world->clock = now; }

double sr_world_phase_time(const sr_world *world, sr_phase phase) {
    return (unsigned)phase < SR_PHASE_COUNT ? world->phase_times[phase] : 0;
}

void sr_end_phase(sr_world *world, sr_phase phase) {
    if (!world->clock) return;
    double now = world->clock();
    world->phase_times[phase] += now - world->clock_reading;
    world->clock_reading = now;
}
