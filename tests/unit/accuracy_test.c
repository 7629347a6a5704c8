// The adaptive method against the continuum, and against what the flow conserves.
#include "kelvin.h"
#include "support.h"

// A distant, inert filament with enough edges to bring the far field into use.
static sr_world *create_world(sr_world_def def, bool with_far_field) {
    sr_world *world = sr_world_create(&def);
    if (with_far_field)
        sr_world_add_ring(
            world,
            &(sr_ring_def){.center = {0, 1e4, 0}, .radius = 10, .vertices = 256, .inert = true});
    return world;
}

static sr_filament last_filament(const sr_world *world) {
    return sr_world_filament(world, sr_world_filament_count(world) - 1);
}

static double kelvin_frequency(sr_method method, int mode, int vertices, bool with_far_field) {
    sr_world *world = create_world((sr_world_def){.method = method}, with_far_field);
    double frequency = sr_kelvin_frequency(world, mode, vertices);
    sr_world_destroy(world);
    return frequency;
}

TEST(kelvin_waves_have_the_continuum_frequency) {
    double exact = sr_kelvin_continuum_frequency(2);
    assert_reported("Kelvin frequency of the continuum", exact, 0.5671, 0.5673);
    for (int far = 0; far < 2; far++) {
        assert_reported("at 32 vertices", kelvin_frequency(SR_METHOD_ADAPTIVE, 2, 32, far),
                        0.99 * exact, 1.01 * exact);
        assert_reported("at 64 vertices", kelvin_frequency(SR_METHOD_ADAPTIVE, 2, 64, far),
                        0.998 * exact, 1.002 * exact);
    }
    assert_reported("the paper's method, at 32", kelvin_frequency(SR_METHOD_PAPER, 2, 32, false),
                    0.85 * exact, 0.9 * exact);
}

TEST(shorter_kelvin_waves_are_right_too) {
    for (int mode = 3; mode <= 5; mode++) {
        assert_reported("frequency over the continuum's",
                        kelvin_frequency(SR_METHOD_ADAPTIVE, mode, 64, false) /
                            sr_kelvin_continuum_frequency(mode),
                        0.985, 1.015);
    }
}

typedef struct history {
    double energy_gain, energy_drift; // the largest, over the energy at the start
    double impulse_drift;             // the largest, over Σ |Γ · area| at the start
    char loops[16];                   // a digit for each change in the number of loops
} history;

static history record(sr_world *world, double duration) {
    history h = {0};
    double energy = sr_world_energy(world), impulse_scale = 0;
    sr_vec3 impulse = sr_world_impulse(world);
    int inert = 0, changes = 0;
    for (int i = 0; i < sr_world_filament_count(world); i++) {
        sr_filament f = sr_world_filament(world, i);
        impulse_scale += fabs(f.strength) * sr_norm(sr_polygon_area(f.points, f.count));
        inert += f.strength == 0;
    }
    for (int step = 0; sr_world_time(world) < duration; step++) {
        char loops = (char)('0' + sr_world_filament_count(world) - inert);
        if (changes == 0 || (loops != h.loops[changes - 1] && changes < 15))
            h.loops[changes++] = loops;
        sr_world_step(world);
        h.impulse_drift =
            worse(h.impulse_drift, sr_distance(sr_world_impulse(world), impulse) / impulse_scale);
        if (step % 5 != 0) continue;
        double change = sr_world_energy(world) / energy - 1;
        h.energy_gain = worse(h.energy_gain, change);
        h.energy_drift = worse(h.energy_drift, fabs(change));
    }
    return h;
}

TEST(ellipse_keeps_energy_and_impulse) {
    for (int far = 0; far < 2; far++) {
        sr_world *world = create_world((sr_world_def){0}, far);
        add_curve(world, ellipse, 64, 0.05);
        history h = record(world, 20);
        assert_reported("ellipse, energy drift", h.energy_drift, 0, 5e-4);
        assert_reported("ellipse, impulse drift", h.impulse_drift, 0, 5e-4);
        sr_world_destroy(world);
    }
}

