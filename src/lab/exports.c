// lab.wasm, as web/page/lab/experiments.ts calls it.
#include "boundary.h"
#include "lab.h"

typedef enum sr_subject {
    SR_LAB_CARRIED_FLUID,
    SR_LAB_RACE,
    SR_LAB_TRANSFORM,
    SR_LAB_PERMUTABILITY,
    SR_LAB_FLOW_ALONE,
    SR_LAB_KELVIN_WAVE,
    SR_LAB_VISCOUS_RING,
} sr_subject;

static const sr_experiment *const EXPERIMENTS[] = {
    [SR_LAB_CARRIED_FLUID] = &SR_CARRIED_FLUID, [SR_LAB_RACE] = &SR_RACE,
    [SR_LAB_TRANSFORM] = &SR_TRANSFORM,         [SR_LAB_PERMUTABILITY] = &SR_PERMUTABILITY,
    [SR_LAB_FLOW_ALONE] = &SR_FLOW_ALONE,       [SR_LAB_KELVIN_WAVE] = &SR_KELVIN_WAVE,
    [SR_LAB_VISCOUS_RING] = &SR_VISCOUS_RING,
};

static sr_lab lab;
static sr_figure figure;

EXPORT void lab_start(sr_subject subject, double first, double second, double third) {
    sr_lab_start(&lab, EXPERIMENTS[subject], (double[]){first, second, third});
}

EXPORT void lab_step(void) { sr_lab_step(&lab); }

EXPORT const sr_figure *lab_show(void) {
    sr_lab_show(&lab, &figure);
    return &figure;
}

EXPORT const sr_figure *lab_measure(void) {
    sr_lab_measure(&lab, &figure);
    return &figure;
}
