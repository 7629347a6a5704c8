// Taking a vertex out sweeps its two edges across a triangle. That keeps the knot if no other
// strand passes through the triangle, either before or after its own shortcut.
#include "remesh.h"

#include "near.h"
#include "polygon.h"

#include <stdlib.h>

// In spacings.
static const double TINY = 0.2, SHORT = 0.6, LONG = 1.5;

// An edge, or two that are to become one.
typedef struct stretch {
    int from, via, to; // a single edge has `via` at its start
    bool is_blocked;
} stretch;

typedef struct joining {
    const sr_vec3 *points;
    stretch *stretches;
} joining;

static double spacing_in(const sr_vec3 *points, int count, double spacing) {
    return sr_min(spacing, sr_polygon_length(points, count) / SR_FEWEST_EDGES);
}

static sr_box box_of(const void *context, int index) {
    const joining *j = context;
    stretch s = j->stretches[index];
    return sr_box_around((sr_vec3[]){j->points[s.from], j->points[s.via], j->points[s.to]}, 3);
}

static double volume(sr_vec3 a, sr_vec3 b, sr_vec3 c, sr_vec3 d) {
    return sr_dot(sr_cross(sr_sub(b, a), sr_sub(c, a)), sr_sub(d, a));
}

static bool touch(sr_vec3 a, sr_vec3 b, sr_vec3 c, sr_vec3 d) {
    return sr_norm(sr_approach_of(a, b, c, d).away) < SR_TOUCHING;
}

static bool is_in_the_way(const sr_vec3 *points, stretch s, int from, int to) {
    if (from == to || from == s.to || to == s.from) return false;
    sr_vec3 a = points[s.from], b = points[s.via], c = points[s.to];
    sr_vec3 p = points[from], q = points[to];
    bool pierces = volume(a, b, c, p) * volume(a, b, c, q) <= 0 &&
                   volume(p, q, a, b) * volume(p, q, b, c) > 0 &&
                   volume(p, q, a, b) * volume(p, q, c, a) > 0;
    // A strand in the triangle's own plane enters across the new edge. One that touches the old
    // edges has no side to keep.
    return (pierces || touch(a, c, p, q)) && !touch(a, b, p, q) && !touch(b, c, p, q);
}

static void check(const sr_vec3 *points, stretch *s, stretch other) {
    if (s->via == s->from || s->is_blocked) return;
    s->is_blocked = is_in_the_way(points, *s, other.from, other.to) ||
                    (other.via != other.from && (is_in_the_way(points, *s, other.from, other.via) ||
                                                 is_in_the_way(points, *s, other.via, other.to)));
}

static void visit(void *context, int first, int second) {
    const joining *j = context;
    check(j->points, &j->stretches[first], j->stretches[second]);
    check(j->points, &j->stretches[second], j->stretches[first]);
}

// Returns the end of the stretches that it adds.
static stretch *plan_loop(const sr_curves *curves, int loop, double spacing, int turn,
                          stretch *next) {
    int first = sr_curves_start(curves, loop), count = sr_curves_count(curves, loop);
    const sr_vec3 *points = curves->points + first;
    spacing = spacing_in(points, count, spacing);
    for (int done = 0, from = turn % count; done < count; next++) {
        int via = sr_next(from, count), to = sr_next(via, count);
        double a = sr_distance(points[from], points[via]), b = sr_distance(points[via], points[to]);
        bool is_short = sr_min(a, b) < (a + b < LONG * spacing ? SHORT : TINY) * spacing;
        bool joins = is_short && done + 2 <= count && count >= SR_FEWEST_EDGES;
        *next = (stretch){first + from, first + (joins ? via : from), first + (joins ? to : via),
                          false};
        from = joins ? to : via;
        done += 1 + joins;
    }
    return next;
}

static void take_out(sr_curves *curves, const stretch *stretches, const stretch *end) {
    for (const stretch *s = stretches; s < end; s++) {
        if (s->via != s->from && !s->is_blocked) curves->points[s->via].x = NAN;
    }
    int kept = 0;
    for (int loop = 0, i = 0; loop < curves->loop_count; curves->ends[loop++] = kept) {
        for (; i < curves->ends[loop]; i++) {
            if (!isnan(curves->points[i].x)) curves->points[kept++] = curves->points[i];
        }
    }
    curves->point_count = kept;
}

bool sr_join_short_edges(sr_curves *curves, double spacing, int turn, long long *work) {
    joining j = {curves->points, malloc((size_t)curves->point_count * sizeof *j.stretches)};
    if (!j.stretches) return false;
    stretch *end = j.stretches;
    for (int loop = 0; loop < curves->loop_count; loop++)
        end = plan_loop(curves, loop, spacing, turn, end);
    sr_near_search search = {(int)(end - j.stretches), SR_TOUCHING, &j, box_of, visit};
    bool is_done = search.count == curves->point_count || sr_visit_near_pairs(&search, work);
    if (is_done) take_out(curves, j.stretches, end);
    free(j.stretches);
    return is_done;
}

static int count_parts(sr_vec3 edge, double spacing) {
    return sr_norm(edge) > LONG * spacing ? (int)round(sr_norm(edge) / spacing) : 1;
}

// Returns the number of vertices. Given room for them, it writes them, and moves the loops' ends.
static int split(sr_curves *curves, double spacing, sr_vec3 *result) {
    int total = 0;
    for (int loop = 0, first = 0; loop < curves->loop_count; loop++) {
        const sr_vec3 *points = curves->points + first;
        int count = curves->ends[loop] - first;
        double own = spacing_in(points, count, spacing);
        for (int i = 0; i < count; i++) {
            sr_vec3 edge = sr_polygon_edge(points, count, i);
            int parts = count_parts(edge, own);
            for (int part = 0; result && part < parts; part++)
                result[total + part] = sr_add_scaled(points[i], (double)part / parts, edge);
            total += parts;
        }
        first += count;
        if (result) curves->ends[loop] = total;
    }
    return total;
}

bool sr_split_long_edges(sr_curves *curves, double spacing) {
    int total = split(curves, spacing, NULL);
    if (total == 0 || total == curves->point_count) return true;
    sr_vec3 *points = malloc((size_t)total * sizeof *points);
    if (!points) return false;
    split(curves, spacing, points);
    free(curves->points);
    curves->points = points;
    curves->point_count = curves->point_capacity = total;
    return true;
}
