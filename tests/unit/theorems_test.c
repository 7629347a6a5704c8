// The paper's theorems, on seeded random polygons with unequal edges.
#include "quaternion.h"
#include "support.h"

enum { TRIALS = 200, MOST_POINTS = 40 };

typedef struct trial {
    int count;
    sr_vec3 gamma[MOST_POINTS], eta[MOST_POINTS];
    sr_darboux darboux, other;
    sr_branch branch;
} trial;

static sr_darboux random_darboux(sr_random *random) {
    sr_vec3 draw = sr_random_vec3(random, 1);
    return (sr_darboux){0.9 + 0.7 * draw.x, draw.y};
}

static trial make_trial(int seed) {
    sr_random random = {(uint64_t)seed};
    trial t = {.count = 3 + seed % (MOST_POINTS - 3),
               .branch = seed % 2 ? SR_BRANCH_ATTRACTING : SR_BRANCH_REPELLING};
    t.darboux = random_darboux(&random);
    t.other = random_darboux(&random);
    random_polygon(&random, t.count, t.gamma);
    sr_darboux_transform(t.gamma, t.count, t.darboux, t.branch, t.eta);
    return t;
}

static double quaternion_distance(sr_quaternion p, sr_quaternion q) {
    return fabs(p.w - q.w) + sr_distance(p.v, q.v);
}

// The largest entry of Vᵢ₊₁ Uᵢ − Ũᵢ Vᵢ, the closing edge included.
static double lax_residual(const sr_vec3 *gamma, const sr_vec3 *eta, int count, double r,
                           sr_darboux spectral) {
    double residual = 0;
    for (int i = 0; i < count; i++) {
        int next = sr_next(i, count);
        sr_lax_matrix left =
            sr_lax_multiply(sr_lax_rung(sr_sub(eta[next], gamma[next]), r, spectral),
                            sr_lax_edge(sr_polygon_edge(gamma, count, i), spectral));
        sr_lax_matrix right = sr_lax_multiply(sr_lax_edge(sr_polygon_edge(eta, count, i), spectral),
                                              sr_lax_rung(sr_sub(eta[i], gamma[i]), r, spectral));
        residual = worse(residual, quaternion_distance(left.a, right.a) +
                                       quaternion_distance(left.b, right.b));
    }
    return residual;
}

static double complex_error(sr_complex found, sr_complex expected) {
    return hypot(found.re - expected.re, found.im - expected.im) / hypot(expected.re, expected.im);
}

TEST(lax_pair_commutes_only_for_the_transform) {
    for (int seed = 0; seed < TRIALS; seed++) {
        trial t = make_trial(seed);
        assert_reported("residual", lax_residual(t.gamma, t.eta, t.count, t.darboux.r, t.other), 0,
                        1e-11);
        assert_true(lax_residual(t.gamma, t.eta, t.count, t.darboux.r + 0.1, t.other) > 1e-4);
    }
}

TEST(there_are_two_closed_transforms) {
    for (int seed = 0; seed < TRIALS; seed++) {
        trial t = make_trial(seed);
        sr_vec3 second[MOST_POINTS];
        sr_darboux_transform(
            t.gamma, t.count, t.darboux,
            t.branch == SR_BRANCH_ATTRACTING ? SR_BRANCH_REPELLING : SR_BRANCH_ATTRACTING, second);
        assert_true(largest_distance(t.eta, second, t.count) > 1e-2);
        for (int i = 0; i < t.count; i++)
            assert_near(sr_distance(second[i], t.gamma[i]), t.darboux.l, 1e-13);
    }
}

TEST(transforms_permute) {
    for (int seed = 0; seed < TRIALS; seed++) {
        trial t = make_trial(seed);
        sr_vec3 hat[MOST_POINTS], one_way[MOST_POINTS], other_way[MOST_POINTS], solved[MOST_POINTS];
        sr_darboux_transform(t.gamma, t.count, t.other, SR_BRANCH_ATTRACTING, hat);
        sr_darboux_permute(t.gamma, t.count, t.eta, t.darboux, hat, t.other, one_way);
        sr_darboux_permute(t.gamma, t.count, hat, t.other, t.eta, t.darboux, other_way);
        sr_darboux_transform(t.eta, t.count, t.other, SR_BRANCH_ATTRACTING, solved);
        assert_reported("gap between the orders", largest_distance(one_way, other_way, t.count), 0,
                        1e-11);
        assert_below(largest_distance(one_way, solved, t.count), 1e-10);
    }
}

