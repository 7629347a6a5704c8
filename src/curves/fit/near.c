#include "near.h"

#include <stdlib.h>

enum { LEAF_SIZE = 4 };

static const sr_box NO_BOX = {{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};

sr_box sr_box_around(const sr_vec3 *points, int count) {
    sr_box box = NO_BOX;
    for (int i = 0; i < count; i++) box = sr_join_boxes(box, (sr_box){points[i], points[i]});
    return box;
}

static bool are_within(const sr_box *a, const sr_box *b, double reach) {
    return a->low.x - b->high.x <= reach && b->low.x - a->high.x <= reach &&
           a->low.y - b->high.y <= reach && b->low.y - a->high.y <= reach &&
           a->low.z - b->high.z <= reach && b->low.z - a->high.z <= reach;
}

// A complete binary tree of boxes: the root is 1, and the children of n are 2n and 2n + 1.
typedef struct tree {
    const sr_near_search *search;
    sr_box *boxes;
    int first_leaf;
    long long *work;
} tree;

static int first_in(const tree *t, int leaf) { return (leaf - t->first_leaf) * LEAF_SIZE; }
static int end_of(const tree *t, int leaf) {
    return sr_min_int(first_in(t, leaf) + LEAF_SIZE, t->search->count);
}

static void visit_leaves(const tree *t, int a, int b) {
    const sr_near_search *search = t->search;
    sr_box boxes[LEAF_SIZE];
    for (int j = first_in(t, b); j < end_of(t, b); j++)
        boxes[j % LEAF_SIZE] = search->box_of(search->context, j);
    for (int i = first_in(t, a); i < end_of(t, a); i++) {
        sr_box box = a == b ? boxes[i % LEAF_SIZE] : search->box_of(search->context, i);
        for (int j = a == b ? i + 1 : first_in(t, b); j < end_of(t, b); j++) {
            if (!are_within(&box, &boxes[j % LEAF_SIZE], search->reach)) continue;
            --*t->work;
            search->visit(search->context, i, j);
        }
    }
}

// Takes two nodes of one level, with a ≤ b.
// NOLINTNEXTLINE(misc-no-recursion): it goes as deep as the tree.
static void visit_nodes(const tree *t, int a, int b) {
    if (*t->work < 0 || !are_within(&t->boxes[a], &t->boxes[b], t->search->reach)) return;
    --*t->work;
    if (a >= t->first_leaf) {
        visit_leaves(t, a, b);
        return;
    }
    visit_nodes(t, 2 * a, 2 * b);
    visit_nodes(t, 2 * a, 2 * b + 1);
    if (a < b) visit_nodes(t, 2 * a + 1, 2 * b);
    visit_nodes(t, 2 * a + 1, 2 * b + 1);
}

bool sr_visit_near_pairs(const sr_near_search *search, long long *work) {
    tree t = {.search = search, .first_leaf = 1, .work = work};
    while (t.first_leaf * LEAF_SIZE < search->count) t.first_leaf *= 2;
    t.boxes = calloc(2 * (size_t)t.first_leaf, sizeof *t.boxes);
    if (!t.boxes) return false;
    for (int leaf = t.first_leaf; leaf < 2 * t.first_leaf; leaf++) {
        t.boxes[leaf] = NO_BOX;
        for (int i = first_in(&t, leaf); i < end_of(&t, leaf); i++)
            t.boxes[leaf] = sr_join_boxes(t.boxes[leaf], search->box_of(search->context, i));
    }
    for (size_t node = (size_t)t.first_leaf - 1; node > 0; node--)
        t.boxes[node] = sr_join_boxes(t.boxes[2 * node], t.boxes[2 * node + 1]);
    visit_nodes(&t, 1, 1);
    free(t.boxes);
    return *work >= 0;
}

static double share(double part, double whole) {
    return whole > 0 ? sr_clamp(part / whole, 0, 1) : 0;
}

sr_approach sr_approach_of(sr_vec3 a, sr_vec3 b, sr_vec3 c, sr_vec3 d) {
    sr_vec3 u = sr_sub(b, a), v = sr_sub(d, c), w = sr_sub(c, a), normal = sr_cross(u, v);
    // The lines' nearest points, and then each segment's nearest to the other's.
    double s = share(sr_dot(sr_cross(w, v), normal), sr_norm_squared(normal));
    double t = share(sr_dot(sr_sub(sr_scale(s, u), w), v), sr_norm_squared(v));
    s = share(sr_dot(sr_add_scaled(w, t, v), u), sr_norm_squared(u));
    return (sr_approach){s, t, sr_sub(sr_scale(s, u), sr_add_scaled(w, t, v))};
}
