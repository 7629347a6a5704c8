// The geometry of one closed polygon.
#pragma once

#include "vec3.h"

static inline int sr_next(int index, int count) { return index + 1 < count ? index + 1 : 0; }
static inline int sr_previous(int index, int count) { return index > 0 ? index - 1 : count - 1; }

// Sᵢ = γᵢ₊₁ − γᵢ
static inline sr_vec3 sr_polygon_edge(const sr_vec3 *points, int count, int index) {
    return sr_sub(points[sr_next(index, count)], points[index]);
}

typedef struct sr_edge_lengths {
    double shortest, longest, total;
} sr_edge_lengths;

sr_edge_lengths sr_polygon_edge_lengths(const sr_vec3 *points, int count);
// The mean of the vertices.
sr_vec3 sr_polygon_center(const sr_vec3 *points, int count);
// False once a vertex is not finite, or so far out that single precision would overflow.
bool sr_polygon_is_sound(const sr_vec3 *points, int count);
void sr_polygon_translate(sr_vec3 *points, int count, sr_vec3 shift);
// Writes `result_count` points, even in arc length, on a smooth curve through the vertices.
void sr_polygon_resample(const sr_vec3 *points, int count, sr_vec3 *result, int result_count);
// Gives the polygon this area vector by the smallest displacement that does so.
void sr_polygon_set_area(sr_vec3 *points, int count, sr_vec3 area);
