#include "edge_index.h"

#include "field/simd.h"
#include "polygon.h"

static int widest_axis(const sr_tangle *tangle) {
    sr_vec3 center = sr_polygon_center(tangle->vertices, tangle->vertex_count);
    sr_vec3 spread = {0};
    for (int i = 0; i < tangle->vertex_count; i++) {
        sr_vec3 d = sr_sub(tangle->vertices[i], center);
        spread = sr_add(spread, (sr_vec3){fabs(d.x), fabs(d.y), fabs(d.z)});
    }
    if (spread.x >= spread.y && spread.x >= spread.z) return 0;
    return spread.y >= spread.z ? 1 : 2;
}

static void enclose(sr_edge_box *box, sr_vec3 point, double margin, int sweep_axis) {
    const double coordinates[3] = {point.x, point.y, point.z};
    for (int i = 0; i < 3; i++) {
        double coordinate = coordinates[(sweep_axis + i) % 3];
        box->low[i] = sr_min(box->low[i], coordinate - margin);
        box->high[i] = sr_max(box->high[i], coordinate + margin);
    }
}

// Shell sort. The C library's qsort may allocate, and orders ties differently from one to the next.
static void sort_boxes(sr_edge_index *index) {
    static const int gaps[] = {1750, 701, 301, 132, 57, 23, 10, 4, 1};
    for (unsigned pass = 0; pass < sizeof gaps / sizeof *gaps; pass++) {
        int gap = gaps[pass];
        for (int i = gap; i < index->count; i++) {
            int moving = index->order[i];
            int j = i;
            for (; j >= gap &&
                   index->boxes[index->order[j - gap]].low[0] > index->boxes[moving].low[0];
                 j -= gap) {
                index->order[j] = index->order[j - gap];
            }
            index->order[j] = moving;
        }
    }
}

// The padding is NaN, which overlaps nothing.
static void round_bounds(sr_edge_index *index) {
    for (int axis = 0; axis < 3; axis++) {
        double origin = index->boxes[0].low[axis];
        for (int i = 0; i < index->count; i++) {
            const sr_edge_box *box = &index->boxes[index->order[i]];
            index->low[axis][i] = (float)(box->low[axis] - origin);
            index->high[axis][i] = (float)(box->high[axis] - origin);
        }
        for (int i = 0; i < SR_LANES; i++) index->low[axis][index->count + i] = NAN;
    }
}

void sr_edge_index_build(sr_edge_index *index, const sr_tangle *tangle) {
    index->count = 0;
    if (tangle->loop_count == 0) return;
    int axis = widest_axis(tangle);
    for (int i = 0; i < tangle->loop_count; i++) {
        const sr_loop *loop = &tangle->loops[i];
        for (int first = 0; first < loop->count; first += SR_EDGES_IN_BOX) {
            sr_edge_box box = {
                .low = {INFINITY, INFINITY, INFINITY},
                .high = {-INFINITY, -INFINITY, -INFINITY},
                .loop = i,
                .first = loop->first + first,
                .count = sr_min_int(SR_EDGES_IN_BOX, loop->count - first),
            };
            for (int j = first; j <= first + box.count; j++) {
                enclose(&box, tangle->vertices[loop->first + j % loop->count], loop->thickness,
                        axis);
            }
            index->order[index->count] = index->count;
            index->boxes[index->count++] = box;
        }
    }
    sort_boxes(index);
    round_bounds(index);
}

void sr_edge_index_visit(const sr_edge_index *index, sr_box_visitor *visit, void *context) {
    for (int i = 0; i < index->count; i++) {
        for (int j = i; index->low[0][j] <= index->high[0][i]; j += SR_LANES) {
            sr_wide_mask overlaps = sr_wide_load(&index->low[0][j]) <= index->high[0][i];
            for (int axis = 1; axis < 3; axis++) {
                overlaps &= (sr_wide_load(&index->low[axis][j]) <= index->high[axis][i]) &
                            (sr_wide_load(&index->high[axis][j]) >= index->low[axis][i]);
            }
            if (!sr_wide_any(overlaps)) continue;
            for (int lane = 0; lane < SR_LANES; lane++) {
                if (overlaps[lane])
                    visit(context, &index->boxes[index->order[i]],
                          &index->boxes[index->order[j + lane]]);
            }
        }
    }
}
