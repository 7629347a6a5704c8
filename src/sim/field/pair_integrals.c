#include "pair_integrals.h"

// The mean of D⁻ᵖ over two edges, over its value at their middles, to second order in their
// lengths.
static inline double far_correction(sr_segment a, sr_segment b, sr_vec3 d, double D2, double p) {
    double lengths = sr_norm_squared(a.span) + sr_norm_squared(b.span);
    double along = sr_square(sr_dot(a.span, d)) + sr_square(sr_dot(b.span, d));
    return 1 + p * ((p + 2) * along - lengths * D2) / (24 * D2 * D2);
}

static inline bool are_far(sr_segment a, sr_segment b, double D2) {
    return D2 >= 8 * (sr_norm_squared(a.span) + sr_norm_squared(b.span));
}

// The mean of 1/D from a point over an edge of length h: ln((P + Q + h) / (P + Q − h)) / h.
static double potential(sr_vec3 x, sr_segment s, double a2) {
    double h = sr_norm(s.span);
    sr_vec3 d = sr_sub(x, s.middle);
    double both = sqrt(sr_norm_squared(sr_add_scaled(d, 0.5, s.span)) + a2) +
                  sqrt(sr_norm_squared(sr_add_scaled(d, -0.5, s.span)) + a2);
    // P + Q − h is at least 4a² / (P + Q + h), but can round to zero.
    return log((both + h) / sr_max(both - h, 4 * a2 / (both + h))) / h;
}

// Two-point Gauss quadrature over `a`, halved wherever an end of `b` or its side comes close.
// NOLINTNEXTLINE(misc-no-recursion): `depth` bounds it
static double mean_potential(sr_segment a, sr_segment b, double a2, int depth) {
    sr_vec3 d = sr_sub(a.middle, b.middle);
    double along = sr_clamp(sr_dot(d, b.span) / sr_norm_squared(b.span), -0.5, 0.5);
    double clearance = sr_norm_squared(sr_add_scaled(d, -along, b.span)) + a2;
    if (depth > 0 && 4 * sr_norm_squared(a.span) > clearance) {
        sr_vec3 half = sr_scale(0.5, a.span);
        return (mean_potential((sr_segment){sr_add_scaled(a.middle, -0.5, half), half}, b, a2,
                               depth - 1) +
                mean_potential((sr_segment){sr_add_scaled(a.middle, 0.5, half), half}, b, a2,
                               depth - 1)) /
               2;
    }
    const double node = 0.28867513459481287; // 1 / √12
    return (potential(sr_add_scaled(a.middle, -node, a.span), b, a2) +
            potential(sr_add_scaled(a.middle, node, a.span), b, a2)) /
           2;
}

double sr_neumann_of_edges(sr_segment a, sr_segment b, double a2) {
    double alignment = sr_dot(a.span, b.span);
    if (alignment == 0) return 0;
    sr_vec3 d = sr_sub(a.middle, b.middle);
    double D2 = sr_norm_squared(d) + a2;
    return alignment * (are_far(a, b, D2) ? far_correction(a, b, d, D2, 1) / sqrt(D2)
                                          : mean_potential(a, b, a2, 8));
}

static double solid_angle(sr_vec3 a, sr_vec3 b, sr_vec3 c) {
    double A = sr_norm(a), B = sr_norm(b), C = sr_norm(c);
    double volume = sr_dot(a, sr_cross(b, c));
    // Edges in one plane, such as neighbours, have no share; rounding would give them ±2π.
    if (fabs(volume) <= 1e-12 * sr_square(A + B + C) * (A + B + C)) return 0;
    return 2 * atan2(volume, A * B * C + sr_dot(a, b) * C + sr_dot(b, c) * A + sr_dot(c, a) * B);
}

// The solid angle of the parallelogram that γ − γ̃ sweeps.
double sr_gauss_of_edges(sr_segment a, sr_segment b, double a2) {
    (void)a2;
    sr_vec3 d = sr_sub(a.middle, b.middle);
    double D2 = sr_norm_squared(d);
    if (D2 == 0) return 0;
    if (are_far(a, b, D2))
        return far_correction(a, b, d, D2, 3) * sr_dot(sr_cross(a.span, b.span), d) /
               (D2 * sqrt(D2));
    sr_vec3 sum = sr_scale(0.5, sr_add(a.span, b.span));
    sr_vec3 difference = sr_scale(0.5, sr_sub(a.span, b.span));
    return solid_angle(sr_sub(d, difference), sr_add(d, difference), sr_add(d, sum)) +
           solid_angle(sr_add(d, difference), sr_sub(d, difference), sr_sub(d, sum));
}

// ---- Arcs ----------------------------------------------------------------------------------

// The Biot-Savart integral ∫ dγ × (x − γ) / D³ of a chord, and of a sliver.
static inline sr_vec3 chord_field(sr_segment chord, sr_vec3 x, double a2) {
    sr_vec3 d = sr_sub(x, chord.middle);
    double D2 = sr_dot(d, d) + a2;
    return sr_scale(1 / (D2 * sqrt(D2)), sr_cross(chord.span, d));
}

static inline sr_vec3 sliver_field(const sr_bow *bow, sr_vec3 x, double a2) {
    sr_vec3 d = sr_sub(x, bow->center);
    double D2 = sr_dot(d, d) + a2;
    sr_vec3 sum = sr_add_scaled(sr_scale(3 * sr_dot(bow->moment, d), d), 3 * a2 - D2, bow->moment);
    return sr_scale(1 / (D2 * D2 * sqrt(D2)), sum);
}

// By Stokes's theorem, a sliver's share is the flux through it of the other's field.
double sr_neumann_of_bows(const sr_bow *a, const sr_bow *b, double a2) {
    double sum = sr_dot(a->moment, sliver_field(b, a->center, a2));
    sr_vec3 d = sr_sub(a->chord.middle, b->chord.middle);
    double D2 = sr_dot(d, d) + a2;
    sum += sr_dot(a->chord.span, b->chord.span) * far_correction(a->chord, b->chord, d, D2, 1) /
           sqrt(D2);
    return sum + sr_dot(a->moment, chord_field(b->chord, a->center, a2)) +
           sr_dot(b->moment, chord_field(a->chord, b->center, a2));
}

// A sliver's share is its field's integral along the other's chord. Two slivers do not link.
double sr_gauss_of_bows(const sr_bow *a, const sr_bow *b, double a2) {
    (void)a2;
    sr_vec3 d = sr_sub(a->chord.middle, b->chord.middle);
    double chords = sr_dot(a->chord.span, chord_field(b->chord, a->chord.middle, 0));
    return chords * far_correction(a->chord, b->chord, d, sr_dot(d, d), 3) +
           sr_dot(a->chord.span, sliver_field(b, a->chord.middle, 0)) +
           sr_dot(b->chord.span, sliver_field(a, b->chord.middle, 0));
}
