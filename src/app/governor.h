// Trades particles and resolution for frame rate. It sees nothing but frame times and a load.
#pragma once

#include <stdbool.h>

typedef struct sr_quality {
    int particles;
    double resolution; // of the canvas, over the screen's
} sr_quality;

enum { SR_GOVERNOR_WINDOW = 31 };

typedef struct sr_governor {
    int level;
    int ceiling; // the lowest level that has been too slow
    double ceiling_load;
    double period;    // of the display
    int good_windows; // in a row
    int frame_count;
    double frames[SR_GOVERNOR_WINDOW];
    bool is_settling;
} sr_governor;

sr_governor sr_governor_start(void);
sr_quality sr_governor_quality(const sr_governor *governor);
// Takes a frame's duration, and any positive measure of the scene's cost, such as its edges.
void sr_governor_observe(sr_governor *governor, double seconds, double load);
