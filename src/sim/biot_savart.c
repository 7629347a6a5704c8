// The velocity of a field, at four points at a time. shaders/field.glsl is its twin.
//
// With p = x − A, q = x − B, P = √(p·p + a²) and Q = √(q·q + a²), the paper's integral over the
// edge S = B − A is
//
//     u = Γ/4π · 2 (P + Q) / (P Q ((P + Q)² − |S|²)) · S × q
//
// One edge's Q is the next one's P, so each costs one square root and one division.
#include "field.h"

// A sum along one filament.
typedef struct walk {
    sr_wide3 x;
    sr_wide a2;
    sr_wide P;
    sr_wide3 sum; // u / (Γ/2π)
} walk;

static inline walk start_walk(const sr_field *field, const sr_source *source, sr_wide3 x) {
    sr_wide a2 = sr_splat(source->thickness_squared);
    sr_wide3 p = sr_wide_sub(x, sr_splat3(sr_source_start(field, source)));
    return (walk){.x = x, .a2 = a2, .P = sr_wide_sqrt(sr_wide_dot(p, p) + a2)};
}

// Returns the factor of S × q.
static inline sr_wide add_chord(walk *w, const sr_chord *chord) {
    sr_wide3 q = sr_wide_sub(w->x, sr_splat3(chord->end));
    sr_wide Q = sr_wide_sqrt(sr_wide_dot(q, q) + w->a2);
    sr_wide both = w->P + Q;
    // At least 4a² in exact arithmetic, but rounding can cancel it beside a long thin edge.
    sr_wide gap = sr_wide_max(both * both - chord->length_squared, w->a2);
    sr_wide factor = both / (w->P * Q * gap);
    w->sum = sr_wide_add_scaled(w->sum, factor, sr_wide_cross(sr_splat3(chord->span), q));
    w->P = Q;
    return factor;
}

// u = Γ/4π · (3 (m·d) d + (2a² − d·d) m) / D⁵, with D² = d·d + a².
static inline void add_dipole(walk *w, sr_wide3 m, sr_wide3 d, sr_wide dd) {
    sr_wide D2 = dd + w->a2;
    sr_wide inverse_D2 = 1 / D2;
    sr_wide scale = 0.5F * inverse_D2 * sr_wide_sqrt(inverse_D2);
    w->sum = sr_wide_add_scaled(w->sum, scale * (3 * sr_wide_dot(m, d) * inverse_D2), d);
    w->sum = sr_wide_add_scaled(w->sum, scale * ((2 * w->a2 - dd) * inverse_D2), m);
}

static inline void add_edges(walk *w, const sr_field *field, const sr_source *source) {
    const sr_chord *edges = field->edges + source->first_edge;
    for (int i = 0; i < source->edge_count; i++) add_chord(w, &edges[i]);
}

// The four points walk together, and open an arc if any of them is within its reach.
static inline void add_arcs(walk *w, const sr_field *field, const sr_source *source) {
    for (int i = source->first_arc; i < source->first_arc + source->arc_count;) {
        const sr_arc *arc = &field->arcs[i];
        sr_wide3 d = sr_wide_sub(w->x, sr_splat3(arc->center));
        sr_wide dd = sr_wide_dot(d, d);
        if (sr_wide_any(dd < sr_splat(arc->reach_squared))) {
            i++;
            continue;
        }
        add_chord(w, &arc->chord);
        add_dipole(w, sr_splat3(arc->moment), d, dd);
        i = arc->skip;
    }
}

static sr_wide3 free_space_velocity(const sr_field *field, sr_vec3 origin, sr_wide3 offsets) {
    sr_wide3 velocity = {0};
    for (int i = 0; i < field->source_count; i++) {
        const sr_source *source = &field->sources[i];
        sr_wide3 x = sr_wide_sub(offsets, sr_splat3(sr_round(sr_sub(source->origin, origin))));
        walk w = start_walk(field, source, x);
        if (field->arc_count > 0) add_arcs(&w, field, source);
        else add_edges(&w, field, source);
        velocity = sr_wide_add_scaled(velocity, sr_splat(2 * source->weight), w.sum);
    }
    return velocity;
}

void sr_field_velocities(const sr_field *field, sr_vec3 origin, const sr_vec3 *points, int count,
                         sr_vec3 *velocities) {
    for (int first = 0; first < count; first += SR_LANES) {
        sr_wide3 offsets = {0};
        for (int lane = 0; lane < SR_LANES; lane++) {
            sr_float3 offset =
                sr_round(sr_sub(points[sr_min_int(first + lane, count - 1)], origin));
            offsets.x[lane] = offset.x;
            offsets.y[lane] = offset.y;
            offsets.z[lane] = offset.z;
        }
        sr_wide3 u = free_space_velocity(field, origin, offsets);
        if (field->has_floor) {
            // The images' field is the mirrored field at the mirrored point.
            offsets.y = -offsets.y;
            sr_wide3 image =
                free_space_velocity(field, sr_mirror_point(origin, field->floor), offsets);
            u = (sr_wide3){u.x + image.x, u.y - image.y, u.z + image.z};
        }
        for (int lane = 0; lane < SR_LANES && first + lane < count; lane++) {
            velocities[first + lane] = (sr_vec3){u.x[lane], u.y[lane], u.z[lane]};
        }
    }
}

// With its factors held fixed, u = Σ factor · S × (x − B) is a rigid motion that turns at Σ factor
// · S.
sr_vec3 sr_field_swirl(const sr_field *field, sr_vec3 point) {
    sr_vec3 swirl = {0};
    for (int i = 0; i < field->source_count; i++) {
        const sr_source *source = &field->sources[i];
        walk w = start_walk(field, source, sr_splat3(sr_round(sr_sub(point, source->origin))));
        for (int j = 0; j < source->edge_count; j++) {
            const sr_chord *edge = &field->edges[source->first_edge + j];
            swirl = sr_add_scaled(swirl, 2 * source->weight * add_chord(&w, edge)[0],
                                  sr_widen(edge->span));
        }
    }
    return swirl;
}
