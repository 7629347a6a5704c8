// Viscosity, buoyancy and the floor, against theory.
#include "support.h"

static const double STEP = 1.0 / 60;

// ---- Viscosity -----------------------------------------------------------------------------

// The integral of Γ/4π · (ln(8 / √(4νt)) − 0.558), for a ring of radius 1.
static double saffman_distance(double strength, double viscosity, double age) {
    return strength / (4 * SR_PI) * age * (log(8 / sqrt(4 * viscosity * age)) - 0.558 + 0.5);
}

TEST(a_viscous_ring_follows_saffman) {
    for (int run = 0; run < 4; run++) {
        double viscosity = run % 2 ? 0.005 : 0.001, strength = run / 2 ? 2.5 : 1;
        sr_world *world = sr_world_create(&(sr_world_def){.viscosity = viscosity});
        sr_world_add_ring(world, &(sr_ring_def){.thickness = 0.05, .strength = strength});
        double impulse = sr_world_impulse(world).z, energy = sr_world_energy(world);
        double rise = -INFINITY;
        for (int step = 0; step < 720; step++) {
            sr_world_step(world);
            double now = sr_world_energy(world);
            rise = worse(rise, now / energy - 1);
            energy = now;
        }
        double age = 0.05 * 0.05 / (1.652 * viscosity);
        double expected = saffman_distance(strength, viscosity, age + 12) -
                          saffman_distance(strength, viscosity, age);
        assert_reported("distance", fabs(filament_center(world, 0).z / expected - 1), 0, 0.01);
        assert_reported("impulse", fabs(sr_world_impulse(world).z / impulse - 1), 0, 1e-4);
        assert_reported("greatest change of energy in a step", rise, -INFINITY, 0);
        sr_world_destroy(world);
    }
}

TEST(the_air_may_change_as_a_scene_plays) {
    sr_world *world = sr_world_create(&(sr_world_def){.has_floor = true, .floor = -50});
    sr_world_add_ring(world, &(sr_ring_def){.inert = true});
    assert_null(sr_world_set_air(world, (sr_air){.wind.x = 2}));
    assert_non_null(strstr(sr_world_set_air(world, (sr_air){.wind.y = 1}), "wind"));
    assert_non_null(strstr(sr_world_set_air(world, (sr_air){.viscosity = -1}), "viscosity"));
    double start = sr_world_filament(world, 0).points[0].x;
    run_steps(world, 30);
    assert_below(fabs(sr_world_filament(world, 0).points[0].x - start - 1), 1e-12);
    sr_world_destroy(world);
}

TEST(a_stretched_core_keeps_its_volume) {
    sr_world *world =
        sr_world_create(&(sr_world_def){.viscosity = 1e-9, .skip_reconnection = true});
    for (int side = -1; side <= 1; side += 2)
        sr_world_add_ring(world, &(sr_ring_def){.center = {0, 0, side * 0.3}, .strength = -side});
    double length = sr_world_length(world);
    run_steps(world, 240);
    double stretch = sr_world_length(world) / length;
    assert_between(stretch, 1.5, 4);
    assert_reported("a²L, over its first value",
                    sr_square(sr_world_filament(world, 0).thickness / 0.1) * stretch, 0.995, 1.005);
    sr_world_destroy(world);
}

TEST(a_fat_ring_coarsens_fades_and_goes) {
    const double viscosities[] = {0.02, 0.5};
    for (int i = 0; i < COUNT_OF(viscosities); i++) {
        sr_world *world = sr_world_create(&(sr_world_def){.viscosity = viscosities[i]});
        sr_world_add_ring(world, &(sr_ring_def){.vertices = 64});
        sr_filament last = {0};
        for (double energy = INFINITY; sr_world_filament_count(world) > 0; sr_world_step(world)) {
            last = sr_world_filament(world, 0);
            assert_true(last.fade == 1 || last.thickness > 0.5);
            assert_below(sr_world_energy(world), energy);
            assert_below(sr_world_time(world), 0.25 / (1.652 * viscosities[i]) + 2);
            energy = sr_world_energy(world);
        }
        assert_in_range(last.count, 6, 16);
        assert_below(last.fade, 0.05);
        sr_world_destroy(world);
    }
}

// ---- Buoyancy ------------------------------------------------------------------------------

TEST(a_buoyant_loop_gains_impulse_straight_up) {
    for (int run = 0; run < 14; run++) {
        int sixths = run / 2;
        double tilt = sixths * SR_PI / 6, force = run % 2 ? -0.2 : 0.3;
        sr_world *world = sr_world_create(&(sr_world_def){0});
        sr_world_add_ring(world, &(sr_ring_def){.normal = {sin(tilt), cos(tilt), 0},
                                                .strength = run % 3 ? 1 : -2,
                                                .waves = {{.mode = 2, .radial = run % 2 * 0.15}},
                                                .buoyancy = force});
        sr_vec3 before = sr_world_impulse(world);
        run_steps(world, 180);
        sr_vec3 gain = sr_scale(1 / (3 * force), sr_sub(sr_world_impulse(world), before));
        assert_reported("error", sr_distance(gain, (sr_vec3){0, 1, 0}), 0, 0.02);
        sr_world_destroy(world);
    }
}

TEST(a_level_ring_widens_by_turners_law) {
    sr_world *world = sr_world_create(&(sr_world_def){0});
    sr_world_add_ring(world, &(sr_ring_def){.normal = {0, 1, 0}, .strength = 2, .buoyancy = 1.5});
    run_steps(world, 600);
    sr_filament ring = sr_world_filament(world, 0);
    double gain = 1.5 * 10 / (SR_PI * 2), error = 0;
    for (int i = 0; i < ring.count; i++) {
        double squared = sr_square(ring.points[i].x) + sr_square(ring.points[i].z);
        error = worse(error, fabs((squared - 1) / gain - 1));
    }
    assert_reported("error of the gain in R²", error, 0, 0.02);
    sr_world_destroy(world);
}

