// Lays lines of new flakes, and hands them on in batches.
#pragma once

#include "flake.h"
#include "sphere.h"

enum { SR_BATCH = 2048, SR_MAX_STATIONS = 512 };

// A sheet's flakes lie this many of their half-axes apart.
#define SR_PITCH 2.0

// A place on a line.
typedef struct sr_station {
    sr_vec3 point;
    sr_vec3 across; // to the same place on the sheet's next line
    double weight;  // about 1
    uint32_t tag;
} sr_station;

// A closed strip of a sheet, one flake wide.
typedef struct sr_line {
    sr_station stations[SR_MAX_STATIONS];
    int count;
    double spacing; // of its flakes
    double mass;    // of them all, at a weight of 1
    double age;
} sr_line;

typedef void sr_flake_sink(void *context, const sr_flake *flakes, int count);

typedef struct sr_nursery {
    sr_flake_sink *sink;
    void *context;
    double floor;   // nothing is born below it,
    sr_sphere ball; // or inside this
    double thickness;
    int count;
    sr_flake flakes[SR_BATCH];
} sr_nursery;

void sr_nursery_add(sr_nursery *nursery, sr_flake flake);
void sr_nursery_lay(sr_nursery *nursery, const sr_line *line);
void sr_nursery_flush(sr_nursery *nursery);