TEST(monodromy_keeps_trace_and_determinant) {
    for (int seed = 0; seed < TRIALS; seed++) {
        trial t = make_trial(seed);
        // A spectral parameter this far from the edge lengths keeps the determinant from
        // cancelling.
        sr_darboux spectral = {t.other.l + 1, t.other.r};
        sr_lax_matrix before = sr_lax_monodromy(t.gamma, t.count, spectral);
        sr_lax_matrix after = sr_lax_monodromy(t.eta, t.count, spectral);
        assert_reported("trace", complex_error(sr_lax_trace(after), sr_lax_trace(before)), 0,
                        1e-10);
        assert_reported("determinant",
                        complex_error(sr_lax_determinant(after), sr_lax_determinant(before)), 0,
                        1e-10);
    }
    // det U = l² − r² − |S|² + 2 l r J
    sr_complex determinant =
        sr_lax_determinant(sr_lax_edge((sr_vec3){1, 2, 2}, (sr_darboux){4, 0.5}));
    assert_below(complex_error(determinant, (sr_complex){6.75, 4}), 1e-15);
}

static void assert_same_edges_and_area(const sr_vec3 *a, const sr_vec3 *b, int count,
                                       double tolerance) {
    double change = 0;
    for (int i = 0; i < count; i++)
        change = worse(change, fabs(sr_norm(sr_polygon_edge(a, count, i)) -
                                    sr_norm(sr_polygon_edge(b, count, i))));
    assert_reported("edges", change, 0, tolerance);
    assert_reported("area vector",
                    sr_distance(sr_polygon_area(a, count), sr_polygon_area(b, count)), 0,
                    tolerance);
}

TEST(edge_lengths_and_area_vector_are_kept) {
    for (int seed = 0; seed < TRIALS; seed++) {
        trial t = make_trial(seed);
        assert_same_edges_and_area(t.gamma, t.eta, t.count, 1e-11);
    }
    sr_vec3 start[48], moved[48];
    sample_curve(trefoil, 48, start);
    memcpy(moved, start, sizeof start);
    for (int i = 0; i < 1000; i++) sr_darboux_double(moved, 48, (sr_darboux){0.33, 0.05}, moved);
    assert_true(largest_distance(start, moved, 48) > 1);
    assert_same_edges_and_area(start, moved, 48, 1e-10);
}

TEST(double_transform_without_twist_is_the_identity) {
    for (int seed = 0; seed < TRIALS; seed++) {
        trial t = make_trial(seed);
        sr_darboux_double(t.gamma, t.count, (sr_darboux){0.3, 0}, t.eta);
        assert_below(largest_distance(t.gamma, t.eta, t.count), 1e-12);
        // The limit agrees at the distance that the solver uses.
        sr_darboux_double(t.gamma, t.count,
                          (sr_darboux){sr_polygon_length(t.gamma, t.count) / t.count, 1e-9}, t.eta);
        assert_below(largest_distance(t.gamma, t.eta, t.count), 1e-6);
    }
}

// How far the double transform with r = l is from moving a smooth curve by l² κb, over l².
static double continuum_error(int seed, double l) {
    enum { COUNT = SR_MAX_EDGES };
    static sr_vec3 points[COUNT], moved[COUNT];
    sr_random random = {(uint64_t)seed};
    sr_ring_def ring = {0};
    for (int i = 0; i < 2; i++) {
        sr_vec3 draw = sr_random_vec3(&random, 0.1);
        ring.waves[i] = (sr_wave){2 + i, draw.x, draw.y, 30 * draw.z};
    }
    for (int i = 0; i < COUNT; i++) points[i] = sr_ring_point(&ring, 2 * SR_PI * i / COUNT);
    sr_darboux_double(points, COUNT, (sr_darboux){l, l}, moved);
    double error = 0;
    for (int i = 0; i < COUNT; i++) {
        sr_vec3 before = sr_polygon_edge(points, COUNT, sr_previous(i, COUNT));
        sr_vec3 after = sr_polygon_edge(points, COUNT, i);
        sr_vec3 flow =
            sr_scale(2 / (sr_norm(before) * sr_norm(after) * sr_norm(sr_add(before, after))),
                     sr_cross(before, after));
        error = worse(error, sr_distance(sr_scale(1 / (l * l), sr_sub(moved[i], points[i])), flow));
    }
    return error;
}

TEST(continuum_limit_is_the_smoke_ring_flow) {
    for (int seed = 0; seed < 5; seed++) {
        double coarse = continuum_error(seed, 0.04);
        double fine = continuum_error(seed, 0.01);
        assert_reported("error at l = 0.01", fine, 0, 0.01);
        assert_below(fine, coarse / 4);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lax_pair_commutes_only_for_the_transform),
        cmocka_unit_test(there_are_two_closed_transforms),
        cmocka_unit_test(transforms_permute),
        cmocka_unit_test(monodromy_keeps_trace_and_determinant),
        cmocka_unit_test(edge_lengths_and_area_vector_are_kept),
        cmocka_unit_test(double_transform_without_twist_is_the_identity),
        cmocka_unit_test(continuum_limit_is_the_smoke_ring_flow),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
