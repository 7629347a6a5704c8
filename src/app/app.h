// The state of one element. Each element has a WASM instance of its own, and so its own `app`.
#pragma once

#include "gestures.h"
#include "governor.h"
#include "overlay.h"
#include "pacer.h"
#include "renderer.h"
#include "smoke.h"
#include "spawner.h"

#include <SDL.h>
#include <emscripten/emscripten.h>

// Marks what web/element/core.ts calls.
#define EXPORT EMSCRIPTEN_KEEPALIVE

// A scene being put together. The running one is untouched until it is committed.
typedef struct sr_draft {
    sr_world *world;
    sr_world_def def;
    sr_emitter_def emitter; // its ring also holds the next ring or filament to add
    sr_smoke_def smoke;
    bool states_count;
    sr_pose pose; // NaN where the scene is silent
    bool follows;
} sr_draft;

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
    sr_draft draft;

    sr_input input;
    sr_camera camera;
    sr_gestures gestures;
    sr_spawner spawner;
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
typedef enum sr_notice { SR_NOTICE_SPAWN, SR_NOTICE_CAMERA, SR_NOTICE_TOGGLE } sr_notice;

// library.js
void sr_notify(sr_notice notice);
void sr_connect_page(void);

// loop.c
void app_step(void);
int sr_planned_count(void);
void sr_seed_smoke(void);

// picture.c
sr_view sr_current_view(int width, int height);
void sr_draw_picture(double resolution);

// input.c
void app_poll(void);

// exchange.c: memory that the page and C pass arrays through. It grows, and is good until then.
void *app_buffer(int bytes);
const double *sr_put_in_buffer(const double *values, size_t bytes);

#define RETURN_LIST(...)                                                                           \
    return sr_put_in_buffer((const double[]){__VA_ARGS__}, sizeof((const double[]){__VA_ARGS__}))
