// SDL's events, turned into gestures and commands.
#include "app.h"

// Fingers count from zero.
enum { MOUSE = -1 };

// How far a press may stray and still be a click, in CSS pixels.
static const double MOUSE_SLOP = 5, FINGER_SLOP = 12;

static double pixels_in_spot(void) { return sr_min(app.width, app.height) / 2; }

// x and y run from 0 to 1, from the top left.
static sr_pointer pointer_at(int64_t id, double x, double y, Uint32 timestamp) {
    sr_spot spot = {(x - 0.5) * app.width / pixels_in_spot(),
                    (0.5 - y) * app.height / pixels_in_spot()};
    return (sr_pointer){id, spot, timestamp / 1000.0};
}

static sr_pointer mouse_at(int x, int y, Uint32 timestamp) {
    int width = 1, height = 1;
    SDL_GetWindowSize(app.window, &width, &height);
    return pointer_at(MOUSE, (x + 0.5) / width, (y + 0.5) / height, timestamp);
}

static sr_pointer button_at(const SDL_MouseButtonEvent *button) {
    return pointer_at(MOUSE, app.input.x, app.input.y, button->timestamp);
}

static sr_pointer finger_at(const SDL_TouchFingerEvent *finger) {
    return pointer_at(finger->fingerId, finger->x, finger->y, finger->timestamp);
}

static void spawn(sr_spot spot, double held) {
    if (sr_spawner_fire(&app.spawner, app.world, app.camera.pose, spot, held)) return;
    if (app.smoke) sr_smoke_update(app.smoke, app.camera.pose.target, SR_BY_HAND);
    sr_notify(SR_NOTICE_SPAWN);
}

static void release(sr_pointer pointer) {
    sr_gesture gesture = app.gestures.gesture;
    if (sr_gesture_up(&app.gestures, &app.camera, pointer))
        spawn(app.gestures.press.spot, pointer.time - app.gestures.press.time);
    else if (gesture != SR_IDLE) sr_notify(SR_NOTICE_CAMERAMOVE);
}

static void nudge(sr_spot drag) {
    if (app.input.is_shifted) sr_camera_pan(&app.camera, drag);
    else sr_camera_orbit(&app.camera, drag);
    sr_notify(SR_NOTICE_CAMERAMOVE);
}

// For a pinch, browsers report the logarithm of its scale as the steps.
static void turn_wheel(double steps) {
    sr_camera_zoom(&app.camera,
                   exp(app.input.is_pinching ? -steps : -0.14 * sr_clamp(steps, -5, 5)));
}

// web/element/input.ts lets only these keys, and the characters below, reach SDL.
static void press_key(SDL_Keycode key) {
    const double step = 0.08;
    switch (key) {
    case SDLK_LEFT: nudge((sr_spot){step, 0}); break;
    case SDLK_RIGHT: nudge((sr_spot){-step, 0}); break;
    case SDLK_UP: nudge((sr_spot){0, -step}); break;
    case SDLK_DOWN: nudge((sr_spot){0, step}); break;
    case SDLK_RETURN:
    case SDLK_KP_ENTER: spawn((sr_spot){0}, 0); break;
    default: break;
    }
}

// As text, these are the same on every keyboard layout.
static void type_character(char character) {
    if (character == ' ') sr_notify(SR_NOTICE_TOGGLE);
    if (character == '0') sr_camera_reset(&app.camera, app.world);
    if (character == '+' || character == '=') sr_camera_zoom(&app.camera, 1 / 1.15);
    if (character == '-') sr_camera_zoom(&app.camera, 1.15);
}

// Returns false if the picture stays as it is.
static bool handle(const SDL_Event *event) {
    sr_gestures *gestures = &app.gestures;
    const SDL_MouseButtonEvent *button = &event->button;
    switch (event->type) {
    case SDL_MOUSEBUTTONDOWN:
        sr_gesture_down(gestures, &app.camera, button_at(button),
                        button->button != SDL_BUTTON_LEFT || app.input.is_shifted,
                        MOUSE_SLOP / pixels_in_spot());
        return false;
    case SDL_MOUSEMOTION:
        sr_gesture_move(gestures, &app.camera,
                        mouse_at(event->motion.x, event->motion.y, event->motion.timestamp));
        return gestures->gesture != SR_IDLE;
    case SDL_MOUSEBUTTONUP: release(button_at(button)); return true;
    case SDL_MOUSEWHEEL: turn_wheel(event->wheel.preciseY); return true;
    case SDL_FINGERDOWN:
        sr_gesture_down(gestures, &app.camera, finger_at(&event->tfinger), false,
                        FINGER_SLOP / pixels_in_spot());
        return true;
    case SDL_FINGERMOTION:
        sr_gesture_move(gestures, &app.camera, finger_at(&event->tfinger));
        return true;
    case SDL_FINGERUP: release(finger_at(&event->tfinger)); return true;
    case SDL_KEYDOWN: press_key(event->key.keysym.sym); return true;
    case SDL_TEXTINPUT: type_character(event->text.text[0]); return true;
    default: return false;
    }
}

EXPORT void app_poll(void) {
    SDL_Event event;
    while (SDL_PollEvent(&event)) app.needs_picture |= handle(&event);
}

// SDL reports a touch that the browser has taken over as an ordinary release.
EXPORT void app_cancel_gesture(void) {
    app_poll();
    app.gestures = (sr_gestures){0};
    app.needs_picture = true;
}

// Call this before SDL hears of the event.
EXPORT void app_note_input(sr_input input) {
    app_poll(); // earlier events go with the earlier state
    app.input = input;
}
