#include "bisect.h"

sr_box sr_box_of_listed(const sr_vec3 *points, const int *order, int count) {
    sr_box box = {points[order[0]], points[order[0]]};
    for (int i = 1; i < count; i++)
        box = sr_join_boxes(box, (sr_box){points[order[i]], points[order[i]]});
    return box;
}

int sr_bisect(const sr_vec3 *points, int *order, int count, sr_box box) {
    sr_vec3 size = sr_sub(box.high, box.low), axis = {1, 0, 0};
    if (size.y > size.x || size.z > size.x)
        axis = size.y > size.z ? (sr_vec3){0, 1, 0} : (sr_vec3){0, 0, 1};
    double middle = sr_dot(sr_box_center(box), axis);
    int lower = 0;
    // It swaps whether it needs to or not, since a branch would go wrong half of the time.
    for (int i = 0; i < count; i++) {
        int index = order[i];
        order[i] = order[lower];
        order[lower] = index;
        lower += sr_dot(points[index], axis) < middle;
    }
    return lower > 0 && lower < count ? lower : count / 2; // they coincide
}
