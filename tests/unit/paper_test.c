// What the paper claims for its method.
#include "support.h"

static double analytic_speed(double length, double strength, double thickness) {
    return strength / (2 * length) * (log(4 * length / (SR_PI * thickness)) - 1);
}

// The largest error of a vertex's velocity, over U.
static double flight_error(sr_method method, sr_ring_def ring) {
    const int steps = 4;
    double time_step = 0.01 * sr_square(ring.radius);
    sr_world *world = sr_world_create(&(sr_world_def){.method = method, .time_step = time_step});
    assert_null(sr_world_add_ring(world, &ring));
    double speed = analytic_speed(sr_world_length(world), ring.strength, ring.thickness);
    double travel = speed * steps * time_step;
    sr_vec3 expected[64];
    for (int i = 0; i < ring.vertices; i++) {
        expected[i] =
            sr_add_scaled(sr_world_filament(world, 0).points[i], travel, sr_unit(ring.normal));
    }
    run_steps(world, steps);
    double error = largest_distance(sr_world_filament(world, 0).points, expected, ring.vertices);
    sr_world_destroy(world);
    return error / fabs(travel);
}

TEST(regular_polygons_fly_at_the_analytic_speed) {
    const double scales[] = {0.01, 1, 100};
    const double thicknesses[] = {0.002, 0.05, 0.2};
    sr_random random = {1};
    double error = 0;
    for (int n = 3; n <= 64; n++) {
        for (int variant = 0; variant < 9; variant++) {
            double scale = scales[variant % 3];
            sr_ring_def ring = {
                .radius = scale, .vertices = n, .thickness = scale * thicknesses[variant / 3]};
            ring.strength = (n + variant) % 2 ? 1 : -1;
            ring.normal = sr_random_vec3(&random, 1);
            ring.center = sr_random_vec3(&random, 5000 * scale);
            error = worse(error, flight_error(SR_METHOD_PAPER, ring));
            error = worse(error, flight_error(SR_METHOD_ADAPTIVE, ring));
        }
    }
    assert_reported("regular polygons, worst error in speed over U", error, 0, 1e-4);
}

TEST(distant_rings_do_not_blur_each_other) {
    sr_world *world = sr_world_create(&(sr_world_def){.method = SR_METHOD_PAPER});
    sr_world_add_ring(world, &(sr_ring_def){.thickness = 0.002});
    sr_world_add_ring(world, &(sr_ring_def){.thickness = 0.002, .center = {1e5, 0, 0}});
    double speed = analytic_speed(sr_world_length(world) / 2, 1, 0.002);
    run_steps(world, 60);
    for (int i = 0; i < 2; i++) assert_near(filament_center(world, i).z / speed, 1, 1e-4);
    sr_world_destroy(world);
}

// Smoke rides in a torus once the ring outruns the fluid at its centre.
static bool outruns_its_center(int vertices, double thickness) {
    sr_world *world =
        sr_world_create(&(sr_world_def){.method = SR_METHOD_PAPER, .skip_darboux = true});
    sr_world_add_ring(world, &(sr_ring_def){.vertices = vertices, .thickness = thickness});
    // The margin is 6e-5 of the speed, finer than a ring this thin rounds to in single precision.
    sr_vec3 vertex = sr_world_filament(world, 0).points[0], solver;
    double speed = printed_velocity(world, vertex).z,
           fluid = printed_velocity(world, (sr_vec3){0}).z;
    sr_world_velocities(world, &vertex, 1, &solver);
    assert_near(solver.z / speed, 1, 2e-4);
    sr_world_destroy(world);
    return speed > fluid;
}

TEST(without_darboux_a_torus_of_smoke_takes_800_vertices) {
    assert_false(outruns_its_center(789, 0.001));
    assert_true(outruns_its_center(790, 0.001));
    assert_false(outruns_its_center(826, 0.002));
    assert_true(outruns_its_center(827, 0.002));
}

static double fly_twelve_gon(bool skip_darboux, tracers carried) {
    sr_world *world =
        sr_world_create(&(sr_world_def){.method = SR_METHOD_PAPER, .skip_darboux = skip_darboux});
    sr_world_add_ring(world, &(sr_ring_def){.vertices = 12, .thickness = 0.002});
    sr_world_set_advector(world, advect_tracers, &carried);
    run_steps(world, 1200);
    double travel = filament_center(world, 0).z;
    sr_world_destroy(world);
    return travel;
}

TEST(with_darboux_twelve_are_enough) {
    sr_vec3 particles[2] = {{0, 0, 0}, {0.8, 0, 0}};
    double travel = fly_twelve_gon(false, (tracers){particles, 2});
    assert_reported("travel", travel, 11.71, 11.73);
    assert_reported("lag of the centre", travel - particles[0].z, 8.5, 9.5);
    assert_near(travel - particles[1].z, 0, 0.5);
    assert_reported("travel without Darboux", fly_twelve_gon(true, (tracers){0}), 3.36, 3.38);
}

TEST(rings_leapfrog) {
    sr_world *world =
        sr_world_create(&(sr_world_def){.method = SR_METHOD_PAPER, .time_step = 0.01});
    sr_world_add_ring(world, &(sr_ring_def){.thickness = 0.05});
    sr_world_add_ring(world, &(sr_ring_def){.thickness = 0.05, .center = {0, 0, 0.6}});
    run_steps(world, 1000);
    assert_near(sr_world_filament(world, 0).points[0].z, 5.2880, 1e-3);
    sr_world_destroy(world);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(regular_polygons_fly_at_the_analytic_speed),
        cmocka_unit_test(distant_rings_do_not_blur_each_other),
        cmocka_unit_test(without_darboux_a_torus_of_smoke_takes_800_vertices),
        cmocka_unit_test(with_darboux_twelve_are_enough),
        cmocka_unit_test(rings_leapfrog),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
