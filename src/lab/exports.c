// lab.wasm, as web/page/lab/experiments.ts calls it.
#include "lab.h"

#include <emscripten/emscripten.h>

#define EXPORT EMSCRIPTEN_KEEPALIVE

static const sr_experiment *const EXPERIMENTS[] = {
    &SR_CARRIED_FLUID, &SR_RACE,        &SR_TRANSFORM,    &SR_PERMUTABILITY,
    &SR_FLOW_ALONE,    &SR_KELVIN_WAVE, &SR_VISCOUS_RING,
};

static sr_lab lab;
static sr_figure figure;

EXPORT void start(int experiment, double first, double second, double third) {
    sr_lab_start(&lab, EXPERIMENTS[experiment], (double[]){first, second, third});
}
EXPORT void step(void) { sr_lab_step(&lab); }

// These two fill the figure, and the rest read it.
EXPORT void show(void) { sr_lab_show(&lab, &figure); }
EXPORT void measure(void) { sr_lab_measure(&lab, &figure); }

EXPORT int line_count(void) { return figure.line_count; }
EXPORT int line_role(int line) { return (int)figure.lines[line].role; }
EXPORT int line_size(int line) { return figure.lines[line].count; }
EXPORT const sr_vec3 *line_points(int line) { return figure.points + figure.lines[line].first; }
EXPORT int reading_count(void) { return figure.reading_count; }
EXPORT const char *reading_name(int index) { return figure.readings[index].name; }
EXPORT double reading_value(int index) { return figure.readings[index].value; }
EXPORT const char *remark(void) { return figure.remark ? figure.remark : ""; }
