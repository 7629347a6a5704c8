// The velocity of a field, at four points at a time. shaders/field.glsl is its twin.
//
// With p = x − A, q = x − B, P = √(p·p + a²) and Q = √(q·q + a²), the paper's integral over the
// edge S = B − A is
//
//     u = Γ/4π · 2 (P + Q) / (P Q ((P + Q)² − |S|²)) · S × q
//
// One edge's Q is the next one's P, so each costs one square root and one division.
#include "biot_savart.h"

#include "simd.h"

// Each term is one long chain of operations that wait for each other. In short loops over a batch
// of terms, the processor can overlap many of them.
enum { BATCH = 64 };

// A sum along one filament.
typedef struct walk {
    sr_wide3 x;
    sr_wide a2;
    sr_wide P;
    sr_wide3 sum; // u / (Γ/2π)
} walk;

static inline sr_wide smoothed_distance(sr_wide3 x, sr_float3 vertex, sr_wide a2) {
    sr_wide3 q = sr_wide_sub(x, sr_splat3(vertex));
    return sr_wide_sqrt(sr_wide_dot(q, q) + a2);
}

// The factor of S × q.
static inline sr_wide chord_factor(const sr_chord *chord, sr_wide P, sr_wide Q, sr_wide a2) {
    sr_wide both = P + Q;
    // At least 4a² in exact arithmetic, but rounding can cancel it beside a long thin edge.
    return both / (P * Q * sr_wide_max(both * both - chord->length_squared, a2));
}

// Out of line, so that its loops have the registers to themselves.
__attribute__((noinline)) static void add_chords(walk *w, const sr_chord *chords, int count) {
    sr_wide3 x = w->x, sum = w->sum;
    sr_wide a2 = w->a2, Q[BATCH + 1];
    Q[0] = w->P;
    for (int i = 0; i < count; i++) Q[i + 1] = smoothed_distance(x, chords[i].end, a2);
    for (int i = 0; i < count; i++) {
        sr_wide3 q = sr_wide_sub(x, sr_splat3(chords[i].end));
        sum = sr_wide_add_scaled(sum, chord_factor(&chords[i], Q[i], Q[i + 1], a2),
                                 sr_wide_cross(sr_splat3(chords[i].span), q));
    }
    w->P = Q[count];
    w->sum = sum;
}

// u = Γ/4π · (3 (m·d) d + (2a² − d·d) m) / D⁵, with D² = d·d + a².
static inline sr_wide3 plus_dipole(sr_wide3 sum, const sr_arc *arc, sr_wide3 x, sr_wide a2) {
    sr_wide3 m = sr_splat3(arc->moment), d = sr_wide_sub(x, sr_splat3(arc->center));
    sr_wide dd = sr_wide_dot(d, d), D2 = dd + a2;
    sr_wide inverse_D2 = 1 / D2;
    sr_wide scale = 0.5F * inverse_D2 * sr_wide_sqrt(inverse_D2);
    sum = sr_wide_add_scaled(sum, scale * (3 * sr_wide_dot(m, d) * inverse_D2), d);
    return sr_wide_add_scaled(sum, scale * ((2 * a2 - dd) * inverse_D2), m);
}

// The four points walk together, and open an arc if any of them is within its reach.
static inline bool opens(const sr_arc *arc, sr_wide3 x) {
    sr_wide3 d = sr_wide_sub(x, sr_splat3(arc->center));
    return sr_wide_any(sr_wide_dot(d, d) < sr_splat(arc->reach_squared));
}

static void add_edges(walk *w, const sr_field *field, const sr_source *source) {
    for (int i = 0; i < source->edge_count; i += BATCH)
        add_chords(w, field->edges + source->first_edge + i,
                   sr_min_int(BATCH, source->edge_count - i));
}

static void add_arcs(walk *w, const sr_field *field, const sr_source *source) {
    const sr_arc *arc = field->arcs + source->first_arc, *end = arc + source->arc_count;
    for (arc++; arc < end;) { // the root is open
        sr_chord chords[BATCH];
        const sr_arc *curved[BATCH];
        int count = 0, curved_count = 0;
        while (arc < end && count < BATCH) {
            if (opens(arc, w->x)) {
                arc++;
                continue;
            }
            chords[count++] = arc->chord;
            if (arc->reach_squared > 0) curved[curved_count++] = arc;
            arc = field->arcs + arc->skip;
        }
        add_chords(w, chords, count);
        sr_wide3 sum = w->sum;
        for (int i = 0; i < curved_count; i++) sum = plus_dipole(sum, curved[i], w->x, w->a2);
        w->sum = sum;
    }
}

// Returns u / (Γ/2π).
static inline sr_wide3 sum_source(const sr_field *field, const sr_source *source, sr_wide3 x) {
    sr_wide a2 = sr_splat(source->thickness_squared);
    const sr_arc *root = &field->arcs[source->first_arc];
    // A whole loop has no chord.
    if (field->arc_count > 0 && !opens(root, x)) return plus_dipole((sr_wide3){0}, root, x, a2);
    walk w = {.x = x, .a2 = a2, .P = smoothed_distance(x, sr_source_start(field, source), a2)};
    if (field->arc_count > 0) add_arcs(&w, field, source);
    else add_edges(&w, field, source);
    return w.sum;
}

static sr_wide3 free_space_velocity(const sr_field *field, sr_vec3 origin, sr_wide3 offsets) {
    sr_wide3 velocity = {0};
    for (int i = 0; i < field->source_count; i++) {
        const sr_source *source = &field->sources[i];
        sr_vec3 shift = sr_sub(source->origin, origin);
        sr_wide3 x = sr_wide_sub(offsets, sr_splat3(sr_round(shift)));
        sr_wide3 sum = sum_source(field, source, x);
        velocity = sr_wide_add_scaled(velocity, sr_splat(2 * source->weight), sum);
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
