// reference.json holds values from an independent reading of the paper in double precision.
#include "support.h"

#include <cJSON.h>

enum { MOST_POINTS = 32 };

typedef struct point_list {
    sr_vec3 points[MOST_POINTS];
    int count;
} point_list;

static cJSON *reference;

static const cJSON *get(const cJSON *object, const char *name) {
    return cJSON_GetObjectItem(object, name);
}
static double number(const cJSON *object, const char *name) {
    return cJSON_GetNumberValue(get(object, name));
}

static sr_vec3 read_point(const cJSON *array) {
    const cJSON *x = array->child;
    return (sr_vec3){x->valuedouble, x->next->valuedouble, x->next->next->valuedouble};
}

static point_list read_points(const cJSON *array) {
    point_list list = {0};
    for (const cJSON *item = array->child; item; item = item->next)
        list.points[list.count++] = read_point(item);
    assert_true(list.count > 0);
    return list;
}

static double distance_to(const sr_vec3 *points, const cJSON *expected) {
    point_list list = read_points(expected);
    return largest_distance(points, list.points, list.count);
}

static sr_world *create_world(void) {
    sr_world *world = sr_world_create(
        &(sr_world_def){.method = SR_METHOD_PAPER, .time_step = number(reference, "timeStep")});
    for (const cJSON *item = get(reference, "filaments")->child; item; item = item->next) {
        point_list list = read_points(get(item, "points"));
        assert_null(sr_world_add_filament(
            world, &(sr_filament_def){.points = list.points,
                                      .count = list.count,
                                      .strength = number(item, "strength"),
                                      .thickness = number(item, "thickness")}));
    }
    return world;
}

TEST(velocities_and_invariants_match) {
    sr_world *world = create_world();
    point_list probes = read_points(get(reference, "probes"));
    point_list expected = read_points(get(reference, "velocityAtProbes"));
    sr_vec3 velocities[MOST_POINTS];
    sr_world_velocities(world, probes.points, probes.count, velocities);
    for (int i = 0; i < probes.count; i++) {
        assert_below(relative_rms_error(&velocities[i], &expected.points[i], 1), 1e-5);
        sr_vec3 printed = printed_velocity(world, probes.points[i]);
        assert_below(relative_rms_error(&printed, &expected.points[i], 1), 1e-10);
    }
    assert_reported("energy over the reference's, less 1",
                    sr_world_energy(world) / number(reference, "energy") - 1, -1e-3, 1e-3);
    assert_below(sr_distance(sr_world_impulse(world), read_point(get(reference, "impulse"))),
                 1e-12);
    sr_world_destroy(world);
}

TEST(darboux_values_match) {
    sr_world *world = create_world();
    for (int i = 0; i < 2; i++) {
        const cJSON *expected = cJSON_GetArrayItem(get(reference, "darbouxParameters"), i);
        sr_filament f = sr_world_filament(world, i);
        sr_calibration found =
            sr_darboux_calibrate(f.count, sr_polygon_length(f.points, f.count), f.strength,
                                 f.thickness, number(reference, "timeStep"));
        assert_near(found.sigma, number(expected, "sigma"), 1e-10);
        assert_near(found.darboux.l, number(expected, "l"), 1e-10);
        assert_near(found.darboux.r, number(expected, "r"), 1e-10);
    }

    const cJSON *expected = get(reference, "firstFilamentTransformed");
    sr_darboux darboux = {number(expected, "l"), number(expected, "r")};
    sr_filament first = sr_world_filament(world, 0);
    sr_vec3 result[MOST_POINTS];
    sr_darboux_transform(first.points, first.count, darboux, SR_BRANCH_ATTRACTING, result);
    assert_below(distance_to(result, get(expected, "single")), 1e-10);
    sr_darboux_double(first.points, first.count, darboux, result);
    assert_below(distance_to(result, get(expected, "double")), 1e-10);
    sr_world_destroy(world);
}

TEST(filaments_and_particles_match_after_steps) {
    assert_int_equal(cJSON_GetArraySize(get(reference, "paperMethod")), 2);
    for (const cJSON *run = get(reference, "paperMethod")->child; run; run = run->next) {
        sr_world *world = create_world();
        point_list particles = read_points(get(reference, "probes"));
        tracers carried = {particles.points, particles.count};
        sr_world_set_advector(world, advect_tracers, &carried);
        run_steps(world, (int)number(run, "steps"));
        for (int i = 0; i < 2; i++) {
            assert_reported("filaments",
                            distance_to(sr_world_filament(world, i).points,
                                        cJSON_GetArrayItem(get(run, "filaments"), i)),
                            0, 1e-4);
        }
        assert_reported("particles", distance_to(particles.points, get(run, "particles")), 0, 1e-4);
        sr_world_destroy(world);
    }
}

static int read_reference(void **state) {
    (void)state;
    static char text[1 << 16];
    FILE *file = fopen("reference.json", "rb");
    if (!file) return 1;
    reference = cJSON_ParseWithLength(text, fread(text, 1, sizeof text, file));
    return fclose(file) != 0 || !reference;
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(velocities_and_invariants_match),
        cmocka_unit_test(darboux_values_match),
        cmocka_unit_test(filaments_and_particles_match_after_steps),
    };
    return cmocka_run_group_tests(tests, read_reference, NULL);
}
