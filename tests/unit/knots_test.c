// The curve that flies is the curve in the file.
#include "curve_support.h"
#include "fit/fit.h"
#include "topology.h"

// What open() allows on a small device.
static const sr_fit_def SMALL_DEVICE = {.edges = 768, .loops = SR_MAX_FILAMENTS};

static sr_world *world_of(sr_curves *curves, sr_fit_def def, sr_fit *fit) {
    assert_true(sr_curves_fit(curves, def, fit));
    sr_world *world = sr_world_create(&(sr_world_def){.edge_budget = 2 * def.edges});
    for (int i = 0; i < curves->loop_count; i++) {
        sr_filament_def filament = {.points = sr_curves_points(curves, i),
                                    .count = sr_curves_count(curves, i),
                                    .strength = fit->strength,
                                    .thickness = fit->thickness};
        assert_null(sr_world_add_filament(world, &filament));
    }
    return world;
}

static link_type type_of_curves(const sr_curves *curves) {
    closed_polygon loops[MOST_COMPONENTS];
    for (int i = 0; i < sr_min_int(curves->loop_count, MOST_COMPONENTS); i++)
        loops[i] = (closed_polygon){sr_curves_points(curves, i), sr_curves_count(curves, i)};
    return link_type_of(loops, curves->loop_count);
}

static link_type type_of_world(const sr_world *world) {
    closed_polygon loops[MOST_COMPONENTS];
    for (int i = 0; i < sr_min_int(sr_world_filament_count(world), MOST_COMPONENTS); i++) {
        sr_filament filament = sr_world_filament(world, i);
        loops[i] = (closed_polygon){filament.points, filament.count};
    }
    return link_type_of(loops, sr_world_filament_count(world));
}

static bool keeps_its_type(sr_curves *curves) {
    link_type before = type_of_curves(curves);
    sr_fit fit;
    sr_world *world = world_of(curves, SMALL_DEVICE, &fit);
    sr_world_step(world);
    link_type after = type_of_world(world);
    sr_world_destroy(world);
    return memcmp(&before, &after, sizeof before) == 0;
}

static sr_curves read_habit(const char *name) {
    file loaded = load("habits", name);
    return read_bytes(loaded.bytes, loaded.size);
}

// The (p, q) torus knot, flattened.
static sr_curves torus_knot(int p, int q, int count, double flatness) {
    sr_curves curves = {0};
    for (int i = 0; i < count; i++) {
        double t = 2 * SR_PI * (i + 0.1) / count, radius = 2 + cos(q * t);
        sr_add_point(&curves, (sr_vec3){5e3 + 300 * radius * cos(p * t), 300 * radius * sin(p * t),
                                        300 * flatness * sin(q * t)});
    }
    assert_true(sr_end_loop(&curves, 0, true));
    return curves;
}

TEST(the_invariants_have_their_known_values) {
    const int cases[][3] = {{1, 3, 1}, {2, 3, 3}, {2, 5, 5}, {2, 7, 7}, {3, 4, 3}, {3, 5, 1}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        sr_curves curves = torus_knot(cases[i][0], cases[i][1], 200, 1);
        assert_int_equal(type_of_curves(&curves).determinants[0], cases[i][2]);
        sr_curves_release(&curves);
    }
    sr_curves hopf = read_habit("id-column.csv");
    assert_int_equal(abs(type_of_curves(&hopf).linking[1][0]), 1);
    sr_curves_release(&hopf);
}

// One to three loops of sticks between random points, in a box that is flat enough to bring strands
// close together.
static sr_curves random_sticks(uint64_t seed) {
    sr_random random = {seed};
    int loops = 1 + (int)(seed % 3);
    double flatness = pow(10, -(double)(seed % 4));
    char text[4096], *end = text;
    for (int loop = 0; loop < loops; loop++) {
        end += sprintf(end, "# loop %d\n", loop);
        for (int i = 3 + (int)sr_random_between(&random, 6, 28) / loops; i > 0; i--) {
            sr_vec3 p = sr_random_vec3(&random, 1);
            end += sprintf(end, "%.9f %.9f %.9f\n", p.x, p.y, flatness * p.z);
        }
    }
    return read_text(text);
}

TEST(random_stick_knots_and_links_keep_their_type) {
    enum { CASES = 200 };
    int kept = 0, warned = 0, tangled = 0;
    for (uint64_t seed = 0; seed < CASES; seed++) {
        sr_curves curves = random_sticks(seed);
        tangled += !is_plain(type_of_curves(&curves));
        bool is_kept = keeps_its_type(&curves),
             is_warned = strstr(curves.warnings, "may cross or merge");
        if (!is_kept && !is_warned) fail_msg("seed %d changed its type in silence", (int)seed);
        kept += is_kept;
        warned += is_warned;
        sr_curves_release(&curves);
    }
    assert_reported("stick knots and links of 200 that are knotted or linked", tangled, 100, CASES);
    assert_reported("those of 200 that keep their type", kept, 0.95 * CASES, CASES);
    assert_reported("those of 200 that get the warning", warned, 0, 0.05 * CASES);
}

