// The smoke that a filament starts with: a thin band through its core, partly rolled up.
#pragma once

#include "spine.h"

// How a filament's smoke is laid, at first and as it flies.
typedef struct sr_weave {
    double width;         // of the sheets; 1 is usual
    double along, across; // the spacing of flakes along the filament, and across it
} sr_weave;

typedef struct sr_sheet_def {
    sr_filament filament;
    sr_weave weave;
    double rolled; // for how long it has been rolling up, in units of size² / Γ
    double age;    // of its flakes
} sr_sheet_def;

// The tag of the flakes of a filament with this tag and serial.
uint32_t sr_flake_tag(uint32_t tag, int64_t serial);
void sr_sheet_lay(sr_nursery *nursery, const sr_sheet_def *def);
