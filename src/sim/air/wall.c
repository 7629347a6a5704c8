#include "wall.h"

// Edges of length h, smoothed over a, miss about Γ/8π · ln(1 + h²/3a²) κb of a curve's velocity.
// Across a gap y the image looks the same, with a² + 4y² for a².
static double missing_part(double h2, double a2, double gap) {
    double blur = 3 * (a2 + 4 * gap * gap);
    // Away from the wall this Padé form is right to 1e-4, and saves a logarithm at each vertex.
    return h2 < 0.03 * blur ? h2 / (blur + h2 / 2) : log1p(h2 / blur);
}

static sr_vec3 reflected(sr_vec3 v, sr_vec3 normal) {
    return sr_add_scaled(v, -2 * sr_dot(v, normal), normal);
}

void sr_add_wall_supplements(const sr_vec3 *points, int count, double mean_edge, double thickness,
                             const double *floor, sr_sphere ball, const sr_vec3 *supplements,
                             sr_vec3 *velocities) {
    double h2 = sr_square(mean_edge), a2 = sr_square(thickness);
    double inverse_own = 1 / missing_part(h2, a2, 0);
    for (int i = 0; floor && i < count; i++) {
        double share = inverse_own * missing_part(h2, a2, points[i].y - *floor);
        velocities[i] = sr_add_scaled(velocities[i], share, sr_mirror_point(supplements[i], 0));
    }
    for (int i = 0; ball.radius > 0 && i < count; i++) {
        sr_vec3 x = sr_sub(points[i], ball.center);
        double share = inverse_own * missing_part(h2, a2, sr_norm(x) - ball.radius);
        velocities[i] = sr_add_scaled(velocities[i], share, reflected(supplements[i], sr_unit(x)));
    }
}
