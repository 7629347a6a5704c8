// The doubly discrete smoke ring flow: one double transform after another, and no Biot-Savart.
#include "kept.h"
#include "polygon.h"

enum { SAMPLES = 1024 };

static sr_vec3 ellipse(double t) { return (sr_vec3){1.4 * cos(t), 0.85 * sin(t), 0}; }

static sr_vec3 knot(double t) {
    double radius = 1 + 0.4 * cos(3 * t);
    return (sr_vec3){radius * cos(2 * t), radius * sin(2 * t), 0.4 * sin(3 * t)};
}

// Hasimoto's soliton, of curvature 2ν sech νs and torsion τ, with its axis bent into a circle.
static sr_vec3 soliton(double t) {
    const double nu = 3.5, tau = 3, radius = 1.3, height = 2 * nu / (nu * nu + tau * tau);
    double s = (t / SR_PI - 1) * (SR_PI * radius + height);
    double angle = (s - height * tanh(nu * s)) / radius, offset = height / cosh(nu * s);
    double distance = radius + offset * cos(tau * s);
    return (sr_vec3){-distance * sin(angle), distance * cos(angle), -offset * sin(tau * s)};
}

static const struct {
    sr_vec3 (*curve)(double t);
    int vertices;
    double pace; // suits its curvature
} SHAPES[] = {{ellipse, 48, 0.3}, {knot, 96, 0.2}, {soliton, 160, 0.1}};

static void start(sr_lab *lab) {
    sr_vec3 samples[SAMPLES];
    int shape = (int)lab->settings[0];
    for (int i = 0; i < SAMPLES; i++) samples[i] = SHAPES[shape].curve(2 * SR_PI * i / SAMPLES);
    lab->polygon.count = SHAPES[shape].vertices;
    sr_polygon_resample(samples, SAMPLES, lab->polygon.points, lab->polygon.count);
    lab->opening = lab->polygon;
}

// A regular polygon of radius R advances by 2σ, and under γ̇ = pace · κb by pace · Δt / R.
static bool step(sr_lab *lab) {
    sr_polygon *polygon = &lab->polygon;
    double length = sr_polygon_length(polygon->points, polygon->count);
    double sigma = lab->settings[1] * SHAPES[(int)lab->settings[0]].pace / 60 * SR_PI / length;
    sr_darboux darboux = {hypot(length / polygon->count, sigma),
                          sigma / tan(SR_PI / polygon->count)};
    sr_darboux_double(polygon->points, polygon->count, darboux, polygon->points);
    // Keeps it in view.
    sr_polygon_translate(polygon->points, polygon->count,
                         sr_scale(-1, sr_polygon_center(polygon->points, polygon->count)));
    return false;
}

static void show(const sr_lab *lab, sr_figure *figure) {
    const sr_polygon *now = &lab->polygon, *opening = &lab->opening;
    sr_complex before = sr_trace_of(opening), after = sr_trace_of(now);
    sr_figure_polygon(figure, opening->points, opening->count, SR_ROLE_GUIDE);
    sr_figure_polygon(figure, now->points, now->count, SR_ROLE_FIRST);
    sr_figure_reading(figure, "edgeChange", sr_largest_edge_change(opening, now));
    sr_figure_reading(figure, "areaChange", sr_area_change(opening, now));
    sr_figure_reading(figure, "traceChange",
                      hypot(after.re - before.re, after.im - before.im) /
                          hypot(before.re, before.im));
}

const sr_experiment SR_FLOW_ALONE = {start, step, show};
