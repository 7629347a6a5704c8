#include "reconnect.h"

#include "polygon.h"

// A piece that a swap cuts off must be this many thicknesses long, or it would only rejoin.
static const double SHORTEST_PIECE = 4 * SR_PI;

typedef struct search {
    sr_link *links;
    const sr_tangle *tangle;
} search;

static void share_buoyancy(sr_link *links, const sr_tangle *tangle, const sr_loop *loop) {
    double density = loop->buoyancy * loop->fade / sr_loop_length(tangle, loop);
    for (int i = loop->first; i < loop->first + loop->count; i++)
        links[i].buoyancy =
            density * sr_distance(tangle->vertices[i], tangle->vertices[links[i].next]);
}

// A filament of strength −Γ is the reversed filament of strength Γ.
static void link_vertices(sr_reconnector *reconnector, const sr_tangle *tangle) {
    for (int i = 0; i < tangle->loop_count; i++) {
        const sr_loop *loop = &tangle->loops[i];
        reconnector->is_cut[i] = false;
        for (int j = 0; j < loop->count; j++) {
            int next = loop->strength > 0 ? sr_next(j, loop->count) : sr_previous(j, loop->count);
            reconnector->links[loop->first + j] =
                (sr_link){.loop = i, .next = loop->first + next, .partner = -1};
        }
        if (loop->buoyancy != 0) share_buoyancy(reconnector->links, tangle, loop);
    }
}

// The distance between the segments a + s u and b + t v, for s and t from 0 to 1.
static double segment_distance(sr_vec3 a, sr_vec3 u, sr_vec3 b, sr_vec3 v) {
    sr_vec3 d = sr_sub(b, a);
    double uu = sr_dot(u, u), uv = sr_dot(u, v), vv = sr_dot(v, v), du = sr_dot(d, u),
           dv = sr_dot(d, v);
    double skew = uu * vv - uv * uv;
    double s = skew > 0 ? sr_clamp((du * vv - dv * uv) / skew, 0, 1) : 0;
    double t = sr_clamp((s * uv - dv) / vv, 0, 1);
    s = sr_clamp((t * uv + du) / uu, 0, 1);
    return sr_norm(sr_add_scaled(sr_add_scaled(d, t, v), -s, u));
}

static void offer(sr_link *link, int partner, double saving) {
    if (saving > link->saving) {
        link->partner = partner;
        link->saving = saving;
    }
}

static inline sr_vec3 span_of(const search *s, int link) {
    return sr_sub(s->tangle->vertices[s->links[link].next], s->tangle->vertices[link]);
}

// For edges that run against each other.
static void compare_edges(const search *s, int i, int j, double touching) {
    sr_link *first = &s->links[i], *second = &s->links[j];
    if (first->next == j || second->next == i) return;
    const sr_vec3 *x = s->tangle->vertices;
    sr_vec3 u = span_of(s, i), v = span_of(s, j);
    if (segment_distance(x[i], u, x[j], v) >= touching) return;
    double saving = sr_norm(u) + sr_norm(v) - sr_distance(x[i], x[second->next]) -
                    sr_distance(x[j], x[first->next]);
    offer(first, j, saving);
    offer(second, i, saving);
}

// The link that owns the edge from a vertex to the next one in storage order.
static int link_of_edge(const sr_loop *loop, int vertex) {
    return loop->strength > 0 ? vertex : loop->first + sr_next(vertex - loop->first, loop->count);
}

static void compare_boxes(void *context, const sr_edge_box *a, const sr_edge_box *b) {
    const search *s = context;
    const sr_loop *loop_a = &s->tangle->loops[a->loop], *loop_b = &s->tangle->loops[b->loop];
    double strength = fabs(sr_loop_strength(loop_a));
    if (!(fabs(strength - fabs(sr_loop_strength(loop_b))) < 1e-9 * strength)) return;
    int links[SR_EDGES_IN_BOX];
    sr_vec3 spans[SR_EDGES_IN_BOX];
    for (int j = 0; j < b->count; j++) {
        links[j] = link_of_edge(loop_b, b->first + j);
        spans[j] = span_of(s, links[j]);
    }
    for (int i = 0; i < a->count; i++) {
        int link = link_of_edge(loop_a, a->first + i);
        sr_vec3 span = span_of(s, link);
        for (int j = a == b ? i + 1 : 0; j < b->count; j++) {
            if (sr_dot(span, spans[j]) < 0)
                compare_edges(s, link, links[j], loop_a->thickness + loop_b->thickness);
        }
    }
}

// Swaps the edges that are each other's best partner. Each swap may add a loop, so room limits
// them.
static int swap_ends(sr_reconnector *reconnector, const sr_tangle *tangle) {
    const sr_vec3 *x = tangle->vertices;
    int swaps = 0;
    for (int i = 0; i < tangle->vertex_count && tangle->loop_count + swaps < SR_MAX_FILAMENTS;
         i++) {
        sr_link *first = &reconnector->links[i];
        int j = first->partner;
        if (j < i || reconnector->links[j].partner != i) continue;
        sr_link *second = &reconnector->links[j];
        // The quadrilateral between the old edges and the new ones.
        sr_vec3 area =
            sr_scale(0.5, sr_cross(sr_sub(x[j], x[i]), sr_sub(x[second->next], x[first->next])));
        first->lost_area = second->lost_area = sr_scale(0.5, area);
        int next = first->next;
        first->next = second->next;
        second->next = next;
        reconnector->is_cut[first->loop] = reconnector->is_cut[second->loop] = true;
        swaps++;
    }
    return swaps;
}

