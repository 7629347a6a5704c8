// Loading a scene, piece by piece, and adding rings to the running one.
#include "app.h"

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

// Each of the four below uses the draft's ring up.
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

EXPORT sr_error app_add_filament(const sr_vec3 *points, int count, bool spawned) {
    const sr_ring_def *like = &app.draft.emitter.ring;
    sr_filament_def def = {points,         count,         like->strength, like->thickness,
                           like->lifetime, like->spacing, like->inert,    like->tag};
    return finish(
        (spawned ? sr_world_spawn_filament : sr_world_add_filament)(app.draft.world, &def));
}

EXPORT void app_set_opening_aside(void) { sr_world_set_opening_aside(app.draft.world); }

EXPORT sr_error app_spawn_ring(void) {
    sr_error error = finish(sr_world_spawn_ring(app.world, &app.draft.emitter.ring));
    if (!error && app.smoke) sr_smoke_update(app.smoke, app.world, app.camera.pose.target, true);
    app.needs_picture |= !error;
    return error;
}

static double or_framed(double stated, double framed) { return isnan(stated) ? framed : stated; }

static sr_pose home_pose(sr_pose stated) {
    sr_pose framed = sr_pose_framing(app.world);
    return (sr_pose){
        isnan(stated.target.x) ? framed.target : stated.target,
        or_framed(stated.distance, framed.distance),
        or_framed(stated.yaw, framed.yaw),
        or_framed(stated.pitch, framed.pitch),
    };
}

// About the speed at the edge of the fastest core: Γ / 4πa.
static double hottest_speed(void) {
    double speed = 0;
    for (int i = 0; i < sr_world_filament_count(app.world); i++) {
        sr_filament filament = sr_world_filament(app.world, i);
        speed = sr_max(
            speed, fabs(filament.strength) /
                       (4 * SR_PI * sr_max(filament.thickness, 0.08 * sr_filament_size(filament))));
    }
    return 1.5 * sr_or_default(speed, 1);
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
    if (app.smoke->def.count == 0) sr_seed_smoke();
    sr_smoke_set_count(app.smoke, app.smoke_def.count, sr_world_time(app.world));
    app.needs_picture = true;
}
