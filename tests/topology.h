// Invariants of knots and links, from the crossings in one view of them.
#pragma once

#include "vec3.h"

#include <stdbool.h>

enum { MOST_COMPONENTS = 3 };

typedef struct closed_polygon {
    const sr_vec3 *points;
    int count;
} closed_polygon;

typedef struct link_type {
    int components;                    // with more than the most, nothing else is filled in
    int determinants[MOST_COMPONENTS]; // of each as a knot, modulo a large prime
    int linking[MOST_COMPONENTS][MOST_COMPONENTS]; // of each with those before it
} link_type;

link_type link_type_of(const closed_polygon *loops, int count);
// True if the invariants are those of separate circles.
bool is_plain(link_type type);