static sr_vec3 uneven_circle(double t) {
    double angle = t + sin(t) / 3; // dθ/dt runs from 4/3 to 2/3
    return (sr_vec3){cos(angle), sin(angle), 0};
}

static double tilt_of_uneven_circle(sr_method method, bool with_far_field) {
    sr_world *world = create_world((sr_world_def){.method = method}, with_far_field);
    add_curve(world, uneven_circle, 32, 0.02);
    run_steps(world, 240);
    sr_filament ring = last_filament(world);
    double low = INFINITY, high = -INFINITY;
    for (int i = 0; i < ring.count; i++) {
        low = fmin(low, ring.points[i].z);
        high = fmax(high, ring.points[i].z);
    }
    sr_world_destroy(world);
    return high - low;
}

TEST(uneven_circle_stays_flat) {
    for (int far = 0; far < 2; far++)
        assert_reported("uneven circle, out of plane",
                        tilt_of_uneven_circle(SR_METHOD_ADAPTIVE, far), 0, 0.005);
    assert_true(tilt_of_uneven_circle(SR_METHOD_PAPER, false) > 0.1);
}

static history record_reconnections(sr_world *world, double duration, double impulse_bound) {
    history h = record(world, duration);
    assert_reported("impulse drift", h.impulse_drift, 0, impulse_bound);
    assert_reported("energy gain", h.energy_gain, 0, 0.005);
    assert_true(sr_world_counters(world).reconnections > 0);
    return h;
}

TEST(oblique_rings_merge_then_split) {
    for (int variant = 0; variant < 3; variant++) {
        sr_world *world = create_world((sr_world_def){.time_step = 0.02}, variant == 1);
        double sign = variant == 2 ? -1 : 1; // the same ring, reversed and negated
        sr_ring_def ring = {.center = {-1.3, 0, 0},
                            .normal = {sin(0.5), 0, cos(0.5)},
                            .thickness = 0.08,
                            .vertices = 42};
        sr_world_add_ring(world, &ring);
        ring.center.x = 1.3;
        ring.normal = sr_scale(sign, (sr_vec3){-sin(0.5), 0, cos(0.5)});
        ring.strength = sign;
        sr_world_add_ring(world, &ring);
        history h = record_reconnections(world, 14, 0.02);
        assert_string_equal(h.loops, "212");
        sr_world_destroy(world);
    }
}

TEST(trefoil_unties) {
    for (int far = 0; far < 2; far++) {
        sr_world *world = create_world((sr_world_def){.time_step = 0.02}, far);
        add_curve(world, trefoil, 100, 0.08);
        record_reconnections(world, 10, 0.02);
        assert_int_equal(sr_world_filament_count(world) - far, 2);
        sr_world_destroy(world);
    }
}

static double helicity_of(const sr_filament *filaments, int count) {
    sr_world *world = sr_world_create(&(sr_world_def){0});
    for (int i = 0; i < count; i++)
        sr_world_add_filament(
            world, &(sr_filament_def){.points = filaments[i].points, .count = filaments[i].count});
    double helicity = sr_world_helicity(world);
    sr_world_destroy(world);
    return helicity;
}

// The sum of the sizes of all linking numbers. A pair's helicity is twice theirs, plus two writhes.
static double count_links(const sr_world *world) {
    double links = 0;
    for (int i = 0; i < sr_world_filament_count(world); i++) {
        for (int j = 0; j < i; j++) {
            sr_filament pair[] = {sr_world_filament(world, i), sr_world_filament(world, j)};
            links +=
                fabs(helicity_of(pair, 2) - helicity_of(pair, 1) - helicity_of(pair + 1, 1)) / 2;
        }
    }
    return links;
}

TEST(hopf_link_unlinks) {
    for (int far = 0; far < 2; far++) {
        sr_world *world = create_world((sr_world_def){.time_step = 0.02}, far);
        sr_world_add_ring(world, &(sr_ring_def){.thickness = 0.08, .vertices = 42});
        sr_world_add_ring(world, &(sr_ring_def){.center = {1, 0, 0},
                                                .normal = {0, 1, 0},
                                                .thickness = 0.08,
                                                .vertices = 42});
        assert_near(count_links(world), 1, 0.01);
        record_reconnections(world, 10, 0.03);
        assert_near(count_links(world), 0, 0.01);
        sr_world_destroy(world);
    }
}

