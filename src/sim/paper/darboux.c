// Closed Darboux transforms η = γ + l T of polygons with unequal edges.
#include "polygon.h"
#include "quaternion.h"
#include "smokering.h"

// The monodromy is H = h + (α + J β), with h a complex scalar and α, β vectors. Its eigenvalues
// are h ± μ, where μ² = (α + J β)² = |β|² − |α|² − 2 J α·β. Turn α + J β by the phase of 1/μ, and
// the projector 1 + (α + J β) / |μ| maps everything to T = (|μ| + α) β⁻¹ ∝ −(|μ| β + α × β).
static sr_vec3 fixed_point(sr_lax_matrix monodromy, sr_branch branch) {
    sr_vec3 alpha = monodromy.a.v;
    sr_vec3 beta = monodromy.b.v;
    sr_complex mu_squared = {sr_norm_squared(beta) - sr_norm_squared(alpha),
                             -2 * sr_dot(alpha, beta)};
    double mu = sqrt(hypot(mu_squared.re, mu_squared.im));
    double phase = atan2(mu_squared.im, mu_squared.re) / 2;
    double cosine = cos(phase), sine = sin(phase);

    // The fixed point with the larger eigenvalue attracts.
    bool is_larger = monodromy.a.w * cosine + monodromy.b.w * sine >= 0;
    double sign = is_larger == (branch == SR_BRANCH_ATTRACTING) ? 1 : -1;
    sr_vec3 turned_beta = sr_add_scaled(sr_scale(cosine, beta), -sine, alpha);
    // Where H is a multiple of the identity, every T is fixed and sr_unit picks one.
    return sr_unit(sr_add_scaled(sr_cross(beta, alpha), -sign * mu, turned_beta));
}

// Tᵢ₊₁ = (−r + l Tᵢ − Sᵢ) Tᵢ (−r + l Tᵢ − Sᵢ)⁻¹. With −Sᵢ, the same formula steps backwards.
static sr_vec3 carry_across(sr_vec3 direction, sr_vec3 edge, sr_darboux darboux) {
    sr_quaternion fold = {-darboux.r, sr_sub(sr_scale(darboux.l, direction), edge)};
    return sr_unit(sr_quaternion_rotate(fold, direction));
}

void sr_darboux_transform(const sr_vec3 *points, int count, sr_darboux darboux, sr_branch branch,
                          sr_vec3 *result) {
    if (count < 1) return;
    sr_vec3 direction = fixed_point(sr_lax_monodromy(points, count, darboux), branch);
    // Each branch is carried the way in which it attracts, so that rounding errors die out.
    bool forwards = branch == SR_BRANCH_ATTRACTING;
    int index = 0;
    for (int written = 0; written < count; written++) {
        int following = forwards ? sr_next(index, count) : sr_previous(index, count);
        sr_vec3 edge = sr_sub(points[following], points[index]);
        result[index] = sr_add_scaled(points[index], darboux.l, direction);
        direction = carry_across(direction, edge, darboux);
        index = following;
    }
}

void sr_darboux_double(const sr_vec3 *points, int count, sr_darboux darboux, sr_vec3 *result) {
    // Without twist the second transform undoes the first. That needs saying, because the two
    // eigenvalues may then be of one size, and rounding would choose the branches.
    if (darboux.r == 0) {
        for (int i = 0; i < count; i++) result[i] = points[i];
        return;
    }
    sr_darboux_transform(points, count, darboux, SR_BRANCH_ATTRACTING, result);
    sr_darboux_transform(result, count, (sr_darboux){darboux.l, -darboux.r}, SR_BRANCH_REPELLING,
                         result);
}

// The paper's T̃ = (λ T̂ − ρ + r − l T) ((ρ − r + l T) T̂ + λ)⁻¹. As T̂⁻¹ = −T̂, that is the rotation
// q T̂ q⁻¹ with q = r − ρ + λ T̂ − l T.
void sr_darboux_permute(const sr_vec3 *points, int count, const sr_vec3 *first,
                        sr_darboux first_darboux, const sr_vec3 *second, sr_darboux second_darboux,
                        sr_vec3 *result) {
    for (int i = 0; i < count; i++) {
        sr_quaternion fold = {first_darboux.r - second_darboux.r, sr_sub(second[i], first[i])};
        result[i] = sr_add(first[i], sr_quaternion_rotate(fold, sr_sub(second[i], points[i])));
    }
}
