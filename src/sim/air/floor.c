#include "floor.h"

void sr_lift_above_floor(sr_vec3 *points, int count, double floor, double clearance) {
    double lowest = INFINITY;
    for (int i = 0; i < count; i++) lowest = sr_min(lowest, points[i].y);
    if (lowest < floor)
        sr_polygon_translate(points, count, (sr_vec3){0, floor + clearance - lowest, 0});
}

void sr_keep_above_floor(sr_tangle *tangle, double floor) {
    for (int i = 0; i < tangle->vertex_count; i++)
        tangle->vertices[i].y = sr_max(tangle->vertices[i].y, floor);
}