static double total_buoyancy(const sr_world *world) {
    double sum = 0;
    for (int i = 0; i < sr_world_filament_count(world); i++)
        sum += sr_world_filament(world, i).buoyancy;
    return sum;
}

TEST(loops_that_merge_and_split_share_their_buoyancy_by_length) {
    sr_world *world = sr_world_create(&(sr_world_def){0});
    for (int side = -1; side <= 1; side += 2) {
        sr_world_add_ring(world, &(sr_ring_def){.center = {1.3 * side, 0, 0},
                                                .normal = {-side * sin(0.5), cos(0.5), 0},
                                                .thickness = 0.08,
                                                .buoyancy = side > 0 ? 0.02 : 0.01});
    }
    while (sr_world_filament_count(world) == 2 && sr_world_time(world) < 10) sr_world_step(world);
    assert_int_equal(sr_world_filament_count(world), 1);
    assert_near(total_buoyancy(world), 0.03, 1e-12);
    while (sr_world_filament_count(world) == 1 && sr_world_time(world) < 30) sr_world_step(world);
    assert_int_equal(sr_world_filament_count(world), 2);
    assert_near(total_buoyancy(world), 0.03, 1e-12);
    sr_filament piece = sr_world_filament(world, 0);
    assert_near(piece.buoyancy / 0.03,
                sr_polygon_length(piece.points, piece.count) / sr_world_length(world), 0.02);
    sr_world_destroy(world);
}

TEST(a_loop_with_next_to_no_strength_drifts_no_faster_than_drag_allows) {
    sr_world *world = sr_world_create(&(sr_world_def){0});
    sr_world_add_emitter(
        world, &(sr_emitter_def){.ring = {.normal = {0, 1, 0}, .strength = 1e-9, .buoyancy = 0.5}});
    run_steps(world, 6);
    double speed = (sr_norm(sr_world_filament(world, 0).points[0]) - 1) / (6 * STEP);
    assert_near(speed / sqrt(0.5 / (2 * SR_PI * 0.1)), 1, 0.05);
    sr_world_destroy(world);
}

// ---- The floor -----------------------------------------------------------------------------

TEST(a_tilted_ring_keeps_its_energy_on_the_floor) {
    for (int run = 0; run < 3; run++) {
        double tilt = run == 2 ? SR_PI / 3 : SR_PI / 6; // 30° from the floor, in either sense
        sr_world *world = sr_world_create(&(sr_world_def){.has_floor = true});
        sr_world_add_ring(world, &(sr_ring_def){.center = {0, 1.2, 0},
                                                .normal = {sin(tilt), -cos(tilt), 0},
                                                .thickness = run == 0 ? 0.2 : 0.1});
        double energy = sr_world_energy(world), change = 0;
        for (int time = 0; time < 12; time++) {
            run_steps(world, 60);
            change = worse(change, fabs(sr_world_energy(world) / energy - 1));
        }
        assert_between(sr_world_length(world), 4 * SR_PI, INFINITY); // it did meet the floor
        assert_reported("change of energy", change, 0, 0.1);
        sr_world_destroy(world);
    }
}

// How far the ring rises again, from the lowest that it has been.
static double rebound(bool floor_sheds, double sign) {
    sr_world *world =
        sr_world_create(&(sr_world_def){.has_floor = true, .floor_sheds = floor_sheds});
    sr_world_add_ring(world, &(sr_ring_def){.center = {0, 0.7, 0},
                                            .normal = {0, -sign, 0},
                                            .radius = 0.8,
                                            .vertices = 24,
                                            .strength = sign,
                                            .tag = 7});
    double lowest = INFINITY, rise = 0;
    for (int step = 0; step < 300; step++) {
        sr_world_step(world);
        lowest = sr_min(lowest, filament_center(world, 0).y);
        rise = worse(rise, filament_center(world, 0).y - lowest);
    }
    assert_int_equal(sr_world_filament_count(world) > 1, floor_sheds);
    if (floor_sheds) {
        sr_filament second = sr_world_filament(world, 1);
        assert_true(second.shed && second.smoke > 0 && second.tag == 7);
        assert_true(second.strength * sr_polygon_area(second.points, second.count).y > 0);
    }
    sr_world_destroy(world);
    return rise / lowest;
}

TEST(a_ring_rebounds_only_from_a_floor_that_sheds) {
    assert_below(rebound(false, 1), 1e-3);
    for (int sign = -1; sign <= 1; sign += 2)
        assert_reported("rise, over its least height", rebound(true, sign), 0.15, 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_viscous_ring_follows_saffman),
        cmocka_unit_test(the_air_may_change_as_a_scene_plays),
        cmocka_unit_test(a_stretched_core_keeps_its_volume),
        cmocka_unit_test(a_fat_ring_coarsens_fades_and_goes),
        cmocka_unit_test(a_buoyant_loop_gains_impulse_straight_up),
        cmocka_unit_test(a_level_ring_widens_by_turners_law),
        cmocka_unit_test(loops_that_merge_and_split_share_their_buoyancy_by_length),
        cmocka_unit_test(a_loop_with_next_to_no_strength_drifts_no_faster_than_drag_allows),
        cmocka_unit_test(a_tilted_ring_keeps_its_energy_on_the_floor),
        cmocka_unit_test(a_ring_rebounds_only_from_a_floor_that_sheds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
