// The window, the GL context, and the frame: input, filaments, particles, the picture.
#include "app.h"

sr_app app;

static const char NO_WEBGL[] = "This browser has no WebGL2, or has it switched off.";

// The flakes that the next smoke will have.
int sr_planned_count(void) {
    const sr_smoke_def *def = &app.smoke_def;
    int slots = app.states_count ? def->count : sr_governor_quality(&app.governor).particles;
    return def->point_count + (def->has_points && def->source_count == 0 ? 0 : slots);
}

void sr_seed_smoke(void) {
    if (!app.smoke) return;
    if (!app.states_count) app.smoke_def.count = sr_governor_quality(&app.governor).particles;
    sr_smoke_reset(app.smoke, app.world, &app.smoke_def, app.camera.pose.target);
    app.needs_picture = true;
}

void sr_show_arrival(void) {
    if (app.smoke) sr_smoke_update(app.smoke, app.camera.pose.target, SR_BY_HAND);
    app.needs_picture = true;
}

EXPORT void app_step(void) {
    sr_tools_step(&app.tools, sr_current_setting());
    sr_world_set_clock(app.world, app.stats.is_on ? emscripten_get_now : NULL);
    sr_world_step(app.world);
    sr_camera_follow(&app.camera, app.world);
    if (app.smoke) sr_smoke_update(app.smoke, app.camera.pose.target, SR_BY_ITSELF);
    sr_tell_of_displacement();
    app.needs_picture = true;
}

// One frame of a video, which takes every step that it is due however long they take.
EXPORT void app_advance(double seconds) {
    sr_pacer *pacer = &app.pacer;
    int steps = sr_pacer_advance(pacer, seconds, app.speed, sr_world_get_def(app.world).time_step);
    for (int i = 0; i < steps; i++) app_step();
}

static sr_load current_load(void) {
    return (sr_load){.edges = sr_world_counters(app.world).edges,
                     .pixels = app.width * app.height * sr_square(sr_min(app.pixel_ratio, 2)),
                     // Where there are no flakes, a fast frame says nothing about more of them.
                     .is_count_fixed =
                         app.states_count || !sr_supply_is_wanted(&app.smoke->supply)};
}

static void play(double seconds) {
    sr_governor_observe(&app.governor, seconds, current_load());
    if (!app.states_count)
        sr_smoke_set_count(app.smoke, sr_governor_quality(&app.governor).particles);

    app.stats.frame = 1000 * seconds;
    app.stats.steps =
        sr_pacer_advance(&app.pacer, seconds, app.speed, sr_world_get_def(app.world).time_step);
    // A scene too heavy for the CPU slows down, and leaves the page its turn.
    double deadline = emscripten_get_now() + 100;
    for (int i = 0; i < app.stats.steps && (i == 0 || emscripten_get_now() < deadline); i++)
        app_step();
    app.needs_picture = true;
}

// The page calls this for each frame of the window that the element is seen in.
EXPORT void app_frame(double milliseconds) {
    // Another window has another clock.
    double seconds = sr_max(0, milliseconds - app.last_frame_time) / 1000;
    app.last_frame_time = milliseconds;

    app_poll();
    sr_tell_of_displacement();
    if (app.is_held || !app.renderer) return;
    bool is_moving = sr_camera_coast(&app.camera, seconds) || app.gestures.gesture == SR_PRESSING;
    if (app.is_paused) app.pacer.lead = 0;
    else play(seconds);
    if (app.needs_picture || is_moving)
        sr_draw_picture(app.is_paused ? 1 : sr_governor_quality(&app.governor).resolution);
}

// After a lost context this only frees memory, and Emscripten's records of the GL objects.
EXPORT void app_release_graphics(void) {
    sr_world_set_advector(app.world, NULL, NULL);
    sr_smoke_destroy(app.smoke);
    sr_renderer_destroy(app.renderer);
    app.smoke = NULL;
    app.renderer = NULL;
}

// Builds all that lives in the GL context: at the start, and again when it is restored.
EXPORT sr_error app_create_graphics(void) {
    app_release_graphics();
    app.has_float_targets = sr_enable_float_targets();
    sr_take_errors(); // those from the lost context
    app.renderer = sr_renderer_create(app.has_float_targets);
    app.smoke = app.renderer ? sr_smoke_create() : NULL;
    if (!app.smoke) {
        app_release_graphics();
        return "This device's WebGL2 could not build the smoke's shaders.";
    }
    sr_seed_smoke();
    return NULL;
}

static bool open_window(void) {
    sr_connect_page();
    SDL_SetHint(SDL_HINT_EMSCRIPTEN_KEYBOARD_ELEMENT, "#canvas");
    SDL_SetHint(SDL_HINT_TOUCH_MOUSE_EVENTS, "0");
    if (SDL_Init(SDL_INIT_VIDEO) != 0) return false;
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_PROFILE_MASK, SDL_GL_CONTEXT_PROFILE_ES);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, 3);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, 0);
    SDL_GL_SetAttribute(SDL_GL_ALPHA_SIZE, 8);
    SDL_GL_SetAttribute(SDL_GL_DEPTH_SIZE, 0);
    // A title would replace the host page's.
    app.window = SDL_CreateWindow(NULL, 0, 0, 300, 150, SDL_WINDOW_OPENGL);
    return app.window != NULL;
}

// Apart from the start, because an element that stays hidden needs no context.
EXPORT sr_error app_open_context(void) {
    app.context = SDL_GL_CreateContext(app.window);
    return app.context ? NULL : NO_WEBGL;
}

EXPORT sr_error app_start(void) {
    app.width = 300;
    app.height = 150;
    app.pixel_ratio = app.speed = app.speed_scale = 1;
    app.look.color_count = 1;
    app.is_held = true;
    app.governor = sr_governor_start();
    app.world = sr_world_create(&(sr_world_def){0});
    if (!app.world) return "There is not enough memory.";
    app.camera = sr_camera_for(app.world, sr_pose_framing(app.world), false);
    return open_window() ? NULL : NO_WEBGL;
}

// Removes SDL's listeners. The memory goes with the instance.
EXPORT void app_stop(void) {
    if (app.context) app_release_graphics();
    SDL_GL_DeleteContext(app.context);
    SDL_DestroyWindow(app.window);
    SDL_Quit();
}
