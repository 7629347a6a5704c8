// Builds a world beside the running one, swaps it in, and adds to the running one.
#include "app.h"

#include "vec3.h"

#include <stdlib.h>
#include <string.h>

// A tag that has this is a colour, 0xRRGGBB.
enum { SR_COLOR_TAG = SR_TAG_IS_COLOR };

// All of a scene but its world.
typedef struct sr_staging {
    sr_smoke_def smoke;
    bool states_count;
    sr_pose pose; // NaN where the scene is silent
    bool follows;
} sr_staging;

EXPORT sr_error app_check_world(const sr_world_def *def) { return sr_world_def_check(def); }
EXPORT sr_world *app_create_draft(const sr_world_def *def) { return sr_world_create(def); }
EXPORT void app_discard_draft(sr_world *draft) { sr_world_destroy(draft); }
EXPORT void app_set_opening_aside(sr_world *draft) { sr_world_set_opening_aside(draft); }

EXPORT sr_error app_add_ring(sr_world *draft, const sr_ring_def *ring) {
    return sr_world_add_ring(draft, ring);
}

EXPORT sr_error app_add_emitter(sr_world *draft, const sr_emitter_def *emitter) {
    return sr_world_add_emitter(draft, emitter);
}

EXPORT sr_error app_add_filament(sr_world *draft, const sr_filament_def *filament, bool spawned) {
    return (spawned ? sr_world_spawn_filament : sr_world_add_filament)(draft, filament);
}

static sr_error shown(sr_error error) {
    if (!error) sr_show_arrival();
    return error;
}

EXPORT sr_error app_spawn_ring(const sr_ring_def *ring) {
    return shown(sr_world_spawn_ring(app.world, ring));
}

EXPORT sr_error app_spawn_filament(const sr_filament_def *filament) {
    return shown(sr_world_spawn_filament(app.world, filament));
}

static double or_framed(double stated, double framed) { return isnan(stated) ? framed : stated; }

// Widens a framing to hold a source or the ball, and the smoke that the wind takes from it.
static sr_pose with_trail(sr_pose pose, sr_sphere start, bool is_all) {
    sr_vec3 half_trail = sr_scale(0.4 * SR_LIFETIME, sr_world_get_def(app.world).wind);
    sr_vec3 center = sr_add(start.center, half_trail);
    double radius = sr_norm(half_trail) + start.radius;
    if (is_all) pose = (sr_pose){center, 0, 0, pose.pitch};
    return sr_pose_holding(pose, center, radius);
}

static sr_pose home_pose(sr_pose stated) {
    sr_pose framed = sr_pose_framing(app.world);
    bool is_empty = sr_world_filament_count(app.world) == 0;
    for (int i = 0; i < app.smoke_def.source_count; i++, is_empty = false) {
        sr_smoke_source source = sr_source_with_defaults(app.smoke_def.sources[i]);
        framed = with_trail(framed, (sr_sphere){source.center, 3 * source.radius}, is_empty);
    }
    sr_sphere ball = sr_ball_of(app.world);
    if (ball.radius > 0)
        framed = with_trail(framed, (sr_sphere){ball.center, 2 * ball.radius}, is_empty);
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

// On success, the draft is the app's.
EXPORT sr_error app_commit_draft(sr_world *draft, const sr_staging *staging) {
    // The smoke's points are kept, to seed it again after a lost context.
    size_t bytes = (size_t)staging->smoke.point_count * sizeof(sr_vec3);
    sr_vec3 *kept = malloc(bytes + 1);
    if (!kept) return "scene: expected to fit in this device's memory";
    free((void *)app.smoke_def.points);
    app.smoke_def = staging->smoke;
    app.smoke_def.points = bytes ? memcpy(kept, staging->smoke.points, bytes) : kept;
    app.states_count = staging->states_count;

    sr_world_destroy(app.world);
    app.world = draft;
    app.camera = sr_camera_for(app.world, home_pose(staging->pose), staging->follows);
    app.speed_scale = hottest_speed();
    app.spawner = (sr_spawner){.ring = app.spawner.ring};
    app.tools.grip = (sr_grip){0};
    app.pacer.lead = 0;
    app.overlay.count = 0;
    app.has_told_of_displacement = false;
    sr_seed_smoke();
    return NULL;
}
