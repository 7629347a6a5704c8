// What the page chooses: the size, the look, the settings and the camera.
#include "app.h"

#include <string.h>

// A paused picture is drawn again only for a true change.
static void choose(void *choice, const void *value, size_t size) {
    app.needs_picture |= memcmp(choice, value, size) != 0;
    memcpy(choice, value, size);
}

EXPORT void app_resize(double width, double height, double pixel_ratio) {
    choose(&app.width, &width, sizeof width);
    choose(&app.height, &height, sizeof height);
    choose(&app.pixel_ratio, &pixel_ratio, sizeof pixel_ratio);
}

EXPORT void app_set_look(const sr_look *look) { choose(&app.look, look, sizeof *look); }

EXPORT void app_set_pace(double speed, bool is_paused) {
    app.speed = speed;
    choose(&app.is_paused, &is_paused, sizeof is_paused);
}

EXPORT void app_set_clicked_ring(const sr_ring_def *ring) { app.spawner.ring = *ring; }

EXPORT void app_hold(bool is_held) { app.is_held = is_held; }

// A negative count leaves it to the governor.
EXPORT void app_set_particle_count(int count) {
    app.states_count = count >= 0;
    app.smoke_def.count = count >= 0 ? count : sr_governor_quality(&app.governor).particles;
    if (!app.smoke) return;
    if (app.smoke->supply.def.count == 0) sr_seed_smoke();
    sr_smoke_set_count(app.smoke, app.smoke_def.count);
    app.needs_picture = true;
}

// A new target ends the following, as panning does.
EXPORT void app_set_pose(sr_pose pose) {
    if (sr_distance(pose.target, app.camera.pose.target) > 0) app.camera.follows = false;
    app.camera.spin = (sr_spot){0};
    choose(&app.camera.pose, &pose, sizeof pose);
}

EXPORT void app_reset_camera(void) {
    sr_camera_reset(&app.camera, app.world);
    app.needs_picture = true;
}
