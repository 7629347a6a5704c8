#include "tangle.h"

#include <assert.h>
#include <string.h>

// Gives a loop room for `count` vertices, by sliding those of the loops after it.
static void resize_loop(sr_tangle *tangle, int index, int count) {
    sr_loop *loop = &tangle->loops[index];
    int growth = count - loop->count;
    int end = loop->first + loop->count;
    assert(tangle->vertex_count + growth <= SR_MAX_EDGES);
    memmove(tangle->vertices + end + growth, tangle->vertices + end,
            (size_t)(tangle->vertex_count - end) * sizeof(sr_vec3));
    for (int i = index + 1; i < tangle->loop_count; i++) tangle->loops[i].first += growth;
    tangle->vertex_count += growth;
    loop->count = count;
}

sr_loop *sr_tangle_append(sr_tangle *tangle, sr_loop loop, const sr_vec3 *points, int count) {
    assert(tangle->loop_count < SR_MAX_FILAMENTS);
    int index = tangle->loop_count++;
    loop.first = tangle->vertex_count;
    loop.count = 0;
    tangle->loops[index] = loop;
    sr_tangle_replace(tangle, index, points, count);
    return &tangle->loops[index];
}

void sr_tangle_replace(sr_tangle *tangle, int index, const sr_vec3 *points, int count) {
    resize_loop(tangle, index, count);
    memcpy(tangle->vertices + tangle->loops[index].first, points, (size_t)count * sizeof(sr_vec3));
}

void sr_tangle_remove(sr_tangle *tangle, int index) {
    resize_loop(tangle, index, 0);
    tangle->loop_count--;
    memmove(tangle->loops + index, tangle->loops + index + 1,
            (size_t)(tangle->loop_count - index) * sizeof(sr_loop));
}

void sr_tangle_remove_marked(sr_tangle *tangle, const bool *is_marked) {
    int count = tangle->loop_count;
    tangle->loop_count = tangle->vertex_count = 0;
    for (int i = 0; i < count; i++) {
        if (is_marked[i]) continue;
        sr_loop loop = tangle->loops[i];
        memmove(tangle->vertices + tangle->vertex_count, tangle->vertices + loop.first,
                (size_t)loop.count * sizeof(sr_vec3));
        loop.first = tangle->vertex_count;
        tangle->loops[tangle->loop_count++] = loop;
        tangle->vertex_count += loop.count;
    }
}

void sr_tangle_copy(sr_tangle *copy, const sr_tangle *tangle, const sr_vec3 *vertices) {
    copy->loop_count = tangle->loop_count;
    copy->vertex_count = tangle->vertex_count;
    memcpy(copy->loops, tangle->loops, (size_t)tangle->loop_count * sizeof(sr_loop));
    memcpy(copy->vertices, vertices, (size_t)tangle->vertex_count * sizeof(sr_vec3));
}

int sr_tangle_discard_unsound(sr_tangle *tangle) {
    int before = tangle->loop_count;
    for (int i = before - 1; i >= 0; i--) {
        const sr_loop *loop = &tangle->loops[i];
        if (!sr_polygon_is_sound(tangle->vertices + loop->first, loop->count))
            sr_tangle_remove(tangle, i);
    }
    return before - tangle->loop_count;
}

sr_vec3 sr_tangle_impulse(const sr_tangle *tangle) {
    sr_vec3 impulse = {0};
    for (const sr_loop *loop = tangle->loops; loop < tangle->loops + tangle->loop_count; loop++) {
        impulse = sr_add_scaled(impulse, sr_loop_strength(loop),
                                sr_polygon_area(tangle->vertices + loop->first, loop->count));
    }
    return impulse;
}

double sr_tangle_length(const sr_tangle *tangle) {
    double length = 0;
    for (int i = 0; i < tangle->loop_count; i++)
        length += sr_loop_length(tangle, &tangle->loops[i]);
    return length;
}
