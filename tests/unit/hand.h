// A visitor's hand on a world, joined up as src/app/input.c does it.
#pragma once

#include "tools.h"

typedef struct hand {
    sr_world *world;
    sr_camera camera;
    sr_ring_def ring;
    sr_gestures gestures;
    sr_tools tools;
    int spawns;
} hand;

// It looks along −z, and a spot spans two units.
static inline hand hand_in(const sr_world_def *def, sr_tool tool) {
    return (hand){.world = sr_world_create(def),
                  .camera.pose.distance = 6.25,
                  .ring = {.strength = 1, .thickness = 0.07},
                  .gestures.has_tool = true,
                  .tools.tool = tool};
}

static inline sr_setting hand_setting(const hand *h) {
    return (sr_setting){h->world, h->camera.pose, &h->ring, false};
}

// The first call presses.
static inline void hand_drag(hand *h, sr_spot spot, double time) {
    sr_pointer pointer = {0, spot, time};
    if (h->gestures.gesture == SR_IDLE)
        sr_gesture_down(&h->gestures, &h->camera, pointer, false, 0.02);
    else sr_gesture_move(&h->gestures, &h->camera, pointer);
    sr_tools_follow(&h->tools, hand_setting(h), &h->gestures);
}

static inline void hand_release(hand *h) {
    sr_gesture_up(&h->gestures, &h->camera, h->gestures.pointers[0]);
    h->spawns += sr_tools_release(&h->tools, hand_setting(h)) == SR_DEED_SPAWN;
}
