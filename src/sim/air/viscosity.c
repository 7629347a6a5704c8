#include "viscosity.h"

#include "filaments/lifetime.h"

// With a² = 1.652 νt, the paper's U is Saffman's Γ/4πR · (ln(8R / √(4νt)) − 0.558).
static const double SPREADING = 1.652;
// The thickness, in radii, at which a ring starts to fade.
static const double FAT = 0.5;
static const double THINNEST = 1e-6;

// It must be gone by the time that its core fills its hole, when it would be dropped at once.
static void fade_if_fat(sr_loop *loop, double radius, double spreading, double now) {
    if (loop->thickness < FAT * radius) return;
    double time_left = (sr_square(radius) - sr_square(loop->thickness)) / spreading;
    if (time_left > 0) sr_fade_within(loop, now, sr_min(SR_FADE_TIME, time_left));
}

void sr_viscosity_step(sr_tangle *tangle, const sr_vec3 *starts, double viscosity, double time_step,
                       double now) {
    if (viscosity == 0) return;
    double spreading = SPREADING * viscosity, half = spreading * time_step / 2;
    for (int i = 0; i < tangle->loop_count; i++) {
        sr_loop *loop = &tangle->loops[i];
        double length = sr_loop_length(tangle, loop);
        if (!(length > 0)) continue;
        double stretch = length / sr_polygon_length(starts + loop->first, loop->count);
        loop->thickness =
            sr_max(THINNEST, sqrt((sr_square(loop->thickness) + half) / stretch + half));
        // A core has no detail finer than itself.
        loop->spacing = sr_max(loop->spacing, loop->thickness);
        fade_if_fat(loop, length / (2 * SR_PI), spreading, now);
    }
}
