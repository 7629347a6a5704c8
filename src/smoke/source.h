// A source: a circle that gives off smoke, and moves no air.
#pragma once

#include "feed.h"

// Zero means the default in brackets.
typedef struct sr_smoke_source {
    sr_vec3 center;
    sr_vec3 normal; // [+y]
    double radius;  // [0.1]
    uint32_t tag;
} sr_smoke_source;

sr_smoke_source sr_source_with_defaults(sr_smoke_source source);
void sr_source_feed(const sr_feed *feed, sr_smoke_source source);
// The smoke that a source starts with: what it would have given off, had the air always moved as
// it does now.
void sr_source_lay_trail(sr_nursery *nursery, sr_world *world, sr_smoke_source source,
                         sr_weave weave);
