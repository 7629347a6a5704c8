// Finding the parts of curves that are near each other, without trying every pair.
#pragma once

#include "box.h"

#include <stdbool.h>

sr_box sr_box_around(const sr_vec3 *points, int count);

// Things in their order along the curves, so that neighbours in the order are near in space.
typedef struct sr_near_search {
    int count;
    double reach;
    void *context;
    sr_box (*box_of)(const void *context, int index);
    void (*visit)(void *context, int first, int second); // first < second
} sr_near_search;

// Visits each pair whose boxes are within reach. A dense tangle has too many, so each pair uses up
// some `work`. Returns false if that or the memory runs out.
bool sr_visit_near_pairs(const sr_near_search *search, long long *work);

// Where the segments from a to b and from c to d come nearest.
typedef struct sr_approach {
    double s, t;  // from 0 to 1, along the first and along the second
    sr_vec3 away; // from the second to the first
} sr_approach;

sr_approach sr_approach_of(sr_vec3 a, sr_vec3 b, sr_vec3 c, sr_vec3 d);