// Follows the links from a vertex until they close. The new loop averages its parents' properties.
static void trace_loop(sr_reconnector *reconnector, const sr_tangle *tangle, int start) {
    sr_loop traced = tangle->loops[reconnector->links[start].loop];
    double thickness = 0, spacing = 0, smoke = 0, buoyancy = 0, expiry = 0;
    sr_vec3 lost_area = {0};
    int count = 0;
    for (int i = start; !reconnector->links[i].is_traced; i = reconnector->links[i].next) {
        sr_link *link = &reconnector->links[i];
        const sr_loop *parent = &tangle->loops[link->loop];
        link->is_traced = true;
        reconnector->points[count++] = tangle->vertices[i];
        lost_area = sr_add(lost_area, link->lost_area);
        thickness += parent->thickness - traced.thickness;
        spacing += parent->spacing - traced.spacing;
        smoke += parent->smoke;
        buoyancy += link->buoyancy;
        expiry += parent->expiry;
        traced.spawned = traced.spawned && parent->spawned;
        traced.shed = traced.shed && parent->shed;
        if (parent->serial != traced.serial) {
            traced.mate_tag = parent->tag;
            traced.mate_serial = parent->serial;
        }
    }

    traced.strength = fabs(traced.strength);
    traced.thickness += thickness / count;
    traced.spacing += spacing / count;
    traced.smoke = sr_min(smoke / count, SR_MAX_SMOKE);
    traced.buoyancy = buoyancy / traced.fade;
    // Fading parents have one strength only if they expire together, and the mean would round.
    if (traced.fade == 1) traced.expiry = expiry / count;
    // The impulse is a constant of the motion, so the loop takes back what the swaps cut away.
    sr_polygon_set_area(reconnector->points, count,
                        sr_add(sr_polygon_area(reconnector->points, count), lost_area));
    sr_tangle_append(&reconnector->rejoined, traced, reconnector->points, count);
}

static int nearest_other_loop(const sr_tangle *tangle, int index) {
    const sr_loop *own = &tangle->loops[index];
    int nearest = -1;
    double least = INFINITY;
    for (int i = 0; i < tangle->loop_count; i++) {
        const sr_loop *loop = &tangle->loops[i];
        for (int j = 0; i != index && j < loop->count; j++) {
            double distance =
                sr_distance(tangle->vertices[loop->first + j], tangle->vertices[own->first]);
            if (distance >= least) continue;
            least = distance;
            nearest = i;
        }
    }
    return nearest;
}

// Removes the tips of hairpins. Their impulse and buoyancy stay with the loop they were cut from.
static void absorb_scraps(sr_tangle *pieces) {
    for (int i = pieces->loop_count - 1; i >= 0 && pieces->loop_count > 1; i--) {
        const sr_loop *scrap = &pieces->loops[i];
        const sr_vec3 *points = pieces->vertices + scrap->first;
        if (scrap->count > 4 &&
            sr_polygon_length(points, scrap->count) > SHORTEST_PIECE * scrap->thickness)
            continue;
        sr_loop *heir = &pieces->loops[nearest_other_loop(pieces, i)];
        heir->buoyancy += scrap->buoyancy * scrap->fade / heir->fade;
        sr_vec3 *heir_points = pieces->vertices + heir->first;
        sr_vec3 area = sr_add(sr_polygon_area(heir_points, heir->count),
                              sr_polygon_area(points, scrap->count));
        sr_polygon_set_area(heir_points, heir->count, area);
        sr_tangle_remove(pieces, i);
    }
}

static void rejoin_loops(sr_reconnector *reconnector, sr_tangle *tangle) {
    sr_tangle *rejoined = &reconnector->rejoined;
    rejoined->loop_count = rejoined->vertex_count = 0;
    for (int i = 0; i < tangle->vertex_count; i++) {
        const sr_link *link = &reconnector->links[i];
        if (reconnector->is_cut[link->loop] && !link->is_traced) trace_loop(reconnector, tangle, i);
    }
    absorb_scraps(rejoined);
    sr_tangle_remove_marked(tangle, reconnector->is_cut);
    for (int i = 0; i < rejoined->loop_count; i++) {
        const sr_loop *loop = &rejoined->loops[i];
        sr_tangle_append(tangle, *loop, rejoined->vertices + loop->first, loop->count);
    }
}

int sr_reconnect(sr_reconnector *reconnector, sr_tangle *tangle) {
    link_vertices(reconnector, tangle);
    sr_edge_index_build(&reconnector->index, tangle);
    sr_edge_index_visit(&reconnector->index, compare_boxes, &(search){reconnector->links, tangle});
    int swaps = swap_ends(reconnector, tangle);
    if (swaps > 0) rejoin_loops(reconnector, tangle);

    return swaps;
}
