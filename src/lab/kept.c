#include "kept.h"

#include "polygon.h"

double sr_largest_edge_change(const sr_polygon *before, const sr_polygon *after) {
    double largest = 0;
    for (int i = 0; i < before->count; i++) {
        double change = sr_norm(sr_polygon_edge(after->points, after->count, i)) -
                        sr_norm(sr_polygon_edge(before->points, before->count, i));
        largest = sr_max(largest, fabs(change));
    }
    return largest;
}

double sr_area_change(const sr_polygon *before, const sr_polygon *after) {
    return sr_distance(sr_polygon_area(before->points, before->count),
                       sr_polygon_area(after->points, after->count));
}

sr_complex sr_trace_of(const sr_polygon *polygon) {
    return sr_lax_trace(sr_lax_monodromy(polygon->points, polygon->count, (sr_darboux){0.5, 0.5}));
}
