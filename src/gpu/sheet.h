// Where a puff's particles start: on a thin band through a filament's core, partly rolled up.
#pragma once

#include "puffs.h"

typedef struct sr_sheet_def {
    sr_filament filament;
    int columns, rows;
    double width;  // 1 is usual
    double rolled; // for how long it has been rolling up, in units of size² / Γ
    double seed;   // 0 to 1
} sr_sheet_def;

// A column's plane. Its axes are one size long.
typedef struct sr_section {
    sr_vec3 outward, forward;
} sr_section;

typedef struct sr_profile_point {
    double outward, forward, speed;
} sr_profile_point;

typedef struct sr_sheet {
    int columns, rows;
    sr_vec3 centers[SR_MAX_COLUMNS];
    sr_section sections[SR_MAX_COLUMNS];
    sr_profile_point profile[SR_MAX_ROWS];
} sr_sheet;

// The length over the total curvature: a ring's radius.
double sr_filament_size(sr_filament filament);
void sr_sheet_lay(sr_sheet *sheet, const sr_sheet_def *def);
// Particles go column after column. Past the last column they start again.
sr_vec3 sr_sheet_point(const sr_sheet *sheet, int index);
