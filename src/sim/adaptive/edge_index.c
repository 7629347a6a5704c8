#include "edge_index.h"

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
}

void sr_edge_index_visit(const sr_edge_index *index, sr_box_visitor *visit, void *context) {
    for (int i = 0; i < index->count; i++) {
        const sr_edge_box *a = &index->boxes[index->order[i]];
        for (int j = i; j < index->count; j++) {
            const sr_edge_box *b = &index->boxes[index->order[j]];
            if (b->low[0] > a->high[0]) break;
            if (b->low[1] <= a->high[1] && a->low[1] <= b->high[1] && b->low[2] <= a->high[2] &&
                a->low[2] <= b->high[2]) {
                visit(context, a, b);
            }
        }
    }
}
