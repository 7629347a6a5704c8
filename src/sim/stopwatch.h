// Times the phases of a step, with the caller's clock.
#pragma once

#include "smokering.h"

typedef struct sr_stopwatch {
    double (*clock)(void); // or NULL
    double reading;
    double times[SR_PHASE_COUNT];
} sr_stopwatch;

static inline void sr_stopwatch_start(sr_stopwatch *watch) {
    *watch = (sr_stopwatch){.clock = watch->clock, .reading = watch->clock ? watch->clock() : 0};
}

// Books the time since the last call to a phase.
static inline void sr_end_phase(sr_stopwatch *watch, sr_phase phase) {
    if (!watch->clock) return;
    double now = watch->clock();
    watch->times[phase] += now - watch->reading;
    watch->reading = now;
}
