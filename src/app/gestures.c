#include "gestures.h"

#include "vec3.h"

#include <stddef.h>

// The velocity at release is a mean over about this many seconds.
static const double FLING_TIME = 0.06;
static const double FASTEST_FLING = 2.5;

static sr_spot difference(sr_spot a, sr_spot b) { return (sr_spot){a.x - b.x, a.y - b.y}; }
static double separation(sr_spot a, sr_spot b) { return hypot(a.x - b.x, a.y - b.y); }

static sr_pointer *find_pointer(sr_gestures *g, int64_t id) {
    for (int i = 0; i < g->pointer_count; i++) {
        if (g->pointers[i].id == id) return &g->pointers[i];
    }
    return NULL;
}

void sr_gesture_down(sr_gestures *g, sr_camera *camera, sr_pointer pointer, bool pans,
                     double slop) {
    // A second button, or a release that never arrived.
    if (find_pointer(g, pointer.id)) g->pointer_count = 0;
    camera->spin = g->velocity = (sr_spot){0};
    if (g->pointer_count == 2) return;
    g->pointers[g->pointer_count++] = pointer;
    g->press = pointer;
    g->slop = slop;
    if (g->pointer_count == 2) g->gesture = SR_PINCHING;
    else g->gesture = pans ? SR_PANNING : SR_PRESSING;
}

static void track_velocity(sr_gestures *g, sr_spot drag, double seconds) {
    double memory = exp(-seconds / FLING_TIME);
    g->velocity = (sr_spot){memory * g->velocity.x + drag.x / FLING_TIME,
                            memory * g->velocity.y + drag.y / FLING_TIME};
}

void sr_gesture_move(sr_gestures *g, sr_camera *camera, sr_pointer pointer) {
    sr_pointer *last = find_pointer(g, pointer.id);
    if (!last) return;
    if (g->gesture == SR_PRESSING) {
        if (separation(pointer.spot, g->press.spot) <= g->slop) return;
        g->gesture = g->has_tool ? SR_WIELDING : SR_ORBITING;
    }
    sr_spot drag = difference(pointer.spot, last->spot);
    if (g->gesture == SR_ORBITING) {
        sr_camera_orbit(camera, drag);
        track_velocity(g, drag, pointer.time - last->time);
    } else if (g->gesture == SR_PANNING && (drag.x != 0 || drag.y != 0)) {
        sr_camera_pan(camera, drag);
    } else if (g->pointer_count == 2) {
        sr_spot other = g->pointers[last == g->pointers].spot;
        sr_camera_zoom(camera, (separation(last->spot, other) + g->slop) /
                                   (separation(pointer.spot, other) + g->slop));
        sr_camera_pan(camera, (sr_spot){drag.x / 2, drag.y / 2});
    }
    *last = pointer;
}

bool sr_gesture_up(sr_gestures *g, sr_camera *camera, sr_pointer pointer) {
    sr_pointer *last = find_pointer(g, pointer.id);
    if (!last) return false;
    sr_gesture_move(g, camera, pointer);
    *last = g->pointers[--g->pointer_count];
    // The finger that stays after a pinch does nothing.
    if (g->pointer_count > 0) return false;

    double speed = hypot(g->velocity.x, g->velocity.y);
    if (speed > 0.3) {
        double scale = sr_min(1, FASTEST_FLING / speed);
        camera->spin = (sr_spot){scale * g->velocity.x, scale * g->velocity.y};
    }
    bool is_click = g->gesture == SR_PRESSING;
    g->gesture = SR_IDLE;
    return is_click;
}