TEST(close_sticks_keep_their_linking_number) {
    sr_curves curves = read_habit("close-sticks.txt");
    assert_int_equal(curves.loop_count, 2);
    assert_true(keeps_its_type(&curves));
    assert_string_equal(curves.warnings, "");
    sr_curves_release(&curves);
}

TEST(a_dense_curve_keeps_crossings_far_finer_than_its_edges) {
    sr_curves curves = torus_knot(2, 5, 20000, 1e-7);
    sr_fit fit;
    sr_world *world = world_of(&curves, SMALL_DEVICE, &fit);
    sr_world_step(world);
    assert_int_equal(type_of_world(world).determinants[0], 5);
    assert_string_equal(curves.warnings, "");
    sr_world_destroy(world);
    sr_curves_release(&curves);
}

TEST(a_curve_with_room_keeps_its_shape) {
    sr_curves curves = torus_knot(2, 3, 5000, 1), exact = torus_knot(2, 3, 5000, 1);
    sr_fit fit;
    assert_true(sr_curves_fit(&curves, SMALL_DEVICE, &fit));
    // With both scaled to one length, the areas that they enclose agree.
    double ratios[2];
    for (int i = 0; i < 2; i++) {
        const sr_curves *c = i ? &exact : &curves;
        ratios[i] = sr_polygon_area(c->points, c->point_count).z /
                    sr_square(sr_polygon_length(c->points, c->point_count));
    }
    assert_near(ratios[0] / ratios[1], 1, 0.005);
    assert_near(fit.thickness, 0.09, 1e-12);
    sr_curves_release(&curves);
    sr_curves_release(&exact);
}

TEST(loops_far_apart_are_brought_together) {
    sr_curves curves = read_habit("far-apart-knots.txt");
    assert_int_equal(type_of_curves(&curves).determinants[1], 3);
    assert_true(keeps_its_type(&curves));
    assert_string_equal(curves.warnings, "the loops lie far apart, and were brought together\n");
    for (int i = 0; i < 2; i++)
        assert_between(sr_polygon_length(sr_curves_points(&curves, i), sr_curves_count(&curves, i)),
                       4, 10);
    sr_curves_release(&curves);
}

static void expect_warning(sr_curves curves, const char *warning) {
    sr_fit fit;
    assert_true(sr_curves_fit(&curves, SMALL_DEVICE, &fit));
    if (!strstr(curves.warnings, warning)) fail_msg("no \"%s\" in: %s", warning, curves.warnings);
    sr_curves_release(&curves);
}

TEST(what_cannot_be_kept_gets_a_warning) {
    expect_warning(read_text("0 0\n1 1\n1 0\n0 1\n"), "some strands touch or cross in the file");
    expect_warning(read_text("0 0\n1 0\n1 1\n\n.7 .3\n.7001 .3\n.7 .3001\n"),
                   "loop 2 is too small");
    sr_curves cloud = {0};
    sr_random random = {1};
    for (int i = 0; i < 500; i++) sr_add_point(&cloud, sr_random_vec3(&random, 1));
    sr_end_loop(&cloud, 0, true);
    expect_warning(cloud, "could not be moved far enough apart");
}

static sr_curves trefoil_table(int count, double flatness) {
    char *text = malloc(64 * (size_t)count), *end = text;
    for (int i = 0; i < count; i++) {
        sr_vec3 p = trefoil(2 * SR_PI * i / count);
        end += sprintf(end, "%.4f %.4f %.4f\n", 5e3 + 300 * p.x, 300 * p.y, 300 * flatness * p.z);
    }
    sr_curves curves = read_text(text);
    free(text);
    return curves;
}

TEST(a_fit_keeps_the_knot_and_keeps_strands_apart) {
    const struct {
        int count;
        double flatness;
    } cases[] = {{12, 1}, {100000, 1}, {300, 0.15}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        sr_curves curves = trefoil_table(cases[i].count, cases[i].flatness);
        sr_fit fit;
        sr_world *world = world_of(&curves, (sr_fit_def){.edges = 500, .loops = 1}, &fit);
        assert_between(curves.point_count, 50, 500);
        double writhe = sr_world_helicity(world) / sr_square(fit.strength);
        assert_between(fabs(writhe), 2.9, 3.7); // a trefoil's three crossings
        run_steps(world, 5);
        assert_int_equal(sr_world_counters(world).reconnections, 0);
        assert_near(sr_world_filament(world, 0).thickness, fit.thickness, 0);
        sr_world_destroy(world);
        sr_curves_release(&curves);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_invariants_have_their_known_values),
        cmocka_unit_test(random_stick_knots_and_links_keep_their_type),
        cmocka_unit_test(close_sticks_keep_their_linking_number),
        cmocka_unit_test(a_dense_curve_keeps_crossings_far_finer_than_its_edges),
        cmocka_unit_test(a_curve_with_room_keeps_its_shape),
        cmocka_unit_test(loops_far_apart_are_brought_together),
        cmocka_unit_test(what_cannot_be_kept_gets_a_warning),
        cmocka_unit_test(a_fit_keeps_the_knot_and_keeps_strands_apart),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
