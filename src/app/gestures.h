// Tells clicks from drags and pinches, for the mouse and for fingers alike.
#pragma once

#include "camera.h"

// Fingers count from zero.
enum {
    SR_MOUSE_POINTER = -1,
    SR_HOVERING_POINTER = -2,
    SR_KEYS_POINTER = -3,
    SR_BALL_POINTER = -4
};

typedef struct sr_pointer {
    int64_t id;
    sr_spot spot;
    double time; // in seconds
} sr_pointer;

typedef enum sr_gesture {
    SR_IDLE,
    SR_PRESSING,
    SR_ORBITING,
    SR_WIELDING,
    SR_PANNING,
    SR_PINCHING
} sr_gesture;

typedef struct sr_gestures {
    bool has_tool; // which a drag wields, in place of orbiting
    sr_gesture gesture;
    sr_pointer pointers[2];
    int pointer_count;
    sr_pointer press;
    double slop;      // how far a press may stray and still be a click
    sr_spot velocity; // of the orbiting pointer
} sr_gestures;

void sr_gesture_down(sr_gestures *gestures, sr_camera *camera, sr_pointer pointer, bool pans,
                     double slop);
void sr_gesture_move(sr_gestures *gestures, sr_camera *camera, sr_pointer pointer);
// Returns true if this completes a click, which `press` then describes.
bool sr_gesture_up(sr_gestures *gestures, sr_camera *camera, sr_pointer pointer);
