// A smooth curve through a filament, with a plane across it at even steps. Smoke is laid on these.
#pragma once

#include "nursery.h"

// Its axes are of unit length.
typedef struct sr_section {
    sr_vec3 center, outward, forward;
} sr_section;

typedef struct sr_spine {
    int count;
    double length, size;
    sr_section sections[SR_MAX_STATIONS];
} sr_spine;

// The length over the total curvature: a ring's radius.
double sr_filament_size(sr_filament filament);
// `count` is the number of sections, or zero for as many as the filament's bends need.
void sr_spine_build(sr_spine *spine, sr_filament filament, int count);
// The place that lies so far outward and forward of a section's centre.
sr_vec3 sr_section_point(const sr_section *section, double outward, double forward);

// Smooth noise of about ±1, around a loop and in time. Slow, and with few waves.
double sr_wobble(uint64_t seed, double angle, double time);
// The same with many waves, which the flow draws out into streaks.
double sr_streaks(uint64_t seed, double angle, double time);
