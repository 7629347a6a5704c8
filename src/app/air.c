// Changes to the air of the running scene, and to its ball.
#include "app.h"

EXPORT sr_world_def app_world(void) { return sr_world_get_def(app.world); }

EXPORT sr_error app_set_air(sr_air air) { return sr_world_set_air(app.world, air); }

EXPORT sr_error app_set_ball(const sr_ball *ball) {
    app.needs_picture = true;
    return sr_world_set_ball(app.world, ball);
}

EXPORT void app_remove_ball(void) { app_set_ball(NULL); }

void sr_tell_of_displacement(void) {
    if (app.has_told_of_displacement || sr_world_counters(app.world).displaced == 0) return;
    app.has_told_of_displacement = true;
    sr_notify(SR_NOTICE_DISPLACED);
}
