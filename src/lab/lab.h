// The tour's experiments: small, live demonstrations of the paper's claims.
#pragma once

#include "experiment.h"

// Each with its settings.
extern const sr_experiment SR_CARRIED_FLUID; // thickness
extern const sr_experiment SR_RACE;          // vertices
extern const sr_experiment SR_TRANSFORM;     // l, r, and 1 for the double transform
extern const sr_experiment SR_PERMUTABILITY; // l and r of the second transform
extern const sr_experiment SR_FLOW_ALONE;    // 0 ellipse, 1 knot, 2 soliton; pace
extern const sr_experiment SR_KELVIN_WAVE;   // mode, vertices
extern const sr_experiment SR_VISCOUS_RING;  // viscosity, strength

void sr_lab_start(sr_lab *lab, const sr_experiment *experiment, const double *settings);
void sr_lab_release(sr_lab *lab);
void sr_lab_step(sr_lab *lab);
void sr_lab_show(const sr_lab *lab, sr_figure *figure);
// Reads the energy, the impulse and so on, of the experiment's first world, or of its polygon.
void sr_lab_measure(const sr_lab *lab, sr_figure *figure);
