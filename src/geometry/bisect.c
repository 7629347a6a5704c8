#include "bisect.h"

sr_box sr_box_of_listed(const sr_vec3 *points, const int *order, int count) {
    sr_box box = {points[order[0]], points[order[0]]};
    for (int i = 1; i < count; i++)
        box = sr_join_boxes(box, (sr_box){points[order[i]], points[order[i]]});
    return box;
}

static sr_vec3 longest_axis(sr_box box) {
    sr_vec3 size = sr_sub(box.high, box.low);
    if (size.x >= size.y && size.x >= size.z) return (sr_vec3){1, 0, 0};
    return size.y > size.z ? (sr_vec3){0, 1, 0} : (sr_vec3){0, 0, 1};
}

// It swaps whether it needs to or not, since a branch would go wrong half of the time.
static int partition(const sr_vec3 *points, int *order, int count, sr_vec3 axis, double limit) {
    int lower = 0;
    for (int i = 0; i < count; i++) {
        int index = order[i];
        order[i] = order[lower];
        order[lower] = index;
        lower += sr_dot(points[index], axis) < limit;
    }
    return lower;
}

int sr_bisect(const sr_vec3 *points, int *order, int count, sr_box box) {
    sr_vec3 axis = longest_axis(box);
    int lower = partition(points, order, count, axis, sr_dot(sr_box_center(box), axis));
    return lower > 0 && lower < count ? lower : count / 2; // they coincide
}

void sr_select_lowest(const sr_vec3 *points, int *order, int count, sr_box box, int wanted) {
    enum { MOST_HALVINGS = 8 };
    sr_vec3 axis = longest_axis(box);
    double low = sr_dot(box.low, axis), high = sr_dot(box.high, axis);
    for (int i = 0; i < MOST_HALVINGS && wanted > 0 && wanted < count; i++) {
        double middle = (low + high) / 2;
        int lower = partition(points, order, count, axis, middle);
        if (lower > wanted) {
            high = middle;
            count = lower;
        } else {
            low = middle;
            order += lower;
            count -= lower;
            wanted -= lower;
        }
    }
}
