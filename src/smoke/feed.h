// Smoke that is given off as time goes by. The flow draws its lines out into one unbroken sheet.
#pragma once

#include "sheet.h"

// About how the air circles a filament, at the distance where it is fed.
typedef struct sr_orbit {
    double radius;
    double turning; // in radians, in a unit of time
} sr_orbit;

// A stretch of time whose smoke is laid at the start of one step.
typedef struct sr_feed {
    sr_nursery *nursery;
    const sr_flow *flow;
    sr_weave weave;
    double time, time_step;   // of that step
    double phase, next_phase; // how far the air has circled the filaments, before and after it
    double from, to;
} sr_feed;

// Lays the feed's smoke. `line` comes with the places that give it off, their velocities in
// `across`, and the mass for all of the feed's time.
void sr_feed_lay(const sr_feed *feed, sr_line *line);
sr_orbit sr_feed_orbit(sr_filament filament, double width);
// `filament` is as the step has left it, and `starts` are its vertices before the step.
void sr_feed_filament(const sr_feed *feed, sr_filament filament, const sr_vec3 *starts);
