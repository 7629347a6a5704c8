#include "invariants.h"

#include <stddef.h>

typedef struct segment {
    sr_vec3 middle, span;
} segment;

// A double integral over two edges, for a mean squared thickness.
typedef double pair_integral(segment a, segment b, double a2);

static segment segment_of(const sr_tangle *tangle, const sr_loop *loop, int index) {
    const sr_vec3 *points = tangle->vertices + loop->first;
    sr_vec3 span = sr_polygon_edge(points, loop->count, index);
    return (segment){sr_add_scaled(points[index], 0.5, span), span};
}

// The floor's image of an edge. It runs backwards, in place of having the opposite strength.
static segment image_of(segment s, double floor) {
    return (segment){sr_mirror_point(s.middle, floor), {-s.span.x, s.span.y, -s.span.z}};
}

// The mean of D⁻ᵖ over two edges, over its value at their middles, to second order in their
// lengths. Returns 0 if the edges are too close for that.
static inline double far_correction(segment a, segment b, sr_vec3 d, double D2, double p) {
    double lengths = sr_norm_squared(a.span) + sr_norm_squared(b.span);
    if (D2 < 8 * lengths) return 0;
    double along = sr_square(sr_dot(a.span, d)) + sr_square(sr_dot(b.span, d));
    return 1 + p * ((p + 2) * along - lengths * D2) / (24 * D2 * D2);
}

// The mean of 1/D from a point over an edge of length h: ln((P + Q + h) / (P + Q − h)) / h.
static double potential(sr_vec3 x, segment s, double a2) {
    double h = sr_norm(s.span);
    sr_vec3 d = sr_sub(x, s.middle);
    double both = sqrt(sr_norm_squared(sr_add_scaled(d, 0.5, s.span)) + a2) +
                  sqrt(sr_norm_squared(sr_add_scaled(d, -0.5, s.span)) + a2);
    // P + Q − h is at least 4a² / (P + Q + h), but can round to zero.
    return log((both + h) / sr_max(both - h, 4 * a2 / (both + h))) / h;
}

// Two-point Gauss quadrature over `a`, halved wherever an end of `b` or its side comes close.
// NOLINTNEXTLINE(misc-no-recursion): `depth` bounds it
static double mean_potential(segment a, segment b, double a2, int depth) {
    sr_vec3 d = sr_sub(a.middle, b.middle);
    double along = sr_clamp(sr_dot(d, b.span) / sr_norm_squared(b.span), -0.5, 0.5);
    double clearance = sr_norm_squared(sr_add_scaled(d, -along, b.span)) + a2;
    if (depth > 0 && 4 * sr_norm_squared(a.span) > clearance) {
        sr_vec3 half = sr_scale(0.5, a.span);
        return (mean_potential((segment){sr_add_scaled(a.middle, -0.5, half), half}, b, a2,
                               depth - 1) +
                mean_potential((segment){sr_add_scaled(a.middle, 0.5, half), half}, b, a2,
                               depth - 1)) /
               2;
    }
    const double node = 0.28867513459481287; // 1 / √12
    return (potential(sr_add_scaled(a.middle, -node, a.span), b, a2) +
            potential(sr_add_scaled(a.middle, node, a.span), b, a2)) /
           2;
}

// ∫∫ dγ·dγ̃ / √(a² + |γ − γ̃|²)
static inline double neumann_integral(segment a, segment b, double a2) {
    double alignment = sr_dot(a.span, b.span);
    if (alignment == 0) return 0;
    sr_vec3 d = sr_sub(a.middle, b.middle);
    double D2 = sr_norm_squared(d) + a2;
    double correction = far_correction(a, b, d, D2, 1);
    return alignment * (correction != 0 ? correction / sqrt(D2) : mean_potential(a, b, a2, 8));
}

static double solid_angle(sr_vec3 a, sr_vec3 b, sr_vec3 c) {
    double A = sr_norm(a), B = sr_norm(b), C = sr_norm(c);
    double volume = sr_dot(a, sr_cross(b, c));
    // Edges in one plane, such as neighbours, have no share; rounding would give them ±2π.
    if (fabs(volume) <= 1e-12 * sr_square(A + B + C) * (A + B + C)) return 0;
    return 2 * atan2(volume, A * B * C + sr_dot(a, b) * C + sr_dot(b, c) * A + sr_dot(c, a) * B);
}

