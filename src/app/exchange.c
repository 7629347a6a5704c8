// How the page reads and writes the app's numbers: by name, so that it knows no struct's layout.
#include "app.h"

#include <stdlib.h>
#include <string.h>

typedef enum kind { DOUBLE, INTEGER, UNSIGNED, FLAG } kind;

typedef struct property {
    const char *name;
    void *address;
    kind kind;
    int count;
} property;

// clang-format off
// NOLINTBEGIN(bugprone-macro-parentheses): the paths are spelt out as names
#define KIND(value) _Generic(value, double: DOUBLE, int: INTEGER, unsigned: UNSIGNED, bool: FLAG)
#define ONE(path) {#path, &app.path, KIND(app.path), 1}
#define VECTOR(path) {#path, &app.path, DOUBLE, 3}
#define POSE(path) VECTOR(path.target), ONE(path.distance), ONE(path.yaw), ONE(path.pitch)
#define RING(path) VECTOR(path.center), VECTOR(path.normal), ONE(path.radius), ONE(path.vertices), \
    ONE(path.strength), ONE(path.thickness), ONE(path.lifetime), ONE(path.spacing), \
    ONE(path.inert), ONE(path.tag), ONE(path.smoke), ONE(path.invisible)
// NOLINTEND(bugprone-macro-parentheses)

static const property PROPERTIES[] = {
    ONE(width), ONE(height), ONE(pixel_ratio), ONE(speed),
    ONE(is_paused), ONE(is_held), ONE(has_float_targets),
    ONE(input.x), ONE(input.y), ONE(input.is_shifted), ONE(input.is_pinching),
    POSE(camera.pose), ONE(camera.follows), ONE(camera.spin.x), ONE(camera.spin.y),
    RING(spawner.ring),
    ONE(stats.is_on), ONE(stats.frame), ONE(stats.draw), ONE(stats.steps), ONE(stats.pictures),
    ONE(stats.allocations), ONE(overlay.count),

    ONE(look.style), {"look.colors", app.look.colors, INTEGER, SR_MAX_COLORS}, ONE(look.color_count),
    ONE(look.background), ONE(look.is_transparent), ONE(look.density), ONE(look.shows_filaments),
    ONE(look.light_azimuth), ONE(look.light_elevation), ONE(look.light_strength),

    ONE(draft.def.time_step), ONE(draft.def.time), ONE(draft.def.method), ONE(draft.def.repeat),
    ONE(draft.def.skip_darboux), ONE(draft.def.has_floor), ONE(draft.def.floor),
    ONE(draft.def.skip_reconnection), ONE(draft.def.sum_directly), ONE(draft.def.tolerance),
    ONE(draft.def.edge_budget), VECTOR(draft.def.wind),
    RING(draft.emitter.ring), ONE(draft.emitter.rate), ONE(draft.emitter.start),
    ONE(draft.emitter.jitter), ONE(draft.emitter.seed),
    ONE(draft.smoke.count), ONE(draft.smoke.width), ONE(draft.smoke.detail),
    ONE(draft.smoke.point_count), ONE(draft.smoke.has_points), ONE(draft.states_count),
    POSE(draft.pose), ONE(draft.follows),
};
// clang-format on

// An unknown name is a fault in the page's code.
static const property *find(const char *name, int index) {
    for (size_t i = 0; i < sizeof PROPERTIES / sizeof *PROPERTIES; i++) {
        if (strcmp(PROPERTIES[i].name, name) == 0 && index < PROPERTIES[i].count)
            return &PROPERTIES[i];
    }
    abort();
}

EXPORT double app_get(const char *name, int index) {
    const property *p = find(name, index);
    switch (p->kind) {
    case DOUBLE: return ((double *)p->address)[index];
    case INTEGER: return ((int *)p->address)[index];
    case UNSIGNED: return ((unsigned *)p->address)[index];
    case FLAG: return ((bool *)p->address)[index];
    }
}

EXPORT void app_set(const char *name, int index, double value) {
    const property *p = find(name, index);
    bool is_shown = strncmp(name, "draft.", 6) != 0 && strncmp(name, "input.", 6) != 0 &&
                    p->address != &app.stats.is_on && p->address != &app.is_held;
    app.needs_picture |= is_shown && app_get(name, index) != value;
    switch (p->kind) {
    case DOUBLE: ((double *)p->address)[index] = value; break;
    case INTEGER: ((int *)p->address)[index] = (int)value; break;
    case UNSIGNED: ((unsigned *)p->address)[index] = (unsigned)value; break;
    case FLAG: ((bool *)p->address)[index] = value != 0; break;
    }
}

// Where the page spells a name.
EXPORT char *app_name_buffer(void) {
    static char name[64];
    return name;
}

// Returns NULL if the memory is not there. Growing loses the contents.
EXPORT void *app_buffer(int bytes) {
    static void *buffer;
    static int capacity;
    if (bytes > capacity || !buffer) {
        free(buffer);
        capacity = sr_max_int(bytes, SR_MAX_EDGES * (int)sizeof(sr_vec3));
        buffer = malloc((size_t)capacity);
    }
    return buffer;
}

const double *sr_put_in_buffer(const double *values, size_t bytes) {
    return memcpy(app_buffer((int)bytes), values, bytes);
}
