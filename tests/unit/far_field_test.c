#include "support.h"

enum { PROBES = 600 };

static double far_field_error(int edges, sr_world_def def) {
    sr_world *world = sr_world_create(&def);
    add_tangle(world, edges, 1);
    sr_vec3 points[PROBES], found[PROBES], exact[PROBES];
    points_near_filaments(world, PROBES, points);
    sr_world_velocities(world, points, PROBES, found);
    for (int i = 0; i < PROBES; i++) exact[i] = printed_velocity(world, points[i]);
    sr_world_destroy(world);
    return relative_rms_error(found, exact, PROBES);
}

TEST(error_stays_within_the_tolerance) {
    const int sizes[] = {384, 819, 4096, 8192, SR_MAX_EDGES};
    const double tolerances[] = {0.05, 0.005, 1e-3, 1e-4};
    for (int i = 0; i < COUNT_OF(sizes); i++) {
        for (int j = 0; j < COUNT_OF(tolerances); j++) {
            char label[64];
            snprintf(label, sizeof label, "error at %d edges, tolerance %g", sizes[i],
                     tolerances[j]);
            assert_reported(label,
                            far_field_error(sizes[i], (sr_world_def){.tolerance = tolerances[j]}),
                            0, tolerances[j]);
        }
    }
}

TEST(default_tolerance_approximates) {
    assert_between(far_field_error(4096, (sr_world_def){0}), 1e-4, 5e-3);
}

TEST(direct_sums_are_exact) {
    assert_below(far_field_error(4096, (sr_world_def){.sum_directly = true}), 1e-5);
    assert_below(far_field_error(4096, (sr_world_def){.method = SR_METHOD_PAPER}), 1e-5);
    assert_below(far_field_error(128, (sr_world_def){0}), 1e-5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(error_stays_within_the_tolerance),
        cmocka_unit_test(default_tolerance_approximates),
        cmocka_unit_test(direct_sums_are_exact),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
