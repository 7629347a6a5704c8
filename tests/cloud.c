#include "cloud.h"

#include "vec3.h"

#include <stdlib.h>

static void give_birth(void *context, const sr_flake *newborns, int count) {
    cloud *smoke = context;
    for (int done = 0; done < count;) {
        sr_placement place = sr_pool_place(smoke->slots, &smoke->cursor, count - done);
        sr_pool_birth(smoke->flakes, place, newborns + done);
        done += place.count;
    }
}

static void advect(void *context, const sr_flow *flow) {
    cloud *smoke = context;
    sr_flake_step step = sr_supply_feed(&smoke->supply, smoke->world, flow);
    sr_pool_step(smoke->flakes, smoke->slots, &step, flow);
}

cloud *cloud_create(sr_world *world, sr_smoke_def def) {
    cloud *smoke = calloc(1, sizeof *smoke + (size_t)def.count * sizeof(sr_flake));
    if (!smoke) abort();
    def.width = sr_or_default(def.width, 1);
    def.detail = sr_or_default(def.detail, 1);
    smoke->world = world;
    smoke->supply.slot_count = smoke->slots.count = def.count;
    smoke->supply.nursery.sink = give_birth;
    smoke->supply.nursery.context = smoke;
    sr_supply_reset(&smoke->supply, &def, world);
    sr_supply_lay_sheets(&smoke->supply, world, SR_WITH_SCENE);
    sr_world_set_advector(world, advect, smoke);
    return smoke;
}

void cloud_destroy(cloud *smoke) {
    sr_world_destroy(smoke->world);
    free(smoke);
}

void cloud_run(cloud *smoke, int steps) {
    for (int i = 0; i < steps; i++) {
        sr_world_step(smoke->world);
        sr_supply_lay_sheets(&smoke->supply, smoke->world, SR_BY_ITSELF);
    }
}

double total_mass(const sr_flake *flakes, int count) {
    double mass = 0;
    for (int i = 0; i < count; i++) mass += flakes[i].mass;
    return mass;
}

sr_vec3 center_of_mass(const sr_flake *flakes, int count) {
    sr_vec3 sum = {0};
    for (int i = 0; i < count; i++) sum = sr_add_scaled(sum, flakes[i].mass, flakes[i].center);
    return sr_scale(1 / total_mass(flakes, count), sum);
}
