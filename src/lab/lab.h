// The tour's experiments: small, live demonstrations of the paper's claims.
#pragma once

#include "figure.h"

enum { SR_LAB_SETTINGS = 3, SR_LAB_VERTICES = 256 };

typedef struct sr_lab sr_lab;

typedef struct sr_experiment {
    void (*start)(sr_lab *lab);
    void (*step)(sr_lab *lab); // 1/60 of a time unit; NULL if nothing moves
    void (*show)(const sr_lab *lab, sr_figure *figure);
} sr_experiment;

typedef struct sr_polygon {
    sr_vec3 points[SR_LAB_VERTICES];
    int count;
} sr_polygon;

// Zero is a lab with no experiment.
struct sr_lab {
    const sr_experiment *experiment;
    double settings[SR_LAB_SETTINGS];
    // An experiment uses worlds, or a polygon of its own.
    sr_world *worlds[2];
    sr_polygon polygon, opening;
    double frequencies[3];
};

// Each with its settings.
extern const sr_experiment SR_CARRIED_FLUID; // thickness
extern const sr_experiment SR_RACE;          // vertices
extern const sr_experiment SR_TRANSFORM;     // l, r, and 1 for the double transform
extern const sr_experiment SR_PERMUTABILITY; // l and r of the second transform
extern const sr_experiment SR_FLOW_ALONE;    // 0 ellipse, 1 knot, 2 soliton; pace
extern const sr_experiment SR_KELVIN_WAVE;   // mode, vertices

void sr_lab_start(sr_lab *lab, const sr_experiment *experiment, const double *settings);
void sr_lab_release(sr_lab *lab);
void sr_lab_step(sr_lab *lab);
// Starts the experiment again, with the same settings.
void sr_lab_restart(sr_lab *lab);
void sr_lab_show(const sr_lab *lab, sr_figure *figure);
// Reads the energy, the impulse and so on, of the experiment's first world, or of its polygon.
void sr_lab_measure(const sr_lab *lab, sr_figure *figure);

// kelvin.c: π/2 over the time at which a small radial ripple on a unit ring of thickness 0.05
// first passes through zero. The ring is added to `world`.
double sr_kelvin_frequency(sr_world *world, int mode, int vertices);
// The same for a smooth ring, by linear theory, with none of the solver in it.
double sr_kelvin_continuum_frequency(int mode);

// kept.c: what a Darboux transform keeps.
double sr_largest_edge_change(const sr_polygon *before, const sr_polygon *after);
double sr_area_change(const sr_polygon *before, const sr_polygon *after);
// The monodromy's trace, at the spectral parameter 0.5 + 0.5i.
sr_complex sr_trace_of(const sr_polygon *polygon);
