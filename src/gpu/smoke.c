#include "smoke.h"

#include "polygon.h"
#include "random.h"
#include "self_check.h"
#include "view.h"

#include <stdlib.h>

// The flow stirs a sheet into haze, so a lasting filament gets a new one as the old one fades.
static const double RENEWAL_PERIOD = 13;
// A filament with less time left than this keeps the smoke that it has.
static const double WORTH_RENEWING = 8;
// Smoke outlasts its filament by this long.
static const double LINGERING = 4;

// The origin moves once the filaments in view are this many of their sizes from it.
static const double FARTHEST_FROM_ORIGIN = 32;

enum { MOST_ON_CPU = 8192, BATCH = sizeof((sr_smoke *)0)->batch / sizeof(sr_float4) };

typedef struct arrival {
    double rolled, fade_in_time, head_start;
} arrival;

static const arrival WITH_SCENE = {.rolled = 3, .fade_in_time = 1, .head_start = 1};
static const arrival BY_HAND = {.rolled = 1, .fade_in_time = 0.3, .head_start = 0.17};
static const arrival EMITTED = {.rolled = 0.6, .fade_in_time = 0.9};
static const arrival RENEWED = {.rolled = 1.5, .fade_in_time = 3};

sr_smoke *sr_smoke_create(void) {
    sr_smoke *smoke = calloc(1, sizeof *smoke);
    if (!smoke) return NULL;
    sr_particles *particles = &smoke->particles;
    particles->uses_cpu =
        !sr_particles_init(particles) || !sr_feedback_is_right(particles, &smoke->shared);
    smoke->most_particles = particles->uses_cpu ? MOST_ON_CPU : SR_MAX_PARTICLES;
    return smoke;
}

void sr_smoke_destroy(sr_smoke *smoke) {
    if (smoke) sr_particles_release(&smoke->particles);
    free(smoke);
}

// Halves the count until the GPU has the memory.
static void share_particles(sr_smoke *smoke, int new_count, sr_vec3 origin, double time) {
    bool has_given = smoke->puffs.count > 0 && smoke->puffs.items[0].is_given;
    for (;;) {
        int given =
            has_given ? sr_min_int(smoke->puffs.items[0].grid.count, smoke->most_particles) : 0;
        int pool = sr_min_int(smoke->def.count, smoke->most_particles - given);
        smoke->shared = smoke->puffs;
        sr_puffs_share(&smoke->shared, new_count, pool, time);
        if (sr_particles_regrid(&smoke->particles, &smoke->shared, origin)) break;
        if (pool == 0) {
            smoke->shared.count = smoke->particles.count = 0;
            break;
        }
        smoke->most_particles = given + pool / 2;
    }
    smoke->puffs = smoke->shared;
}

static void write_points(sr_smoke *smoke, sr_grid grid, const sr_vec3 *points,
                         const sr_world *world) {
    sr_world_def def = sr_world_get_def(world);
    const sr_sheet *sheet = &smoke->sheet;
    for (int first = 0; first < grid.count; first += BATCH) {
        int count = sr_min_int(BATCH, grid.count - first);
        for (int i = 0; i < count; i++) {
            sr_vec3 point = points ? points[first + i] : sr_sheet_point(sheet, first + i);
            // Mirrored, a sheet keeps its area.
            if (def.has_floor && point.y < def.floor) point = sr_mirror_point(point, def.floor);
            double speed = points ? 0 : sheet->profile[(first + i) % sheet->rows].speed;
            smoke->batch[i] = sr_texel(sr_sub(point, smoke->particles.origin), speed);
        }
        sr_particles_write(&smoke->particles, grid.first + first, count, smoke->batch);
    }
}

static sr_puff puff_for(const sr_smoke *smoke, const sr_world *world, int index, arrival how) {
    sr_filament filament = sr_world_filament(world, index);
    double size = sr_filament_size(filament),
           length = sr_polygon_length(filament.points, filament.count);
    double time = sr_world_time(world);
    sr_random random = {(uint64_t)filament.serial * 1000 + (uint64_t)fmod(fabs(time), 1000)};
    return (sr_puff){
        .aspect = 0.05 * smoke->def.detail * length / size,
        .size = size,
        .mass = 0.72 * length * size * smoke->def.width,
        .seed = sr_random_unit(&random),
        .birth = time - how.head_start,
        .fade_in_time = how.fade_in_time,
        .expiry = time + (filament.lifetime > RENEWAL_PERIOD + WORTH_RENEWING
                              ? RENEWAL_PERIOD + WORTH_RENEWING
                              : filament.lifetime + LINGERING),
        .tag = filament.tag & SR_TAG_IS_COLOR ? filament.tag
                                              : (uint32_t)filament.serial % SR_TAG_IS_COLOR,
        .filament = index,
        .rolled = how.rolled,
    };
}

static void seed_new_puffs(sr_smoke *smoke, const sr_world *world) {
    for (const sr_puff *puff = smoke->puffs.items; puff < smoke->puffs.items + smoke->puffs.count;
         puff++) {
        if (puff->old_grid.count > 0) continue;
        sr_sheet_lay(
            &smoke->sheet,
            &(sr_sheet_def){
                .filament = sr_world_filament(world, puff->filament),
                .columns = puff->grid.columns > 0
                               ? puff->grid.columns
                               : sr_min_int(SR_MAX_COLUMNS, sr_max_int(3, puff->grid.count)),
                .rows = sr_max_int(1, puff->grid.rows),
                .width = smoke->def.width,
                .rolled = puff->rolled,
                .seed = puff->seed,
            });
        write_points(smoke, puff->grid, NULL, world);
    }
}

