#include "smoke.h"

#include "polygon.h"
#include "self_check.h"

#include <stdlib.h>

// The origin moves once the smoke in view is this many of its sizes from it.
static const double FARTHEST_FROM_ORIGIN = 32;

enum { MOST_ON_CPU = 8192 };

static bool can_step_on_gpu(sr_flakes *flakes) {
    if (flakes->may_queue && sr_feedback_is_right(flakes)) return true;
    flakes->may_queue = false;
    return sr_feedback_is_right(flakes);
}

sr_smoke *sr_smoke_create(void) {
    sr_smoke *smoke = calloc(1, sizeof *smoke);
    if (!smoke) return NULL;
    sr_flakes *flakes = &smoke->flakes;
    flakes->uses_cpu = !sr_flakes_init(flakes) || !can_step_on_gpu(flakes);
    smoke->most_flakes = flakes->uses_cpu ? MOST_ON_CPU : SR_MAX_FLAKES;
    return smoke;
}

void sr_smoke_destroy(sr_smoke *smoke) {
    if (smoke) sr_flakes_release(&smoke->flakes);
    free(smoke);
}

typedef struct landmark {
    sr_vec3 place;
    double size;
} landmark;

static landmark nearer(landmark a, landmark b, sr_vec3 focus) {
    return a.size > 0 && sr_distance(a.place, focus) <= sr_distance(b.place, focus) ? a : b;
}

static sr_vec3 choose_origin(const sr_smoke *smoke, sr_vec3 origin, sr_vec3 focus) {
    landmark nearest = {origin, 0};
    for (int i = 0; i < sr_world_filament_count(smoke->world); i++) {
        sr_filament filament = sr_world_filament(smoke->world, i);
        double size = sr_polygon_length(filament.points, filament.count) / (2 * SR_PI);
        nearest = nearer(nearest, (landmark){filament.points[0], size}, focus);
    }
    for (int i = 0; i < smoke->supply.def.source_count; i++) {
        const sr_smoke_source *source = &smoke->supply.def.sources[i];
        nearest = nearer(nearest, (landmark){source->center, 10 * source->radius}, focus);
    }
    bool is_far = sr_distance(nearest.place, origin) > FARTHEST_FROM_ORIGIN * nearest.size;
    return is_far ? nearest.place : origin;
}

static int slots_wanted(const sr_smoke *smoke) {
    int wanted = sr_supply_is_wanted(&smoke->supply) ? smoke->supply.def.count : 0;
    return sr_min_int(wanted, smoke->most_flakes - smoke->flakes.slots.tracers);
}

// Halves the count until the GPU has the memory.
static void fit_pool(sr_smoke *smoke, sr_vec3 origin) {
    sr_flakes *flakes = &smoke->flakes;
    for (;;) {
        int count = slots_wanted(smoke);
        bool is_fit = count == flakes->slots.count && sr_distance(origin, flakes->origin) == 0;
        if (is_fit || sr_flakes_resample(flakes, count, origin) || count == 0) break;
        smoke->most_flakes = flakes->slots.tracers + count / 2;
    }
    smoke->supply.slot_count = flakes->slots.count;
}

void sr_smoke_update(sr_smoke *smoke, sr_vec3 focus, sr_arrival arrival) {
    sr_supply_note_arrivals(&smoke->supply, smoke->world, arrival);
    fit_pool(smoke, choose_origin(smoke, smoke->flakes.origin, focus));
    sr_supply_lay_sheets(&smoke->supply, smoke->world, arrival);
}

static void write_tracers(void *context, const sr_flake *tracers, int count) {
    sr_flakes *flakes = context;
    sr_flakes_write(flakes, flakes->cursor, count, tracers);
    flakes->cursor += count;
}

static void give_birth(void *flakes, const sr_flake *newborns, int count) {
    sr_flakes_birth(flakes, newborns, count);
}

void sr_smoke_advect(void *context, const sr_flow *flow) {
    sr_smoke *smoke = context;
    sr_flake_step step = sr_supply_feed(&smoke->supply, smoke->world, flow);
    sr_flakes_step(&smoke->flakes, &step, flow);
}

void sr_smoke_reset(sr_smoke *smoke, sr_world *world, const sr_smoke_def *def, sr_vec3 focus) {
    sr_flakes *flakes = &smoke->flakes;
    sr_nursery *nursery = &smoke->supply.nursery;
    smoke->world = world;
    sr_supply_reset(&smoke->supply, def, world);

    sr_vec3 origin = choose_origin(smoke, (sr_vec3){0}, focus);
    sr_slots slots = {.tracers = sr_min_int(def->point_count, smoke->most_flakes)};
    while (!sr_flakes_clear(flakes, slots, origin) && slots.tracers > 0)
        smoke->most_flakes = slots.tracers /= 2;
    nursery->context = flakes;
    nursery->sink = write_tracers;
    sr_supply_tracers(&smoke->supply, flakes->slots.tracers);

    flakes->cursor = 0;
    nursery->sink = give_birth;
    sr_smoke_update(smoke, focus, SR_WITH_SCENE);
    sr_world_set_advector(world, sr_smoke_advect, smoke);
}

void sr_smoke_set_count(sr_smoke *smoke, int count) {
    smoke->supply.def.count = count;
    fit_pool(smoke, smoke->flakes.origin);
}

int sr_smoke_read(sr_smoke *smoke, int first, int count, sr_vec3 *centers) {
    // A ball that has just been placed has yet to move the flakes out, as the next step does first.
    sr_sphere ball = sr_ball_of(smoke->world);
    int live = 0;
    for (int done = 0; done < count; done += SR_BATCH) {
        int size = sr_min_int(SR_BATCH, count - done);
        sr_flakes_read(&smoke->flakes, first + done, size, smoke->batch);
        for (int i = 0; i < size; i++) {
            if (smoke->batch[i].mass > 0)
                centers[live++] = sr_outside(ball, smoke->batch[i].center);
        }
    }
    return live;
}
