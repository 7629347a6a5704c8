// Boxes along the axes.
#pragma once

#include "vec3.h"

typedef struct sr_box {
    sr_vec3 low, high;
} sr_box;

static inline sr_vec3 sr_box_center(sr_box box) { return sr_lerp(box.low, box.high, 0.5); }

static inline sr_box sr_join_boxes(sr_box a, sr_box b) {
    return (sr_box){
        {sr_min(a.low.x, b.low.x), sr_min(a.low.y, b.low.y), sr_min(a.low.z, b.low.z)},
        {sr_max(a.high.x, b.high.x), sr_max(a.high.y, b.high.y), sr_max(a.high.z, b.high.z)},
    };
}
