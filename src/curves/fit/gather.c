// Along each axis, a slab that no loop reaches into is made thin. The loops keep their order and
// their shapes, and those on either side of a slab were not linked.
#include "gather.h"

#include "near.h"
#include "polygon.h"

#include <stdlib.h>

// In sizes of the largest loop.
static const double WIDEST_SCENE = 5, WIDEST_GAP = 0.25;
// The least by which the scene must shrink for the move to be worth making.
static const double LEAST_GAIN = 1.5;

typedef struct extent {
    double low, high;
    int loop;
} extent;

static int compare_extents(const void *left, const void *right) {
    const extent *a = left, *b = right;
    return a->low != b->low ? (a->low > b->low) - (a->low < b->low) : a->loop - b->loop;
}

static sr_box box_of(const sr_curves *curves, int loop) {
    return sr_box_around(sr_curves_points(curves, loop), sr_curves_count(curves, loop));
}

static double size_of(sr_box box) { return sr_distance(box.low, box.high); }

// Adds to each loop's shift, and returns the length along the axis that is then left.
static double close_gaps(const sr_curves *curves, sr_vec3 axis, double widest, extent *extents,
                         sr_vec3 *shifts) {
    for (int i = 0; i < curves->loop_count; i++) {
        sr_box box = box_of(curves, i);
        extents[i] = (extent){sr_dot(box.low, axis), sr_dot(box.high, axis), i};
    }
    qsort(extents, (size_t)curves->loop_count, sizeof *extents, compare_extents);
    double reached = extents->low, closed = 0;
    for (const extent *e = extents; e < extents + curves->loop_count; e++) {
        closed += sr_max(0, e->low - reached - widest);
        reached = sr_max(reached, e->high);
        shifts[e->loop] = sr_add_scaled(shifts[e->loop], -closed, axis);
    }
    return reached - closed - extents->low;
}

bool sr_gather_loops(sr_curves *curves) {
    double largest = 0, size = size_of(sr_box_around(curves->points, curves->point_count));
    for (int i = 0; i < curves->loop_count; i++)
        largest = sr_max(largest, size_of(box_of(curves, i)));
    if (curves->loop_count < 2 || size <= WIDEST_SCENE * largest) return true;

    extent *extents = malloc((size_t)curves->loop_count * sizeof *extents);
    sr_vec3 *shifts = calloc((size_t)curves->loop_count, sizeof *shifts);
    bool has_memory = extents && shifts;
    const sr_vec3 axes[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    double squared = 0;
    for (int i = 0; has_memory && i < 3; i++)
        squared += sr_square(close_gaps(curves, axes[i], WIDEST_GAP * largest, extents, shifts));
    if (has_memory && LEAST_GAIN * sqrt(squared) < size) {
        for (int i = 0; i < curves->loop_count; i++)
            sr_polygon_translate(sr_curves_points(curves, i), sr_curves_count(curves, i),
                                 shifts[i]);
        sr_warn(curves, 0, "the loops lie far apart, and were brought together");
    }
    free(extents);
    free(shifts);
    return has_memory || sr_fail_for_memory(curves);
}
