// Loading a scene, piece by piece, and adding rings to the running one.
#include "app.h"

#include "vec3.h"

#include <stdlib.h>
#include <string.h>

static const char NO_MEMORY[] = "scene: expected to fit in this device's memory";

EXPORT void app_discard_draft(void) {
    sr_world_destroy(app.draft.world);
    app.draft = (sr_draft){.pose = {{NAN, NAN, NAN}, NAN, NAN, NAN}};
}

EXPORT sr_error app_create_draft(void) {
    sr_error error = sr_world_def_check(&app.draft.def);
    if (error) return error;
    app.draft.world = sr_world_create(&app.draft.def);
    return app.draft.world ? NULL : NO_MEMORY;
}

// Each of the five below uses the draft's ring up.
static sr_error finish(sr_error error) {
    app.draft.emitter = (sr_emitter_def){0};
    return error;
}

EXPORT void app_set_wave(int index, int mode, double radial, double axial, double phase) {
    app.draft.emitter.ring.waves[index] = (sr_wave){mode, radial, axial, phase};
}

EXPORT sr_error app_add_ring(void) {
    return finish(sr_world_add_ring(app.draft.world, &app.draft.emitter.ring));
}

EXPORT sr_error app_add_emitter(void) {
    return finish(sr_world_add_emitter(app.draft.world, &app.draft.emitter));
}

EXPORT sr_error app_add_source(void) {
    const sr_ring_def *circle = &app.draft.emitter.ring;
    sr_smoke_def *smoke = &app.draft.smoke;
    if (smoke->source_count == SR_MAX_SOURCES) return finish("sources: expected at most 64");
    smoke->sources[smoke->source_count++] =
        (sr_smoke_source){circle->center, circle->normal, circle->radius, circle->tag};
    return finish(NULL);
}

EXPORT sr_error app_add_filament(const sr_vec3 *points, int count, bool spawned) {
    const sr_ring_def *like = &app.draft.emitter.ring;
    sr_filament_def def = {.points = points,
                           .count = count,
                           .strength = like->strength,
                           .thickness = like->thickness,
                           .lifetime = like->lifetime,
                           .spacing = like->spacing,
                           .inert = like->inert,
                           .tag = like->tag,
                           .smoke = like->smoke,
                           .invisible = like->invisible,
                           .buoyancy = like->buoyancy};
    return finish(
        (spawned ? sr_world_spawn_filament : sr_world_add_filament)(app.draft.world, &def));
}

EXPORT void app_set_opening_aside(void) { sr_world_set_opening_aside(app.draft.world); }

EXPORT sr_error app_spawn_ring(void) {
    sr_error error = finish(sr_world_spawn_ring(app.world, &app.draft.emitter.ring));
    if (!error && app.smoke) sr_smoke_update(app.smoke, app.camera.pose.target, SR_BY_HAND);
    app.needs_picture |= !error;
    return error;
}

static double or_framed(double stated, double framed) { return isnan(stated) ? framed : stated; }

// Widens a framing to hold a source, and the smoke that the wind takes from it.
static sr_pose with_source(sr_pose pose, sr_smoke_source source, bool is_all) {
    sr_vec3 half_trail = sr_scale(0.4 * SR_LIFETIME, sr_world_get_def(app.world).wind);
    sr_vec3 center = sr_add(source.center, half_trail);
    double radius = sr_norm(half_trail) + 3 * source.radius;
    if (is_all) pose = (sr_pose){center, 0, 0, pose.pitch};
    return sr_pose_holding(pose, center, radius);
}

static sr_pose home_pose(sr_pose stated) {
    sr_pose framed = sr_pose_framing(app.world);
    for (int i = 0; i < app.smoke_def.source_count; i++) {
        bool is_all = i == 0 && sr_world_filament_count(app.world) == 0;
        framed = with_source(framed, sr_source_with_defaults(app.smoke_def.sources[i]), is_all);
    }
    return (sr_pose){
        isnan(stated.target.x) ? framed.target : stated.target,
        or_framed(stated.distance, framed.distance),
        or_framed(stated.yaw, framed.yaw),
        or_framed(stated.pitch, framed.pitch),
    };
}

// A little more than the fastest smoke has, as it is fed.
static double hottest_speed(void) {
    double speed = 0;
    for (int i = 0; i < sr_world_filament_count(app.world); i++) {
        sr_orbit orbit = sr_feed_orbit(sr_world_filament(app.world, i), app.smoke_def.width);
        speed = sr_max(speed, orbit.radius * orbit.turning);
    }
    return 1.6 * sr_or_default(speed, 0.4) + sr_norm(sr_world_get_def(app.world).wind);
}

// `points` are the smoke's, if the draft says that it has some.
EXPORT sr_error app_commit_draft(const sr_vec3 *points) {
    // They are kept, to seed the smoke again after a lost context.
    size_t bytes = (size_t)app.draft.smoke.point_count * sizeof(sr_vec3);
    sr_vec3 *kept = malloc(bytes + 1);
    if (!kept) return NO_MEMORY;
    free((void *)app.smoke_def.points);
    app.smoke_def = app.draft.smoke;
    app.smoke_def.points = memcpy(kept, points, bytes);
    app.states_count = app.draft.states_count;

    sr_world *old = app.world;
    app.world = app.draft.world;
    app.draft.world = old;
    app.camera = sr_camera_for(app.world, home_pose(app.draft.pose), app.draft.follows);
    app.speed_scale = hottest_speed();
    app.spawner = (sr_spawner){.ring = app.spawner.ring};
    app.pacer.lead = 0;
    app.overlay.count = 0;
    sr_seed_smoke();
    return NULL;
}

// A negative count leaves it to the governor.
EXPORT void app_set_particle_count(int count) {
    app.states_count = count >= 0;
    app.smoke_def.count = count >= 0 ? count : sr_governor_quality(&app.governor).particles;
    if (!app.smoke) return;
    if (app.smoke->supply.def.count == 0) sr_seed_smoke();
    sr_smoke_set_count(app.smoke, app.smoke_def.count);
    app.needs_picture = true;
}