static double distance_to_filament(sr_filament f, sr_vec3 x) {
    double nearest = INFINITY;
    for (int i = 0; i < f.count; i++) {
        sr_vec3 edge = sr_polygon_edge(f.points, f.count, i);
        double t = sr_clamp(sr_dot(sr_sub(x, f.points[i]), edge) / sr_norm_squared(edge), 0, 1);
        nearest = fmin(nearest, sr_distance(x, sr_add_scaled(f.points[i], t, edge)));
    }
    return nearest;
}

TEST(particles_stay_in_a_fast_core) {
    for (int vertices = 32; vertices <= 64; vertices *= 2) {
        sr_world *world = sr_world_create(&(sr_world_def){0});
        sr_world_add_ring(world, &(sr_ring_def){.thickness = 0.05, .vertices = vertices});
        sr_vec3 particles[] = {{1.05, 0, 0}, {0.95, 0, 0}, {1, 0, 0.05}, {1, 0, -0.05}};
        tracers carried = {particles, COUNT_OF(particles)};
        sr_world_set_advector(world, advect_tracers, &carried);
        double low = INFINITY, high = 0;
        for (int step = 0; step < 300; step++) {
            sr_world_step(world);
            for (int i = 0; i < carried.count; i++) {
                double distance =
                    distance_to_filament(sr_world_filament(world, 0), particles[i]) / 0.05;
                low = fmin(low, distance);
                high = worse(high, distance);
            }
        }
        assert_reported("nearest to the core, in thicknesses", low, 0.7, 1);
        assert_reported("farthest from the core", high, 1, 1.3);
        sr_world_destroy(world);
    }
}

TEST(nothing_crosses_the_floor) {
    sr_world *world =
        sr_world_create(&(sr_world_def){.has_floor = true, .floor = -2, .edge_budget = 512});
    sr_world_add_ring(world, &(sr_ring_def){.center = {0, -0.8, 0},
                                            .normal = {0.5, -1, 0},
                                            .thickness = 0.08,
                                            .strength = 2});
    sr_world_spawn_ring(world, &(sr_ring_def){.center = {9, -2, 0}});
    sr_vec3 particles[32], probes[32], velocities[32];
    sr_random random = {3};
    for (int i = 0; i < 32; i++) {
        probes[i] = sr_random_vec3(&random, 2);
        probes[i].y = -2;
        particles[i] = sr_add(probes[i], (sr_vec3){0, 0.01 * i, 0});
    }
    tracers carried = {particles, 32};
    sr_world_set_advector(world, advect_tracers, &carried);
    double leak = 0;
    for (int step = 0; step < 600; step++) {
        for (int i = 0; i < sr_world_filament_count(world); i++) {
            sr_filament f = sr_world_filament(world, i);
            for (int j = 0; j < f.count; j++) assert_true(f.points[j].y >= -2);
        }
        sr_world_velocities(world, probes, 32, velocities);
        for (int i = 0; i < 32; i++) {
            assert_true(particles[i].y >= -2);
            leak = worse(leak, fabs(velocities[i].y) / hypot(velocities[i].x, velocities[i].z));
        }
        sr_world_step(world);
    }
    assert_reported("flow through it, over the flow along it", leak, 0, 0.01);
    sr_world_destroy(world);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(kelvin_waves_have_the_continuum_frequency),
        cmocka_unit_test(shorter_kelvin_waves_are_right_too),
        cmocka_unit_test(ellipse_keeps_energy_and_impulse),
        cmocka_unit_test(uneven_circle_stays_flat),
        cmocka_unit_test(oblique_rings_merge_then_split),
        cmocka_unit_test(trefoil_unties),
        cmocka_unit_test(hopf_link_unlinks),
        cmocka_unit_test(particles_stay_in_a_fast_core),
        cmocka_unit_test(nothing_crosses_the_floor),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
