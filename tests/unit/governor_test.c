// The quality governor, on made-up devices.
#include "governor.h"
#include "support.h"

typedef struct device {
    double particles_in_second; // that it can move and draw
    double period;              // of its display
    double hitch_chance;
} device;

typedef struct outcome {
    int particles;
    int late_changes; // after the first twenty seconds
    double frame;
} outcome;

static outcome run(sr_governor *governor, device on, double load) {
    sr_random random = {3};
    outcome result = {0};
    int level = governor->level;
    for (int milliseconds = 0; milliseconds < 300000;) {
        sr_quality quality = sr_governor_quality(governor);
        double work = (quality.particles + 65536 * sr_square(quality.resolution)) * load / 200 /
                      on.particles_in_second * sr_random_between(&random, 0.9, 1.1);
        result.frame = on.period * ceil(work / on.period);
        double frame = result.frame + (sr_random_unit(&random) < on.hitch_chance ? 0.2 : 0);
        sr_governor_observe(governor, frame, load);
        milliseconds += (int)(1000 * frame);
        result.late_changes += milliseconds > 20000 && governor->level != level;
        result.particles = quality.particles;
        level = governor->level;
    }
    return result;
}

static outcome run_fresh(device on) {
    sr_governor governor = sr_governor_start();
    return run(&governor, on, 200);
}

TEST(a_strong_gpu_gets_over_a_million_particles) {
    assert_between(run_fresh((device){3e8, 1.0 / 60, 0}).particles, 1048576, 4194304);
    assert_between(run_fresh((device){3e8, 1.0 / 144, 0.01}).particles, 1048576, 4194304);
}

TEST(a_software_renderer_gets_the_least) {
    assert_int_equal(run_fresh((device){3e5, 1.0 / 60, 0}).particles, 16384);
}

TEST(every_device_settles_and_holds_its_rate) {
    for (int i = 0; i < 50; i++) {
        device on = {2.5e6 * pow(1.11, i), i % 2 ? 1.0 / 60 : 1.0 / 120, 0.002};
        outcome result = run_fresh(on);
        assert_between(result.late_changes, 0, 1);
        assert_below(result.frame, 1.0 / 29);
        // It uses a fair part of what the device has.
        assert_between(result.particles, sr_min(on.particles_in_second / 60 / 5, 2e6), INFINITY);
    }
}

TEST(a_power_saver_is_not_taken_for_a_weak_gpu) {
    assert_between(run_fresh((device){3e7, 1.0 / 30, 0}).particles, 262144, 1048576);
}

TEST(quality_comes_back_after_a_heavy_scene) {
    sr_governor governor = sr_governor_start();
    device on = {6e7, 1.0 / 60, 0};
    int light = run(&governor, on, 200).particles;
    assert_below(run(&governor, on, 3000).particles, light / 4.0);
    assert_between(run(&governor, on, 200).particles, light / 2.0, light);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_strong_gpu_gets_over_a_million_particles),
        cmocka_unit_test(a_software_renderer_gets_the_least),
        cmocka_unit_test(every_device_settles_and_holds_its_rate),
        cmocka_unit_test(a_power_saver_is_not_taken_for_a_weak_gpu),
        cmocka_unit_test(quality_comes_back_after_a_heavy_scene),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
