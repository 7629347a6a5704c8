// Spacing: the Darboux step is calibrated for the mean edge h̄, but what Biot-Savart misses depends
// on the local edges. With λ = L/2π · (U − Ũ), the difference is dλ/d ln h · ln(√(hᵢ₋₁ hᵢ) / h̄) ·
// κb.
//
// Flattening: chords lower a wave of number k by k²h²/12, and slow it as much. A wave moves by
// Λ κb, so −Λ h² (κb)″/12 gives that back. Λ = L U/2π − Γ/2π is that of a ring's longest wave.
#include "corrections.h"

static double missing_flow(int count, double length, double strength, double thickness) {
    sr_calibration speeds = sr_darboux_calibrate(count, length, strength, thickness, 0);
    return length / (2 * SR_PI) * (speeds.circle_speed - speeds.polygon_speed);
}

static sr_gains gains_of(int count, double length, double strength, double thickness) {
    const double step = 1e-3;
    double longer = missing_flow(count, length * exp(step), strength, thickness);
    double shorter = missing_flow(count, length * exp(-step), strength, thickness);
    double Lambda = strength / (4 * SR_PI) * sr_max(0, log(4 * length / (SR_PI * thickness)) - 3);
    // Edges inside the core need no help, and would make the term stiff.
    double resolved = 1 / (1 + sr_square(thickness * count / length));
    return (sr_gains){.darboux = (longer + shorter) / 2,
                      .spacing = (longer - shorter) / (2 * step),
                      .flattening = resolved * Lambda / 12};
}

void sr_find_gains(const sr_tangle *tangle, sr_gains *gains) {
    for (int i = 0; i < tangle->loop_count; i++) {
        const sr_loop *loop = &tangle->loops[i];
        gains[i] = gains_of(loop->count, sr_loop_length(tangle, loop), sr_loop_strength(loop),
                            loop->thickness);
    }
}

typedef struct corner {
    sr_vec3 curvature_binormal;
    double edge_product; // hᵢ₋₁ hᵢ
} corner;

static inline corner corner_between(sr_vec3 before, sr_vec3 after) {
    double product = sqrt(sr_norm_squared(before) * sr_norm_squared(after));
    double denominator = product * sr_norm(sr_add(before, after));
    if (!(denominator > 0)) return (corner){.edge_product = 1};
    return (corner){sr_scale(2 / denominator, sr_cross(before, after)), product};
}

void sr_find_corrections(const sr_vec3 *points, int count, double mean_edge, sr_gains gains,
                         sr_vec3 *binormals, sr_vec3 *corrections) {
    sr_vec3 before = sr_polygon_edge(points, count, count - 1);
    for (int i = 0; i < count; i++) {
        sr_vec3 after = sr_polygon_edge(points, count, i);
        corner c = corner_between(before, after);
        double unevenness = 0.5 * log(c.edge_product / (mean_edge * mean_edge));
        binormals[i] = c.curvature_binormal;
        corrections[i] = sr_scale(gains.spacing * unevenness + gains.flattening / 2, binormals[i]);
        before = after;
    }
    // The second difference spans two edges each way, and so leaves the shortest waves alone.
    for (int i = 0; i < count; i++) {
        int ahead = sr_next(sr_next(i, count), count),
            behind = sr_previous(sr_previous(i, count), count);
        corrections[i] = sr_add_scaled(corrections[i], -gains.flattening / 4,
                                       sr_add(binormals[ahead], binormals[behind]));
    }
}
