#include "support.h"

// The midpoint rule on many pieces of each edge.
static double energy_by_quadrature(sr_filament f, int pieces) {
    double sum = 0;
    for (int i = 0; i < f.count * pieces; i++) {
        sr_vec3 s = sr_polygon_edge(f.points, f.count, i / pieces);
        sr_vec3 x = sr_add_scaled(f.points[i / pieces], (i % pieces + 0.5) / pieces, s);
        for (int j = 0; j < f.count * pieces; j++) {
            sr_vec3 t = sr_polygon_edge(f.points, f.count, j / pieces);
            sr_vec3 y = sr_add_scaled(f.points[j / pieces], (j % pieces + 0.5) / pieces, t);
            sum += sr_dot(s, t) / sqrt(sr_square(f.thickness) + sr_norm_squared(sr_sub(x, y)));
        }
    }
    return sum / (8 * SR_PI * pieces * pieces);
}

TEST(energy_matches_a_fine_quadrature) {
    const struct {
        int count;
        double thickness;
    } cases[] = {{7, 0.01}, {24, 0.02}, {96, 0.08}, {400, 0.1}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        sr_world *world = sr_world_create(&(sr_world_def){0});
        add_curve(world, trefoil, cases[i].count, cases[i].thickness);
        double exact = energy_by_quadrature(sr_world_filament(world, 0), 2400 / cases[i].count);
        assert_reported("relative error", fabs(sr_world_energy(world) / exact - 1), 0, 1e-3);
        sr_world_destroy(world);
    }
}

static double helicity_of_pair(double separation, int vertices, double strength) {
    sr_world *world = sr_world_create(&(sr_world_def){0});
    sr_world_add_ring(world, &(sr_ring_def){.vertices = vertices, .strength = 1.5});
    sr_world_add_ring(world, &(sr_ring_def){.vertices = vertices,
                                            .center = {separation, 0, 0},
                                            .normal = {0, 1, 0},
                                            .strength = strength});
    double helicity = sr_world_helicity(world);
    sr_world_destroy(world);
    return helicity;
}

// The second ring passes through the first one's centre along +z, so they link once positively.
TEST(helicity_counts_links) {
    for (int vertices = 4; vertices < 200; vertices += 1 + vertices / 8) {
        assert_reported("relative error",
                        fabs(helicity_of_pair(1, vertices, 2) / (2 * 1.5 * 2) - 1), 0, 1e-3);
        assert_near(helicity_of_pair(1, vertices, -1), -2 * 1.5, 3e-3);
        assert_near(helicity_of_pair(3, vertices, 1), 0, 3e-3);
    }
}

TEST(impulse_and_length_of_a_square) {
    sr_world *world = sr_world_create(&(sr_world_def){0});
    sr_vec3 square[] = {{1e6, 0, 0}, {1e6, 2, 0}, {1e6, 2, 2}, {1e6, 0, 2}};
    sr_world_add_filament(world, &(sr_filament_def){.points = square, .count = 4, .strength = -3});
    assert_below(sr_distance(sr_world_impulse(world), (sr_vec3){-12, 0, 0}), 1e-12);
    assert_near(sr_world_length(world), 8, 1e-12);
    sr_world_destroy(world);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(energy_matches_a_fine_quadrature),
        cmocka_unit_test(helicity_counts_links),
        cmocka_unit_test(impulse_and_length_of_a_square),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
