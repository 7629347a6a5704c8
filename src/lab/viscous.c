// A viscous ring, cut through its axis, above a plot of its speed and Saffman's against time.
#include "experiment.h"
#include "polygon.h"

static const double THICKNESS = 0.05, DURATION = 12;
// The plot's size, and the speed at its top for a strength of 1.
static const double WIDTH = 6, HEIGHT = 2.4, TOP_SPEED = 0.35;
// The ring is drawn this much smaller, and this far up.
static const double SCALE = 0.45, LANE = 3.15;

enum { STEPS_IN_SAMPLE = 30, CURVE_PIECES = 72, CORE_POINTS = 128 };

// The ring starts with the core that viscosity would have given a line by the age a² / 1.652ν.
static double saffman_speed(const sr_lab *lab, double time) {
    double viscosity = lab->settings[0], strength = lab->settings[1];
    double age = time + THICKNESS * THICKNESS / (1.652 * viscosity);
    return strength / (4 * SR_PI) * (log(8 / sqrt(4 * viscosity * age)) - 0.558);
}

static sr_vec3 plotted(const sr_lab *lab, double time, double speed) {
    return (sr_vec3){WIDTH * time / DURATION, HEIGHT * speed / (TOP_SPEED * lab->settings[1]), 0};
}

static double distance_of(const sr_world *world) {
    sr_filament ring = sr_world_filament(world, 0);
    return sr_polygon_center(ring.points, ring.count).x;
}

// A speed is that of the middle of the last step.
static double time_of_speed(const sr_world *world) {
    return sr_world_time(world) - sr_world_get_def(world).time_step / 2;
}

// The lab's polygon holds the plotted samples.
static bool step(sr_lab *lab) {
    sr_world *world = lab->worlds[0];
    double before = distance_of(world), time_step = sr_world_get_def(world).time_step;
    sr_world_step(world);
    lab->speed = (distance_of(world) - before) / time_step;
    if (time_of_speed(world) > lab->polygon.count * STEPS_IN_SAMPLE * time_step)
        lab->polygon.points[lab->polygon.count++] = plotted(lab, time_of_speed(world), lab->speed);
    return sr_world_time(world) > DURATION;
}

static void start(sr_lab *lab) {
    lab->worlds[0] = sr_world_create(&(sr_world_def){.viscosity = lab->settings[0]});
    sr_world_add_ring(lab->worlds[0], &(sr_ring_def){.normal = {1, 0, 0},
                                                     .vertices = 64,
                                                     .thickness = THICKNESS,
                                                     .strength = lab->settings[1]});
    lab->polygon.count = 0;
    step(lab);
}

static void draw_ring(sr_figure *figure, const sr_world *world) {
    double x = SCALE * distance_of(world), core = SCALE * sr_world_filament(world, 0).thickness;
    sr_vec3 points[CORE_POINTS];
    for (int side = -1; side <= 1; side += 2) {
        sr_ring_def circle = {.center = {x, LANE + side * SCALE, 0}, .radius = core};
        for (int i = 0; i < CORE_POINTS; i++)
            points[i] = sr_ring_point(&circle, 2 * SR_PI * i / CORE_POINTS);
        sr_figure_polygon(figure, points, CORE_POINTS, SR_ROLE_FIRST);
    }
    sr_figure_segment(figure, (sr_vec3){x, LANE - SCALE + core, 0},
                      (sr_vec3){x, LANE + SCALE - core, 0}, SR_ROLE_FIRST_RUNG);
}

static void show(const sr_lab *lab, sr_figure *figure) {
    const sr_world *world = lab->worlds[0];
    draw_ring(figure, world);
    sr_figure_segment(figure, (sr_vec3){0}, (sr_vec3){WIDTH, 0, 0}, SR_ROLE_GUIDE);
    sr_figure_segment(figure, (sr_vec3){0}, (sr_vec3){0, HEIGHT, 0}, SR_ROLE_GUIDE);
    sr_vec3 curve[CURVE_PIECES + 1];
    for (int i = 0; i <= CURVE_PIECES; i++) {
        double time = DURATION * sr_square((double)i / CURVE_PIECES); // it bends most at first
        curve[i] = plotted(lab, time, saffman_speed(lab, time));
    }
    sr_figure_rungs(figure, curve, curve + 1, CURVE_PIECES, SR_ROLE_GUIDE);
    // Segments of no length, which show as dots.
    sr_figure_rungs(figure, lab->polygon.points, lab->polygon.points, lab->polygon.count,
                    SR_ROLE_FIRST);
    sr_figure_reading(figure, "saffman", saffman_speed(lab, time_of_speed(world)));
    sr_figure_reading(figure, "measured", lab->speed);
    sr_figure_reading(figure, "thickness", sr_world_filament(world, 0).thickness);
    sr_figure_reading(figure, "time", sr_world_time(world));
}

const sr_experiment SR_VISCOUS_RING = {start, step, show};
