// Edges that are too near push each other away. No vertex moves as far as half the distance from
// its edges to any other, so no two edges can meet; yet a narrow gap almost doubles in a step.
#include "spread.h"

#include "near.h"
#include "polygon.h"
#include "remesh.h"

#include <stdlib.h>

static const double SAFE_SHARE = 0.45;
// Two places on one loop are strands if the way along it is this many times their distance.
static const double STRAND_DETOUR = 3;
// A sharp corner is opened until the detour is only this much.
static const double WANTED_DETOUR = 1.7;
// A cosine: a right angle stays as it is.
static const double SHARPEST_TURN = -0.05;
// In clearances.
static const double CLEAR_ENOUGH = 0.9;

// A vertex, and the edge that starts there.
typedef struct vertex {
    int loop, next;
    double along, loop_length;
    double freedom; // the distance from its edges to the nearest other
    sr_vec3 push;   // a weighted sum
    double weight;
} vertex;

typedef struct spreading {
    const sr_vec3 *points;
    vertex *vertices;
    double clearance;
    sr_crowding *crowding;
} spreading;

static sr_vec3 edge_of(const spreading *s, int i) {
    return sr_sub(s->points[s->vertices[i].next], s->points[i]);
}

static sr_box box_of(const void *context, int i) {
    const spreading *s = context;
    return sr_box_around((sr_vec3[]){s->points[i], s->points[s->vertices[i].next]}, 2);
}

static double way_between(const spreading *s, int i, int j, sr_approach approach) {
    const vertex *a = &s->vertices[i], *b = &s->vertices[j];
    if (a->loop != b->loop) return INFINITY;
    double way = b->along + approach.t * sr_norm(edge_of(s, j)) -
                 (a->along + approach.s * sr_norm(edge_of(s, i)));
    return sr_min(way, a->loop_length - way);
}

static void hold_edge(const spreading *s, int i, double distance) {
    vertex *start = &s->vertices[i], *end = &s->vertices[start->next];
    start->freedom = sr_min(start->freedom, distance);
    end->freedom = sr_min(end->freedom, distance);
}

static void push_edge(const spreading *s, int i, double place, sr_vec3 push, double weight) {
    vertex *ends[] = {&s->vertices[i], &s->vertices[s->vertices[i].next]};
    for (int k = 0; k < 2; k++) {
        double share = weight * (k ? place : 1 - place);
        ends[k]->push = sr_add_scaled(ends[k]->push, share, push);
        ends[k]->weight += share;
    }
}

// A spike of two edges is too small to show as strands, but would reconnect like them.
static void blunt_corner(const spreading *s, int before, int at) {
    sr_vec3 in = edge_of(s, before), out = edge_of(s, at);
    if (sr_dot(sr_unit(in), sr_unit(out)) >= SHARPEST_TURN) return;
    s->crowding->is_clear = false;
    push_edge(s, at, 0, sr_scale(0.25, sr_sub(out, in)), 1);
}

static void visit(void *context, int i, int j) {
    const spreading *s = context;
    int after_i = s->vertices[i].next, after_j = s->vertices[j].next;
    if (after_i == j || after_j == i) {
        blunt_corner(s, after_i == j ? i : j, after_i == j ? j : i);
        return;
    }
    sr_approach approach =
        sr_approach_of(s->points[i], s->points[after_i], s->points[j], s->points[after_j]);
    double distance = sr_norm(approach.away), way = way_between(s, i, j, approach);
    if (distance >= s->clearance) return;
    sr_vec3 direction = sr_unit(approach.away);
    if (distance >= SR_TOUCHING) {
        hold_edge(s, i, distance);
        hold_edge(s, j, distance);
    } else {
        s->crowding->has_touching |= way > s->clearance;
        direction = sr_unit_or(sr_cross(edge_of(s, i), edge_of(s, j)),
                               sr_perpendicular(sr_unit(edge_of(s, i))));
    }
    if (way > STRAND_DETOUR * distance) s->crowding->least = sr_min(s->crowding->least, distance);

    double wanted = sr_min(s->clearance, way / WANTED_DETOUR);
    if (distance >= wanted) return;
    if (distance < CLEAR_ENOUGH * wanted) s->crowding->is_clear = false;
    // The nearest pair has the most say.
    double weight = sr_square(wanted / sr_max(distance, SR_TOUCHING) - 1);
    sr_vec3 push = sr_scale((wanted - distance) / 2, direction);
    push_edge(s, i, approach.s, push, weight);
    push_edge(s, j, approach.t, sr_scale(-1, push), weight);
}

static void describe_vertices(const sr_curves *curves, const spreading *s) {
    for (int loop = 0; loop < curves->loop_count; loop++) {
        int first = sr_curves_start(curves, loop), count = sr_curves_count(curves, loop);
        double along = 0, length = sr_polygon_length(curves->points + first, count);
        for (int i = 0; i < count; i++) {
            s->vertices[first + i] =
                (vertex){loop, first + sr_next(i, count), along, length, .freedom = s->clearance};
            along += sr_norm(edge_of(s, first + i));
        }
    }
}

// Returns the vertices with their pushes, to be freed, or NULL.
static vertex *find_pushes(const sr_curves *curves, double clearance, long long *work,
                           sr_crowding *crowding) {
    *crowding = (sr_crowding){.least = clearance, .is_clear = true};
    spreading s = {curves->points, calloc((size_t)curves->point_count, sizeof(vertex)), clearance,
                   crowding};
    if (!s.vertices) return NULL;
    describe_vertices(curves, &s);
    sr_near_search search = {curves->point_count, clearance, &s, box_of, visit};
    if (sr_visit_near_pairs(&search, work)) return s.vertices;
    free(s.vertices);
    return NULL;
}

bool sr_measure_crowding(const sr_curves *curves, double clearance, long long *work,
                         sr_crowding *crowding) {
    vertex *vertices = find_pushes(curves, clearance, work, crowding);
    bool is_done = vertices != NULL;
    free(vertices);
    return is_done;
}

bool sr_spread_strands(sr_curves *curves, double clearance, long long *work,
                       sr_crowding *crowding) {
    vertex *vertices = find_pushes(curves, clearance, work, crowding);
    if (!vertices) return false;
    for (int i = 0; !crowding->is_clear && i < curves->point_count; i++) {
        const vertex *v = &vertices[i];
        if (!(v->weight > 0)) continue;
        sr_vec3 move = sr_scale(1 / v->weight, v->push);
        double size = sr_min(sr_norm(move), SAFE_SHARE * v->freedom);
        curves->points[i] = sr_add_scaled(curves->points[i], size, sr_unit(move));
    }
    free(vertices);
    return true;
}
