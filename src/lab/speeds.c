// How fast a ring flies: beside the fluid at its centre, and with and without the Darboux step.
#include "experiment.h"
#include "polygon.h"

static const double RACE_THICKNESS = 0.002, TRACK = 6, LANE = 1.25;

static double analytic_speed(const sr_world *world) {
    sr_filament ring = sr_world_filament(world, 0);
    double length = sr_polygon_length(ring.points, ring.count);
    return sr_darboux_calibrate(ring.count, length, 1, ring.thickness, 1).circle_speed;
}

static sr_vec3 center_of(const sr_world *world) {
    sr_filament ring = sr_world_filament(world, 0);
    return sr_polygon_center(ring.points, ring.count);
}

static double measured_speed(const sr_world *world) {
    return center_of(world).x / sr_world_time(world);
}

// It has taken a step, so that it has a speed to measure.
static sr_world *launch(int vertices, double thickness, bool skip_darboux) {
    sr_world *world =
        sr_world_create(&(sr_world_def){.method = SR_METHOD_PAPER, .skip_darboux = skip_darboux});
    sr_world_add_ring(
        world, &(sr_ring_def){.normal = {1, 0, 0}, .vertices = vertices, .thickness = thickness});
    sr_world_step(world);
    return world;
}

static void start_carrying(sr_lab *lab) { lab->worlds[0] = launch(32, lab->settings[0], false); }

static void show_carrying(const sr_lab *lab, sr_figure *figure) {
    sr_vec3 center = center_of(lab->worlds[0]), fluid;
    sr_world_velocities(lab->worlds[0], &center, 1, &fluid);
    double speed = measured_speed(lab->worlds[0]);
    sr_figure_reading(figure, "ringSpeed", speed);
    sr_figure_reading(figure, "centerSpeed", fluid.x);
    figure->remark = speed > fluid.x ? "torus" : "ball";
}

const sr_experiment SR_CARRIED_FLUID = {.start = start_carrying, .show = show_carrying};

static void start_race(sr_lab *lab) {
    for (int i = 0; i < 2; i++)
        lab->worlds[i] = launch((int)lab->settings[0], RACE_THICKNESS, i == 1);
}

static bool step_race(sr_lab *lab) {
    sr_world_step(lab->worlds[0]);
    sr_world_step(lab->worlds[1]);
    return center_of(lab->worlds[0]).x > TRACK;
}

static void show_race(const sr_lab *lab, sr_figure *figure) {
    double speed = analytic_speed(lab->worlds[0]), mark = speed * sr_world_time(lab->worlds[0]);
    for (int i = 0; i < 2; i++) {
        sr_filament ring = sr_world_filament(lab->worlds[i], 0);
        double y = i == 0 ? LANE : -LANE;
        sr_figure_segment(figure, (sr_vec3){0, y, 0}, (sr_vec3){TRACK, y, 0}, SR_ROLE_GUIDE);
        sr_vec3 *shown = sr_figure_polygon(figure, ring.points, ring.count,
                                           i == 0 ? SR_ROLE_FIRST : SR_ROLE_SECOND);
        sr_polygon_translate(shown, ring.count, (sr_vec3){0, y, 0});
    }
    sr_figure_segment(figure, (sr_vec3){mark, -LANE - 1.2, 0}, (sr_vec3){mark, LANE + 1.2, 0},
                      SR_ROLE_SUBJECT);
    sr_figure_reading(figure, "analytic", speed);
    sr_figure_reading(figure, "withDarboux", measured_speed(lab->worlds[0]));
    sr_figure_reading(figure, "withoutDarboux", measured_speed(lab->worlds[1]));
}

const sr_experiment SR_RACE = {start_race, step_race, show_race};