static sr_vec3 choose_origin(const sr_smoke *smoke, const sr_world *world, sr_vec3 focus) {
    sr_filament nearest = sr_world_filament(world, 0);
    if (nearest.count == 0) return smoke->particles.origin;
    for (int i = 1; i < sr_world_filament_count(world); i++) {
        sr_filament filament = sr_world_filament(world, i);
        if (sr_distance(filament.points[0], focus) < sr_distance(nearest.points[0], focus))
            nearest = filament;
    }
    double size = sr_polygon_length(nearest.points, nearest.count) / (2 * SR_PI);
    bool is_far =
        sr_distance(nearest.points[0], smoke->particles.origin) > FARTHEST_FROM_ORIGIN * size;
    return is_far ? nearest.points[0] : smoke->particles.origin;
}

// Returns how many puffs it has added.
static int add_puffs(sr_smoke *smoke, const sr_world *world, arrival how) {
    double time = sr_world_time(world);
    bool renews = time >= smoke->renewal_time;
    int64_t first_new = smoke->next_serial;
    int added = 0;
    for (int i = 0; i < sr_world_filament_count(world); i++) {
        sr_filament filament = sr_world_filament(world, i);
        bool is_new = filament.serial >= first_new;
        if (filament.serial >= smoke->next_serial) smoke->next_serial = filament.serial + 1;
        if (is_new && !filament.spawned) smoke->renewal_time = time + RENEWAL_PERIOD;
        if (!is_new && !(renews && filament.lifetime > WORTH_RENEWING)) continue;
        if (smoke->def.has_points && !filament.spawned) continue;
        sr_puffs_add(&smoke->puffs, puff_for(smoke, world, i, is_new ? how : RENEWED));
        added++;
    }
    if (renews) smoke->renewal_time = time + RENEWAL_PERIOD;
    return added;
}

static void update(sr_smoke *smoke, const sr_world *world, sr_vec3 focus, arrival how) {
    double time = sr_world_time(world);
    int added = add_puffs(smoke, world, how);
    sr_vec3 origin = choose_origin(smoke, world, focus);
    bool has_moved = sr_distance(origin, smoke->particles.origin) > 0;
    if (added == 0 && !has_moved && !sr_puffs_are_spent(&smoke->puffs, time)) return;
    share_particles(smoke, added, origin, time);
    seed_new_puffs(smoke, world);
}

void sr_smoke_update(sr_smoke *smoke, const sr_world *world, sr_vec3 focus, bool prompt) {
    update(smoke, world, focus, prompt ? BY_HAND : EMITTED);
}

static void add_given_points(sr_smoke *smoke, const sr_world *world) {
    int count = sr_min_int(smoke->def.point_count, smoke->most_particles);
    const sr_vec3 *points = smoke->def.points;
    sr_vec3 center = sr_polygon_center(points, count);
    double spread = 0;
    for (int i = 0; i < count; i++) spread += sr_norm_squared(sr_sub(points[i], center)) / count;
    double size = sr_or_default(sqrt(spread), 1);
    smoke->puffs.count = 1;
    smoke->puffs.items[0] = (sr_puff){.grid.count = count,
                                      .size = size,
                                      .mass = sr_min(4, 0.002 * count) * size * size,
                                      .is_given = true};
    // Regridding only makes room: it has nothing to copy from.
    if (sr_particles_regrid(&smoke->particles, &smoke->puffs, smoke->particles.origin)) {
        write_points(smoke, smoke->puffs.items[0].grid, points, world);
    } else {
        smoke->puffs.count = 0;
    }
}

static void advect(void *particles, const sr_flow *flow) { sr_particles_advect(particles, flow); }

void sr_smoke_reset(sr_smoke *smoke, sr_world *world, const sr_smoke_def *def, sr_vec3 focus) {
    smoke->def = *def;
    smoke->puffs.count = smoke->particles.count = 0;
    smoke->next_serial = 0;
    smoke->renewal_time = sr_world_time(world) + RENEWAL_PERIOD;
    smoke->particles.origin = (sr_vec3){0};
    smoke->particles.origin = choose_origin(smoke, world, focus);
    if (def->point_count > 0) add_given_points(smoke, world);
    update(smoke, world, focus, WITH_SCENE);
    sr_world_set_advector(world, advect, &smoke->particles);
}

void sr_smoke_set_count(sr_smoke *smoke, int count, double time) {
    if (count == smoke->def.count) return;
    smoke->def.count = count;
    share_particles(smoke, 0, smoke->particles.origin, time);
}

void sr_smoke_read(sr_smoke *smoke, int first, int count, sr_vec3 *positions) {
    for (int done = 0; done < count; done += BATCH) {
        int size = sr_min_int(BATCH, count - done);
        sr_particles_read(&smoke->particles, first + done, size, smoke->batch);
        for (int i = 0; i < size; i++)
            positions[done + i] = sr_add(smoke->particles.origin, sr_texel_point(smoke->batch[i]));
    }
}
