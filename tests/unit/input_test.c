// Bad input is refused by name, and changes nothing.
#include "support.h"

static void assert_names(sr_error error, const char *field) {
    assert_non_null(error);
    assert_memory_equal(error, field, strlen(field));
}

TEST(bad_worlds_are_refused) {
    assert_names(sr_world_def_check(&(sr_world_def){.time_step = -1}), "time_step:");
    assert_names(sr_world_def_check(&(sr_world_def){.time_step = NAN}), "time_step:");
    assert_names(sr_world_def_check(&(sr_world_def){.time = INFINITY}), "time:");
    assert_names(sr_world_def_check(&(sr_world_def){.floor = NAN}), "floor:");
    assert_names(sr_world_def_check(&(sr_world_def){.tolerance = -0.1}), "tolerance:");
    assert_names(sr_world_def_check(&(sr_world_def){.edge_budget = SR_MAX_EDGES + 1}),
                 "edge_budget:");
    assert_null(sr_world_create(&(sr_world_def){.time_step = -1}));
}

TEST(bad_filaments_are_refused) {
    sr_world *world = sr_world_create(&(sr_world_def){0});
    assert_names(sr_world_add_ring(world, &(sr_ring_def){.thickness = -1}), "thickness:");
    assert_names(sr_world_add_ring(world, &(sr_ring_def){.strength = INFINITY}), "strength:");
    assert_names(sr_world_add_ring(world, &(sr_ring_def){.radius = NAN}), "radius:");
    assert_names(sr_world_add_ring(world, &(sr_ring_def){.center = {0, NAN, 0}}), "center:");
    assert_names(sr_world_add_ring(world, &(sr_ring_def){.vertices = 2}), "vertices:");
    assert_names(sr_world_spawn_ring(world, &(sr_ring_def){.lifetime = -1}), "lifetime:");
    assert_names(sr_world_add_emitter(world, &(sr_emitter_def){.rate = -1}), "rate:");
    sr_vec3 two[] = {{0, 0, 0}, {1, 0, 0}, {0, 0, 0}, {1, 0, 0}};
    assert_names(sr_world_add_filament(world, &(sr_filament_def){.points = two, .count = 4}),
                 "points:");
    sr_vec3 broken[] = {{0, 0, 0}, {1, 0, 0}, {0, INFINITY, 0}};
    assert_names(sr_world_add_filament(world, &(sr_filament_def){.points = broken, .count = 3}),
                 "points:");
    assert_int_equal(sr_world_filament_count(world), 0);
    sr_world_destroy(world);
}

