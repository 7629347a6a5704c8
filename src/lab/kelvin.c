// A ripple on a ring, under both methods and in the continuum.
#include "kelvin.h"

#include "experiment.h"
#include "polygon.h"

static const double THICKNESS = 0.05, HEIGHT = 1e-4;
// The ripple is small, to stay linear, and is drawn this many times larger.
static const double MAGNIFIED = 2000;
static const double DURATION = 30;

static void add_rippled_ring(sr_world *world, int mode, int vertices) {
    sr_world_add_ring(world, &(sr_ring_def){.thickness = THICKNESS,
                                            .vertices = vertices,
                                            .waves = {{.mode = mode, .radial = HEIGHT}}});
}

// The amplitude of cos(mode θ) in the newest ring's radius.
static double ripple_of(const sr_world *world, int mode) {
    sr_filament ring = sr_world_filament(world, sr_world_filament_count(world) - 1);
    double sum = 0;
    for (int i = 0; i < ring.count; i++)
        sum += hypot(ring.points[i].x, ring.points[i].y) * cos(2 * SR_PI * mode * i / ring.count);
    return 2 * sum / ring.count;
}

double sr_kelvin_frequency(sr_world *world, int mode, int vertices) {
    add_rippled_ring(world, mode, vertices);
    double before = 0, after = ripple_of(world, mode);
    while (after > 0 && sr_world_time(world) < 10) {
        sr_world_step(world);
        before = after;
        after = ripple_of(world, mode);
    }
    double time_step = sr_world_get_def(world).time_step;
    return SR_PI / 2 / (sr_world_time(world) + time_step * after / (before - after));
}

// The velocity at the crest of a wave on a smooth unit ring, by the midpoint rule.
static sr_vec3 crest_velocity(sr_wave wave) {
    enum { PIECES = 20000 };
    sr_ring_def ring = {.waves = {wave}};
    sr_vec3 sum = {0}, crest = sr_ring_point(&ring, 0), start = crest;
    for (int i = 0; i < PIECES; i++) {
        sr_vec3 d = sr_sub(crest, sr_ring_point(&ring, (i + 0.5) * 2 * SR_PI / PIECES));
        sr_vec3 end = sr_ring_point(&ring, (i + 1) * 2 * SR_PI / PIECES);
        sum = sr_add_scaled(sum, pow(sr_norm_squared(d) + THICKNESS * THICKNESS, -1.5),
                            sr_cross(sr_sub(end, start), d));
        start = end;
    }
    return sr_scale(1 / (4 * SR_PI), sum);
}

// ż = A r and ṙ = B z, so ω² = −A B.
double sr_kelvin_continuum_frequency(int mode) {
    const double height = 1e-5;
    double A = crest_velocity((sr_wave){mode, .radial = height}).z - crest_velocity((sr_wave){0}).z;
    double B = crest_velocity((sr_wave){mode, .axial = height}).x;
    return sqrt(-A * B) / height;
}

static void start(sr_lab *lab) {
    int mode = (int)lab->settings[0], vertices = (int)lab->settings[1];
    for (int i = 0; i < 2; i++) {
        sr_world_def def = {.method = i == 0 ? SR_METHOD_ADAPTIVE : SR_METHOD_PAPER};
        sr_world *trial = sr_world_create(&def);
        lab->frequencies[i] = sr_kelvin_frequency(trial, mode, vertices);
        sr_world_destroy(trial);
        lab->worlds[i] = sr_world_create(&def);
        add_rippled_ring(lab->worlds[i], mode, vertices);
    }
    lab->frequencies[2] = sr_kelvin_continuum_frequency(mode);
}

static bool step(sr_lab *lab) {
    sr_world_step(lab->worlds[0]);
    sr_world_step(lab->worlds[1]);
    return sr_world_time(lab->worlds[0]) > DURATION;
}

// Seen along its axis, where only the radial part shows.
static void draw_ripple(sr_figure *figure, int mode, double height, int vertices, sr_role role) {
    sr_ring_def ring = {.waves = {{.mode = mode, .radial = MAGNIFIED * height}}};
    sr_vec3 points[SR_LAB_VERTICES];
    for (int i = 0; i < vertices; i++) points[i] = sr_ring_point(&ring, 2 * SR_PI * i / vertices);
    sr_figure_polygon(figure, points, vertices, role);
}

static void show(const sr_lab *lab, sr_figure *figure) {
    int mode = (int)lab->settings[0], vertices = (int)lab->settings[1];
    double phase = lab->frequencies[2] * sr_world_time(lab->worlds[0]);
    draw_ripple(figure, mode, HEIGHT * cos(phase), SR_LAB_VERTICES, SR_ROLE_GUIDE);
    draw_ripple(figure, mode, ripple_of(lab->worlds[1], mode), vertices, SR_ROLE_SECOND);
    draw_ripple(figure, mode, ripple_of(lab->worlds[0], mode), vertices, SR_ROLE_FIRST);
    sr_figure_reading(figure, "adaptive", lab->frequencies[0]);
    sr_figure_reading(figure, "paper", lab->frequencies[1]);
    sr_figure_reading(figure, "continuum", lab->frequencies[2]);
}

const sr_experiment SR_KELVIN_WAVE = {start, step, show};
