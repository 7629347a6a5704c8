// The solid ball, against theory.
#include "support.h"

enum { PROBES = 600 };

static const sr_ball BALL = {.center = {0.3, 2, -0.4}, .radius = 0.7, .skip_shedding = true};

static sr_world *create_world(sr_world_def def) {
    def.has_ball = true;
    if (def.ball.radius == 0) def.ball = BALL;
    return sr_world_create(&def);
}

// Directions spread evenly, along a spiral.
static sr_vec3 direction(int index, int count) {
    double y = 1 - (2.0 * index + 1) / count, r = sqrt(1 - y * y);
    return (sr_vec3){r * cos(2.39996 * index), y, r * sin(2.39996 * index)};
}

// The fastest flow through the surface, over the fastest along it.
static double leak_of(sr_world *world) {
    sr_ball ball = sr_world_get_def(world).ball;
    sr_vec3 points[PROBES], velocities[PROBES];
    for (int i = 0; i < PROBES; i++)
        points[i] = sr_add_scaled(ball.center, 1.000001 * ball.radius, direction(i, PROBES));
    sr_world_velocities(world, points, PROBES, velocities);
    double through = 0, along = 0;
    for (int i = 0; i < PROBES; i++) {
        through = worse(through, fabs(sr_dot(velocities[i], direction(i, PROBES))));
        along = worse(along, sr_norm(sr_cross(velocities[i], direction(i, PROBES))));
    }
    return through / along;
}

// What a ball at rest adds to a stream U: R³/2r³ · (U − 3 (U·n) n).
static sr_vec3 classical_disturbance(sr_vec3 stream, sr_vec3 center, sr_vec3 point) {
    sr_vec3 n = sr_unit(sr_sub(point, center));
    return sr_scale(pow(BALL.radius / sr_distance(point, center), 3) / 2,
                    sr_add_scaled(stream, -3 * sr_dot(stream, n), n));
}

TEST(wind_and_a_moving_ball_give_the_classical_flow) {
    const sr_vec3 winds[] = {{1, 0.4, -2}, {0}, {1, 0, 0}}, moves[] = {{0}, {0, 3, 1}, {-2, 0, 1}};
    for (int run = 0; run < COUNT_OF(winds); run++) {
        sr_world *world = create_world((sr_world_def){.wind = winds[run]});
        sr_ball ball = BALL;
        ball.center = sr_add_scaled(ball.center, 1.0 / 60, moves[run]);
        assert_null(sr_world_set_ball(world, &ball));
        sr_world_step(world);
        sr_vec3 stream = sr_sub(winds[run], moves[run]), velocity;
        double error = 0;
        for (int i = 0; i < 100; i++) {
            sr_vec3 x =
                sr_add_scaled(ball.center, (1.001 + i % 5 * 0.4) * ball.radius, direction(i, 100));
            sr_world_velocities(world, &x, 1, &velocity);
            sr_vec3 expected = sr_add(winds[run], classical_disturbance(stream, ball.center, x));
            error = worse(error, sr_distance(velocity, expected) / sr_norm(stream));
        }
        assert_reported("error, over the stream's speed", error, 0, 1e-3);
        sr_world_velocities(world, &ball.center, 1, &velocity);
        assert_below(sr_distance(velocity, moves[run]), 1e-9);
        sr_world_step(world); // it has arrived, and stops
        sr_world_velocities(world, &ball.center, 1, &velocity);
        assert_true(sr_norm(velocity) == 0);
        sr_world_destroy(world);
    }
}

// The worst of rings in seeded places, some of which touch the ball.
static double worst_leak(sr_world_def def) {
    sr_random random = {5};
    double worst = 0;
    for (int i = 0; i < 24; i++) {
        def.wind.x = i % 2 ? 0.3 : 1.5;
        sr_world *world = create_world(def);
        sr_ring_def ring = {.vertices = i % 3 ? 32 : 16};
        ring.center = sr_add(BALL.center, sr_random_vec3(&random, 1.5));
        ring.normal = sr_random_vec3(&random, 1);
        ring.thickness = sr_random_between(&random, 0.04, 0.15);
        sr_world_add_ring(world, &ring);
        worst = worse(worst, leak_of(world));
        sr_world_destroy(world);
    }
    return worst;
}

static sr_world_def with_floor(double gap) {
    return (sr_world_def){.has_floor = true, .floor = BALL.center.y - (1 + gap) * BALL.radius};
}

TEST(next_to_nothing_flows_through_the_surface) {
    assert_reported("in free air", worst_leak((sr_world_def){0}), 0, 0.03);
    assert_reported("half a radius above a floor", worst_leak(with_floor(0.5)), 0, 0.03);
}

// Where two solids touch, the reflections between them never die out. This holds a known limit.
TEST(more_flows_through_a_ball_that_rests_on_the_floor) {
    sr_world_def def = with_floor(0);
    assert_reported("with a ring in the wedge", worst_leak(def), 0, 0.2);
    def.wind.x = 1;
    sr_world *world = create_world(def);
    assert_reported("in a wind", leak_of(world), 0, 0.05);
    sr_world_destroy(world);
}