// ∫∫ (dγ × dγ̃)·(γ − γ̃) / |γ − γ̃|³: the solid angle of the parallelogram that γ − γ̃ sweeps.
static inline double gauss_integral(segment a, segment b, double a2) {
    (void)a2;
    sr_vec3 d = sr_sub(a.middle, b.middle);
    double D2 = sr_norm_squared(d);
    if (D2 == 0) return 0;
    double correction = far_correction(a, b, d, D2, 3);
    if (correction != 0) return correction * sr_dot(sr_cross(a.span, b.span), d) / (D2 * sqrt(D2));
    sr_vec3 sum = sr_scale(0.5, sr_add(a.span, b.span));
    sr_vec3 difference = sr_scale(0.5, sr_sub(a.span, b.span));
    return solid_angle(sr_sub(d, difference), sr_add(d, difference), sr_add(d, sum)) +
           solid_angle(sr_add(d, difference), sr_sub(d, difference), sr_sub(d, sum));
}

// The integral over all ordered pairs of an edge of `a` and an edge of `b`, both ways round.
// Given a floor, each first edge is mirrored in it.
static inline double sum_edge_pairs(const sr_tangle *tangle, const sr_loop *a, const sr_loop *b,
                                    pair_integral *integral, const double *floor) {
    double a2 = (sr_square(a->thickness) + sr_square(b->thickness)) / 2, sum = 0;
    for (int i = 0; i < a->count; i++) {
        segment first = segment_of(tangle, a, i);
        if (floor) first = image_of(first, *floor);
        for (int j = 0; j < (a == b ? i : b->count); j++)
            sum += 2 * integral(first, segment_of(tangle, b, j), a2);
        if (a == b) sum += integral(first, segment_of(tangle, a, i), a2);
    }
    return sum;
}

static double mutual_energy(const sr_tangle *tangle, const double *floor, const sr_loop *a,
                            const sr_loop *b) {
    double sum = sum_edge_pairs(tangle, a, b, neumann_integral, NULL);
    return sum + (floor ? sum_edge_pairs(tangle, a, b, neumann_integral, floor) : 0);
}

// True if a plane across the line between the loops' centres has them on different sides.
static bool are_apart(const sr_tangle *tangle, const sr_loop *a, const sr_loop *b) {
    const sr_vec3 *first = tangle->vertices + a->first, *second = tangle->vertices + b->first;
    sr_vec3 axis = sr_sub(sr_polygon_center(second, b->count), sr_polygon_center(first, a->count));
    double end = -INFINITY, start = INFINITY;
    for (int i = 0; i < a->count; i++) end = sr_max(end, sr_dot(first[i], axis));
    for (int i = 0; i < b->count; i++) start = sr_min(start, sr_dot(second[i], axis));
    return end < start;
}

// Loops that are apart cannot link.
static double mutual_helicity(const sr_tangle *tangle, const double *floor, const sr_loop *a,
                              const sr_loop *b) {
    (void)floor;
    return are_apart(tangle, a, b) ? 0 : sum_edge_pairs(tangle, a, b, gauss_integral, NULL);
}

// Out of line, so that a browser can swap in optimised code for `mutual` part of the way through.
__attribute__((noinline)) static double
sum_loop_pairs(const sr_tangle *tangle, const double *floor,
               double mutual(const sr_tangle *, const double *, const sr_loop *, const sr_loop *)) {
    double total = 0;
    for (const sr_loop *a = tangle->loops; a < tangle->loops + tangle->loop_count; a++) {
        for (const sr_loop *b = tangle->loops; b <= a; b++)
            total += sr_loop_strength(a) * sr_loop_strength(b) * mutual(tangle, floor, a, b);
    }
    return total;
}

double sr_tangle_energy(const sr_tangle *tangle, const double *floor) {
    return sum_loop_pairs(tangle, floor, mutual_energy) / (8 * SR_PI);
}

double sr_tangle_helicity(const sr_tangle *tangle) {
    return sum_loop_pairs(tangle, NULL, mutual_helicity) / (4 * SR_PI);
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
