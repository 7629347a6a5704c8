#include "governor.h"

#include "vec3.h"

// Each level costs about twice the one below.
static const sr_quality LEVELS[] = {
    {16384, 0.5}, {32768, 0.6}, {65536, 0.75}, {65536, 1},   {131072, 1},
    {262144, 1},  {524288, 1},  {1048576, 1},  {2097152, 1},
};
enum { LEVEL_COUNT = sizeof LEVELS / sizeof *LEVELS, FIRST_LEVEL = 3 };

static const double WINDOW_SECONDS = 0.5;
static const double SLOW = 1.25; // periods

sr_governor sr_governor_start(void) {
    return (sr_governor){
        .level = FIRST_LEVEL, .ceiling = LEVEL_COUNT, .period = 1.0 / 60, .is_settling = true};
}

sr_quality sr_governor_quality(const sr_governor *governor) { return LEVELS[governor->level]; }

// Returns the mean frame of a full window, or 0. A few hitches do not count.
static double typical_frame(sr_governor *g, double seconds) {
    int i = g->frame_count++;
    for (; i > 0 && g->frames[i - 1] > seconds; i--) g->frames[i] = g->frames[i - 1];
    g->frames[i] = seconds;

    int kept = g->frame_count - 1 - g->frame_count / 10;
    double sum = 0;
    for (i = 0; i < kept; i++) sum += g->frames[i];
    if (g->frame_count < 3 || (sum < WINDOW_SECONDS && g->frame_count < SR_GOVERNOR_WINDOW))
        return 0;
    g->frame_count = 0;
    return sum / kept;
}

static void change_level(sr_governor *g, int level) {
    g->is_settling = level != g->level;
    g->level = level;
    g->good_windows = 0;
}

static void slow_down(sr_governor *g, double frame, double load) {
    // If even the least work gives a steady 30 Hz, that is the display, or a power saver.
    if (g->level == 0 && fabs(30 * frame - 1) < 0.03) {
        g->period = 1.0 / 30;
        g->ceiling = LEVEL_COUNT;
        return;
    }
    int level = sr_max_int(0, g->level - sr_max_int(1, (int)log2(frame / g->period / 1.5)));
    g->ceiling = level + 1;
    g->ceiling_load = load;
    change_level(g, level);
}

void sr_governor_observe(sr_governor *g, double seconds, double load) {
    double frame = typical_frame(g, seconds);
    if (frame == 0) return;
    // The window after a change holds the cost of the change itself.
    bool is_settling = g->is_settling;
    g->is_settling = false;
    if (is_settling && frame < 4 * g->period) return;

    if (frame < 0.7 * g->period) g->period = 1.0 / 60;
    if (frame > SLOW * g->period) {
        slow_down(g, frame, load);
        return;
    }
    // A level that has failed is tried again only for a much lighter scene, so nothing oscillates.
    if (load < g->ceiling_load / 3) {
        int halvings = (int)round(log2(g->ceiling_load / load));
        g->ceiling = sr_min_int(g->ceiling + halvings, LEVEL_COUNT);
        g->ceiling_load = ldexp(g->ceiling_load, -halvings);
    }
    g->good_windows = frame < 1.06 * g->period ? g->good_windows + 1 : 0;
    if (g->good_windows >= 2 && g->level + 1 < g->ceiling) change_level(g, g->level + 1);
}