// The sphere theorem: u₀(x) + (R/r)³ (−u₀(x*) radially, and u₀(x*) − ∫ s u₀(s x*) ds across).
static sr_vec3 sphere_theorem(const sr_world *world, sr_vec3 x) {
    sr_vec3 n = sr_unit(sr_sub(x, BALL.center));
    double ratio = BALL.radius / sr_distance(x, BALL.center), inverse = ratio * BALL.radius;
    sr_vec3 there = printed_velocity(world, sr_add_scaled(BALL.center, inverse, n)), sum = there;
    for (int i = 0; i < 20; i++) {
        double s = (i + 0.5) / 20;
        sum = sr_add_scaled(sum, -s / 20,
                            printed_velocity(world, sr_add_scaled(BALL.center, s * inverse, n)));
    }
    sum = sr_add_scaled(sum, -sr_dot(sum, n) - sr_dot(there, n), n);
    return sr_add_scaled(printed_velocity(world, x), pow(ratio, 3), sum);
}

TEST(a_ring_near_the_ball_obeys_the_sphere_theorem) {
    sr_world *world = create_world((sr_world_def){0});
    sr_world_add_ring(world, &(sr_ring_def){.center = sr_add(BALL.center, (sr_vec3){0.5, 0, -1}),
                                            .normal = {0.3, 0.2, 1},
                                            .thickness = 0.03});
    sr_vec3 points[100], velocities[100], expected[100];
    for (int i = 0; i < 100; i++) {
        points[i] = sr_add_scaled(BALL.center, 1.02 * BALL.radius, direction(i, 100));
        expected[i] = sphere_theorem(world, points[i]);
    }
    sr_world_velocities(world, points, 100, velocities);
    assert_reported("error", relative_rms_error(velocities, expected, 100), 0, 0.02);
    sr_world_destroy(world);
}

typedef struct stretched {
    sr_vec3 points[2], vector;
} stretched;

static void stretch_and_advect(void *context, const sr_flow *flow) {
    stretched *s = context;
    sr_flow_stretch(flow, s->points[0], &s->vector, 1);
    sr_flow_advect(flow, s->points, 2);
    assert_null(sr_flow_starts(flow, 0)); // the ball's images are not filaments
}

// Stokes's stream function is U/2 · ρ² (1 − R³/r³).
static double stream_function(sr_vec3 point) {
    sr_vec3 x = sr_sub(point, BALL.center);
    return (x.y * x.y + x.z * x.z) * (1 - pow(BALL.radius / sr_norm(x), 3));
}

TEST(particles_follow_the_streamlines_and_vectors_their_parting) {
    sr_world *world = create_world((sr_world_def){.wind = {1, 0, 0}});
    sr_vec3 start = sr_add(BALL.center, (sr_vec3){-2, 0.3, 0.1}), apart = {0, 0.002, 0.001};
    stretched s = {{start, sr_add(start, apart)}, apart};
    sr_world_set_advector(world, stretch_and_advect, &s);
    while (s.points[0].x < BALL.center.x) sr_world_step(world);
    assert_near(stream_function(s.points[0]) / stream_function(start), 1, 0.01);
    apart = sr_sub(s.points[1], s.points[0]);
    assert_below(sr_distance(s.vector, apart) / sr_norm(apart), 0.05);
    sr_world_destroy(world);
}

TEST(a_ring_that_has_passed_the_ball_has_its_energy_back) {
    sr_world *world = create_world((sr_world_def){0});
    sr_world_add_ring(world, &(sr_ring_def){.center = sr_add(BALL.center, (sr_vec3){0.1, 0, -2}),
                                            .radius = 0.7,
                                            .strength = 2});
    double energy = sr_world_energy(world);
    while (filament_center(world, 0).z < BALL.center.z + 2 && sr_world_time(world) < 10) {
        sr_world_step(world);
        assert_below(sr_world_counters(world).edges, 64);
    }
    assert_below(sr_world_time(world), 9);
    assert_reported("change", fabs(sr_world_energy(world) / energy - 1), 0, 0.02);
    sr_world_destroy(world);
}

TEST(nothing_is_ever_inside) {
    sr_world *world = create_world(
        (sr_world_def){.wind = {1, 0, 0}, .has_floor = true, .floor = 1, .edge_budget = 128});
    sr_world_add_emitter(
        world,
        &(sr_emitter_def){
            .ring = {.center = {-1, 2.2, 0}, .normal = {1, 0, 0}, .radius = 0.6, .vertices = 16},
            .rate = 0.7});
    sr_vec3 particles[24];
    for (int i = 0; i < 24; i++)
        particles[i] = sr_add_scaled(BALL.center, i / 24.0, direction(i, 24));
    tracers carried = {particles, 24};
    sr_world_set_advector(world, advect_tracers, &carried);
    for (int step = 0; step < 300; step++) {
        sr_ball ball = BALL; // it swings into the floor, and now and then jumps
        ball.center = (sr_vec3){0.3 + step / 70 % 2, 2 + 0.9 * sin(step / 15.0), 0};
        assert_null(sr_world_set_ball(world, &ball));
        sr_world_step(world);
        assert_filaments_are_clear(world);
        assert_points_are_clear(world, particles, 24);
    }
    assert_int_equal(sr_world_counters(world).discarded, 0);
    sr_world_destroy(world);
}