TEST(bad_air_is_refused) {
    const sr_ball ball = {.radius = 1};
    const struct {
        sr_world_def def;
        const char *field;
    } cases[] = {
        {{.viscosity = -1}, "viscosity:"},
        {{.viscosity = NAN}, "viscosity:"},
        {{.has_ball = true}, "ball.radius:"},
        {{.has_ball = true, .ball.radius = -1}, "ball.radius:"},
        {{.has_ball = true, .ball = {{0, NAN, 0}, .radius = 1}}, "ball.center:"},
        {{.has_ball = true, .ball = ball, .has_floor = true, .floor = 0.1}, "ball.center:"},
        {{.floor_sheds = true}, "floor_sheds:"},
        {{.method = SR_METHOD_PAPER, .viscosity = 0.01}, "viscosity:"},
        {{.method = SR_METHOD_PAPER, .has_ball = true, .ball = ball}, "ball:"},
        {{.method = SR_METHOD_PAPER, .has_floor = true, .floor_sheds = true}, "floor_sheds:"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++)
        assert_names(sr_world_def_check(&cases[i].def), cases[i].field);

    sr_world *world = sr_world_create(&(sr_world_def){.method = SR_METHOD_PAPER});
    assert_names(sr_world_set_ball(world, &ball), "ball:");
    assert_names(sr_world_add_ring(world, &(sr_ring_def){.buoyancy = 1}), "buoyancy:");
    assert_names(sr_world_add_emitter(world, &(sr_emitter_def){.ring.buoyancy = 1}), "buoyancy:");
    sr_world_destroy(world);

    world = sr_world_create(&(sr_world_def){.has_floor = true, .has_ball = true, .ball = ball});
    assert_names(sr_world_spawn_ring(world, &(sr_ring_def){.buoyancy = NAN}), "buoyancy:");
    assert_names(sr_world_set_ball(world, &(sr_ball){.center.y = -1, .radius = 2}), "ball.center:");
    sr_ball kept = sr_world_get_def(world).ball; // lifted to rest on the floor
    assert_true(kept.radius == 1 && kept.center.y == 1);
    sr_world_destroy(world);
}

TEST(the_air_stays_finite_at_the_ends_of_its_ranges) {
    for (unsigned ends = 0; ends < 64; ends++) {
        double radius = ends & 1U ? 1e-3 : 1e6, place = ends & 2U ? 9e8 : 0;
        sr_world *world = sr_world_create(&(sr_world_def){
            .edge_budget = 64,
            .wind = {ends & 4U ? SR_MAX_WIND : 1e-9, 0, 0},
            .viscosity = ends & 8U ? SR_MAX_VISCOSITY : 1e-30,
            .has_floor = true,
            .floor_sheds = true,
            .floor = -radius,
            .has_ball = true,
            .ball = {.center.x = place, .radius = radius},
        });
        assert_null(sr_world_add_ring(world, &(sr_ring_def){.center.x = place,
                                                            .normal = {0.1, -1, 0},
                                                            .radius = radius,
                                                            .thickness = radius / 10,
                                                            .vertices = 8,
                                                            .strength = ends & 16U ? 1e9 : 1e-9,
                                                            .buoyancy = ends & 32U ? 1e9 : -1e-9}));
        sr_vec3 particle = {place, 0, 0};
        tracers carried = {&particle, 1};
        sr_world_set_advector(world, advect_tracers, &carried);
        run_steps(world, 3);
        assert_filaments_are_clear(world);
        assert_true(isfinite(sr_norm(particle)));
        assert_int_equal(sr_world_counters(world).discarded, 0);
        sr_world_destroy(world);
    }
}

TEST(repeated_points_are_dropped) {
    sr_world *world = sr_world_create(&(sr_world_def){0});
    sr_vec3 points[] = {{1, 0, 0}, {0, 1, 0}, {0, 1, 0}, {0, 0, 1}, {1, sin(2 * SR_PI), 0},
                        {1, 0, 0}};
    assert_null(sr_world_add_filament(world, &(sr_filament_def){.points = points, .count = 6}));
    assert_int_equal(sr_world_filament(world, 0).count, 3);
    sr_world_destroy(world);
}

TEST(at_the_limits_only_spawned_rings_give_way) {
    const int sizes[] = {3, 4096}; // these meet the limit on filaments, and the one on edges
    for (int i = 0; i < COUNT_OF(sizes); i++) {
        sr_world *world = sr_world_create(&(sr_world_def){.method = SR_METHOD_PAPER});
        sr_ring_def ring = {.vertices = sizes[i]};
        int fitting = sr_min_int(SR_MAX_FILAMENTS, SR_MAX_EDGES / sizes[i]);
        sr_world_add_ring(world, &ring);
        for (ring.tag = 1; ring.tag <= (uint32_t)fitting; ring.tag++)
            assert_null(sr_world_spawn_ring(world, &ring));
        assert_int_equal(sr_world_filament_count(world), fitting);
        assert_int_equal(sr_world_filament(world, 0).tag, 0);
        assert_int_equal(sr_world_filament(world, 1).tag, 2);
        assert_names(sr_world_add_ring(world, &ring), i == 0 ? "filaments:" : "vertices:");
        assert_names(sr_world_spawn_ring(world, &(sr_ring_def){.vertices = SR_MAX_EDGES}),
                     i == 0 ? "filaments:" : "vertices:");
        assert_int_equal(sr_world_filament_count(world), fitting);
        sr_world_destroy(world);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bad_worlds_are_refused),
        cmocka_unit_test(bad_filaments_are_refused),
        cmocka_unit_test(bad_air_is_refused),
        cmocka_unit_test(the_air_stays_finite_at_the_ends_of_its_ranges),
        cmocka_unit_test(repeated_points_are_dropped),
        cmocka_unit_test(at_the_limits_only_spawned_rings_give_way),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
