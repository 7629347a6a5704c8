// A set of filaments, with all their vertices in one array.
#pragma once

#include "polygon.h"
#include "smokering.h"

typedef struct sr_loop {
    int first, count; // its run of the tangle's vertices
    double strength;  // before fading
    double thickness;
    double spacing;
    double smoke;
    double buoyancy;  // before fading
    double gathered;  // the circulation that it has drawn from the floor, and not yet released
    double expiry;    // the time of its removal, or INFINITY
    double fade_time; // for how long before that it fades
    double fade;
    bool spawned;
    bool shed; // by a solid
    uint32_t tag;
    int64_t serial;
    uint32_t mate_tag;
    int64_t mate_serial;
} sr_loop;

typedef struct sr_tangle {
    int loop_count, vertex_count;
    sr_loop loops[SR_MAX_FILAMENTS];
    sr_vec3 vertices[SR_MAX_EDGES];
} sr_tangle;

static inline double sr_loop_strength(const sr_loop *loop) { return loop->strength * loop->fade; }

static inline double sr_loop_length(const sr_tangle *tangle, const sr_loop *loop) {
    return sr_polygon_length(tangle->vertices + loop->first, loop->count);
}

// The caller sees to it that there is room, here and in sr_tangle_replace.
sr_loop *sr_tangle_append(sr_tangle *tangle, sr_loop loop, const sr_vec3 *points, int count);
void sr_tangle_replace(sr_tangle *tangle, int index, const sr_vec3 *points, int count);
void sr_tangle_remove(sr_tangle *tangle, int index);
// The same for many loops, in one pass.
void sr_tangle_remove_marked(sr_tangle *tangle, const bool *is_marked);
// Copies the loops, with their vertices at new places.
void sr_tangle_copy(sr_tangle *copy, const sr_tangle *tangle, const sr_vec3 *vertices);
// Removes the loops that have blown up, and returns their number.
int sr_tangle_discard_unsound(sr_tangle *tangle);

sr_vec3 sr_tangle_impulse(const sr_tangle *tangle);
double sr_tangle_length(const sr_tangle *tangle);
