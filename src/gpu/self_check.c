#include "self_check.h"

#include "random.h"

enum { PROBES = 16 };

typedef struct trial {
    sr_particles *particles;
    sr_vec3 expected[PROBES];
} trial;

static void advect_both(void *context, const sr_flow *flow) {
    trial *t = context;
    sr_particles_advect(t->particles, flow);
    sr_flow_advect(flow, t->expected, PROBES);
}

bool sr_feedback_is_right(sr_particles *particles, sr_puffs *scratch) {
    scratch->count = 1;
    scratch->items[0] = (sr_puff){.grid.count = PROBES, .is_given = true};
    if (!sr_particles_regrid(particles, scratch, (sr_vec3){0})) return false;
    sr_world *world = sr_world_create(&(sr_world_def){.time_step = 0.05});
    if (!world) return false;

    trial t = {.particles = particles};
    sr_float4 values[PROBES];
    sr_random random = {1};
    for (int i = 0; i < PROBES; i++) {
        t.expected[i] = sr_random_vec3(&random, 1);
        values[i] = sr_texel(t.expected[i], 0);
    }
    sr_particles_write(particles, 0, PROBES, values);
    sr_world_set_advector(world, advect_both, &t);
    sr_world_add_ring(world, &(sr_ring_def){.vertices = 12, .thickness = 0.2});
    sr_world_step(world);
    sr_world_add_ring(world, &(sr_ring_def){.vertices = 512, .radius = 8, .center = {7, 0, 1}});
    sr_world_step(world);
    sr_world_destroy(world);

    // The steps are about 0.02 long.
    bool is_right = true;
    sr_particles_read(particles, 0, PROBES, values);
    for (int i = 0; i < PROBES; i++)
        is_right &= sr_distance(sr_texel_point(values[i]), t.expected[i]) < 2e-4;
    particles->count = 0;
    return is_right;
}
