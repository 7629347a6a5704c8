// Moving close strands apart. The edges should be about half the clearance long, or longer.
#pragma once

#include "base/loops.h"

typedef struct sr_crowding {
    double least;      // distance between two strands, up to the clearance asked for
    bool is_clear;     // so nothing was moved
    bool has_touching; // strands, of which the file does not say which is on top
} sr_crowding;

// Both return false if the work or the memory runs out.
bool sr_measure_crowding(const sr_curves *curves, double clearance, long long *work,
                         sr_crowding *crowding);
// Measures, and then takes one step towards the clearance. No strand passes through another.
bool sr_spread_strands(sr_curves *curves, double clearance, long long *work, sr_crowding *crowding);
