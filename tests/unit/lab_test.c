// The tour's experiments, at every position of their sliders.
#include "lab.h"
#include "support.h"

static sr_lab lab;
static sr_figure figure;

static void show(void) {
    sr_lab_show(&lab, &figure);
    assert_true(sr_polygon_is_sound(figure.points, figure.point_count));
    for (int i = 0; i < figure.reading_count; i++)
        assert_between(figure.readings[i].value, -1e9, 1e9);
    assert_true(figure.reading_count > 0 || figure.remark);
}

static void start(const sr_experiment *experiment, double first, double second, double third) {
    sr_lab_start(&lab, experiment, (double[]){first, second, third});
    show();
}

static void run(int steps) {
    for (int i = 0; i < steps; i++) sr_lab_step(&lab);
    show();
}

static double reading(const char *name) {
    for (int i = 0; i < figure.reading_count; i++) {
        if (strcmp(figure.readings[i].name, name) == 0) return figure.readings[i].value;
    }
    return NAN;
}

TEST(a_thin_ring_carries_a_torus) {
    start(&SR_CARRIED_FLUID, 0.1, 0, 0);
    assert_string_equal(figure.remark, "ball");
    start(&SR_CARRIED_FLUID, 0.002, 0, 0);
    assert_string_equal(figure.remark, "torus");
    assert_near(reading("centerSpeed"), 32 * tan(SR_PI / 32) / (2 * SR_PI), 1e-4);
}

TEST(only_the_darboux_step_keeps_up_with_the_mark) {
    for (int vertices = 3; vertices <= 64; vertices += vertices < 8 ? 1 : 8) {
        start(&SR_RACE, vertices, 0, 0);
        run(500);
        assert_near(reading("withDarboux") / reading("analytic"), 1, 1e-4);
        assert_between(reading("withoutDarboux") / reading("analytic"), 0.07, 0.53);
    }
}

TEST(every_transform_is_drawn_or_explained) {
    for (int l = 1; l <= 50; l++) {
        for (int r = -30; r <= 30; r++) {
            for (int twice = 0; twice < 2; twice++) {
                start(&SR_TRANSFORM, l / 20.0, r / 20.0, twice);
                if (r == 0) assert_non_null(figure.remark);
                if (r == 0 && figure.reading_count == 0) continue;
                assert_below(reading("edgeChange") + reading("areaChange"), 1e-6);
                assert_near(reading("realAfter") / reading("realBefore"), 1, 1e-6);
            }
        }
    }
}

TEST(degenerate_transforms_are_named) {
    start(&SR_TRANSFORM, 0.5, 0, 0);
    assert_string_equal(figure.remark, "edge");
    start(&SR_TRANSFORM, 2, 0, 0);
    assert_string_equal(figure.remark, "coincide");
    start(&SR_TRANSFORM, 1.2, 0, 0);
    assert_string_equal(figure.remark, "untwisted");
    assert_near(fabs(reading("singleSlide")), 2 * asin(0.6), 1e-9);
}

TEST(the_double_transform_cancels_the_slide) {
    start(&SR_TRANSFORM, 0.8, 0.6, 1);
    assert_between(fabs(reading("singleSlide")), 0.5, 1);
    assert_below(fabs(reading("doubleSlide")), 1e-3);
}

TEST(every_pair_of_transforms_meets_or_is_explained) {
    int explained = 0;
    for (int l = 1; l <= 50; l++) {
        for (int r = -30; r <= 30; r++) {
            start(&SR_PERMUTABILITY, l / 20.0, r / 20.0, 0);
            if (figure.remark) explained++;
            else assert_below(reading("orderGap") + reading("formulaGap"), 1e-6);
        }
    }
    assert_between(explained, 1, 10);
}

TEST(the_flow_alone_moves_shapes_and_keeps_their_invariants) {
    for (int shape = 0; shape < 3; shape++) {
        start(&SR_FLOW_ALONE, shape, 3, 0);
        run(1000);
        assert_between(largest_distance(lab.polygon.points, lab.opening.points, lab.polygon.count),
                       0.05, 3);
        assert_reported("flow alone, drift of the invariants",
                        reading("edgeChange") + reading("areaChange") + reading("traceChange"), 0,
                        1e-9);
    }
}

// Returns the vertex at which the polygon turns most, and that turn.
static int sharpest_vertex(double *turn) {
    const sr_polygon *p = &lab.polygon;
    int sharpest = 0;
    *turn = 0;
    for (int i = 0; i < p->count; i++) {
        double here =
            sr_distance(sr_unit(sr_polygon_edge(p->points, p->count, i)),
                        sr_unit(sr_polygon_edge(p->points, p->count, sr_previous(i, p->count))));
        if (here > *turn) sharpest = i;
        *turn = sr_max(*turn, here);
    }
    return sharpest;
}

TEST(the_soliton_travels_and_keeps_its_shape) {
    start(&SR_FLOW_ALONE, 2, 1, 0);
    double before = 0, after = 0;
    int from = sharpest_vertex(&before);
    run(300);
    // At 2τ times the pace, for 5 time units, over edges of 0.055.
    assert_near(abs(sharpest_vertex(&after) - from), 2 * 3 * 0.1 * 5 / 0.055, 10);
    assert_near(after / before, 1, 0.25);
}

TEST(a_viscous_ring_is_plotted_on_saffmans_curve) {
    for (int corner = 0; corner < 4; corner++) {
        double viscosity = corner % 2 ? 0.008 : 0.0005, strength = corner / 2 ? 4 : 1;
        start(&SR_VISCOUS_RING, viscosity, strength, 0);
        run(599);
        double age = 10 + 0.05 * 0.05 / (1.652 * viscosity);
        double speed = strength / (4 * SR_PI) * (log(8 / sqrt(4 * viscosity * age)) - 0.558);
        assert_near(reading("saffman") / speed, 1, 1e-3);
        assert_reported("speed, over Saffman's", reading("measured") / speed, 0.99, 1.01);
        run(130); // it has started again
        assert_below(reading("time"), 1);
    }
}

TEST(kelvin_waves_stay_in_the_picture) {
    for (int mode = 2; mode <= 5; mode += 3) {
        for (int vertices = 16; vertices <= 96; vertices += 80) {
            start(&SR_KELVIN_WAVE, mode, vertices, 0);
            run(1790);
            for (int i = 0; i < figure.point_count; i++)
                assert_between(sr_norm(figure.points[i]), 0.7, 1.3);
        }
    }
    sr_lab_release(&lab);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_thin_ring_carries_a_torus),
        cmocka_unit_test(only_the_darboux_step_keeps_up_with_the_mark),
        cmocka_unit_test(every_transform_is_drawn_or_explained),
        cmocka_unit_test(degenerate_transforms_are_named),
        cmocka_unit_test(the_double_transform_cancels_the_slide),
        cmocka_unit_test(every_pair_of_transforms_meets_or_is_explained),
        cmocka_unit_test(the_flow_alone_moves_shapes_and_keeps_their_invariants),
        cmocka_unit_test(the_soliton_travels_and_keeps_its_shape),
        cmocka_unit_test(a_viscous_ring_is_plotted_on_saffmans_curve),
        cmocka_unit_test(kelvin_waves_stay_in_the_picture),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