TEST(a_filament_that_starts_inside_is_moved_out_whole) {
    const double radii[] = {0.3, 0.69, 1};
    for (int i = 0; i < COUNT_OF(radii); i++) {
        sr_world *world = create_world(with_floor(0));
        sr_ring_def ring = {.center = BALL.center, .normal = {0, -1, 0}, .radius = radii[i]};
        assert_null(sr_world_add_ring(world, &ring));
        assert_int_equal(sr_world_counters(world).displaced, radii[i] < BALL.radius);
        assert_filaments_are_clear(world);
        assert_near(sr_world_length(world), 64 * radii[i] * sin(SR_PI / 32), 1e-12);
        sr_world_destroy(world);
    }
}

TEST(a_ball_that_is_removed_leaves_the_wind_alone) {
    sr_world *world = create_world((sr_world_def){.wind = {1, 0, 0}});
    assert_null(sr_world_set_ball(world, NULL));
    sr_vec3 velocity;
    sr_world_velocities(world, &BALL.center, 1, &velocity);
    assert_true(velocity.x == 1 && !sr_world_get_def(world).has_ball);
    sr_world_destroy(world);
}

// ---- Shedding ------------------------------------------------------------------------------

// The slip is 1.5 U, so a strength Γ has gathered by the time Γ / (½ · 1.5² U²).
TEST(the_first_loop_leaves_when_and_where_the_slip_says) {
    for (int is_towed = 0; is_towed < 2; is_towed++) {
        sr_ball ball = {.radius = 0.5};
        sr_world *world =
            create_world((sr_world_def){.ball = ball, .wind = {is_towed ? 0 : 0.5, 0, 0}});
        while (sr_world_filament_count(world) == 0 && sr_world_time(world) < 5) {
            ball.center.x -= is_towed * 0.5 / 60;
            sr_world_set_ball(world, &ball);
            sr_world_step(world);
        }
        sr_filament loop = sr_world_filament(world, 0);
        assert_true(loop.shed && loop.spawned && loop.smoke > 0);
        assert_near(sr_world_time(world), loop.strength / (1.125 * 0.25), 0.02);
        assert_below(sr_unit(sr_world_impulse(world)).x, -0.99); // drag
        double behind = filament_center(world, 0).x - ball.center.x;
        assert_near(acos(-behind / sr_distance(loop.points[0], ball.center)) * 180 / SR_PI, 100, 1);
        sr_world_destroy(world);
    }
}

TEST(a_ring_draws_an_opposed_ring_from_the_ball_and_then_all_is_still) {
    sr_world *world = create_world((sr_world_def){.ball = {.radius = 0.6}, .edge_budget = 128});
    sr_world_add_ring(
        world,
        &(sr_ring_def){
            .center = {0, 0, -1}, .radius = 0.7, .vertices = 20, .strength = 3, .lifetime = 3});
    while (sr_world_filament_count(world) == 1) sr_world_step(world);
    sr_filament second = sr_world_filament(world, 1);
    assert_true(second.shed);
    assert_below(second.strength * sr_polygon_area(second.points, second.count).z, 0);
    while (sr_world_filament_count(world) > 0 && sr_world_time(world) < 25) sr_world_step(world);
    assert_int_equal(sr_world_filament_count(world), 0);
    sr_world_destroy(world);
}

TEST(a_wake_never_pushes_out_other_rings) {
    sr_world *world =
        create_world((sr_world_def){.ball = {.radius = 0.5}, .wind = {2, 0, 0}, .edge_budget = 96});
    sr_world_spawn_ring(world, &(sr_ring_def){.center = {0, 9, 0}, .tag = 7});
    run_steps(world, 300);
    assert_true(sr_world_filament_count(world) > 1);
    assert_true(sr_world_filament(world, 0).tag == 7 && sr_world_filament(world, 0).fade == 1);
    sr_world_destroy(world);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(wind_and_a_moving_ball_give_the_classical_flow),
        cmocka_unit_test(next_to_nothing_flows_through_the_surface),
        cmocka_unit_test(more_flows_through_a_ball_that_rests_on_the_floor),
        cmocka_unit_test(a_ring_near_the_ball_obeys_the_sphere_theorem),
        cmocka_unit_test(particles_follow_the_streamlines_and_vectors_their_parting),
        cmocka_unit_test(a_ring_that_has_passed_the_ball_has_its_energy_back),
        cmocka_unit_test(nothing_is_ever_inside),
        cmocka_unit_test(a_filament_that_starts_inside_is_moved_out_whole),
        cmocka_unit_test(a_ball_that_is_removed_leaves_the_wind_alone),
        cmocka_unit_test(the_first_loop_leaves_when_and_where_the_slip_says),
        cmocka_unit_test(a_ring_draws_an_opposed_ring_from_the_ball_and_then_all_is_still),
        cmocka_unit_test(a_wake_never_pushes_out_other_rings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
