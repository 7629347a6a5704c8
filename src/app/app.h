// The state of one element. Each element has a WASM instance of its own, and so its own `app`.
#pragma once

#include "boundary.h"
#include "gestures.h"
#include "governor.h"
#include "overlay.h"
#include "pacer.h"
#include "renderer.h"
#include "smoke.h"
#include "spawner.h"
#include "tools.h"

#include <SDL.h>

typedef struct sr_stats {
    bool is_on;
    double frame, draw; // in milliseconds; `draw` is the time to issue the calls
    int steps;
    int pictures, allocations; // so far
} sr_stats;

// The state at the latest key, button or wheel event, from the page, which knows it better than
// SDL.
typedef struct sr_input {
    double x, y; // from 0 to 1, from the top left
    bool is_shifted;
    bool is_pinching; // on a trackpad, which SDL takes for a wheel
} sr_input;

typedef struct sr_app {
    SDL_Window *window;
    SDL_GLContext context;
    double width, height, pixel_ratio; // of the element, in CSS pixels
    bool has_float_targets;
    sr_smoke *smoke; // these two are NULL while the context is lost
    sr_renderer *renderer;

    sr_world *world;
    sr_smoke_def smoke_def;
    bool states_count;
    double speed_scale;
    bool has_told_of_displacement; // once in a scene is enough

    sr_input input;
    sr_camera camera;
    sr_gestures gestures;
    sr_spawner spawner;
    sr_tools tools;
    sr_pacer pacer;
    sr_governor governor;
    sr_look look;
    sr_stats stats;
    sr_overlay overlay;

    double speed;
    bool is_paused;
    bool is_held; // the page is stepping or recording, and the loop keeps out

    bool needs_picture;
    double last_frame_time;
} sr_app;

extern sr_app app;

// What the page is told of.
typedef enum sr_notice {
    SR_NOTICE_SPAWN,
    SR_NOTICE_CAMERAMOVE,
    SR_NOTICE_TOGGLE,
    SR_NOTICE_DISPLACED,
    SR_NOTICE_CHANGE,
    SR_NOTICE_SOLIDLESS, // the ball tool was used under the paper's method
} sr_notice;

// library.js
void sr_notify(sr_notice notice);
void sr_connect_page(void);

// loop.c
void app_step(void);
int sr_planned_count(void);
void sr_seed_smoke(void);
// Call this after a filament has been spawned by hand.
void sr_show_arrival(void);

// air.c
void sr_tell_of_displacement(void);

// picture.c
sr_pose sr_shown_pose(void);
sr_view sr_current_view(int width, int height);
void sr_draw_picture(double resolution);

// input.c
sr_setting sr_current_setting(void);
void app_poll(void);
