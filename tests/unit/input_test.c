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
        cmocka_unit_test(repeated_points_are_dropped),
        cmocka_unit_test(at_the_limits_only_spawned_rings_give_way),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
