#include "darboux_step.h"

void sr_darboux_step(sr_tangle *tangle, double time_step) {
    for (int i = 0; i < tangle->loop_count; i++) {
        const sr_loop *loop = &tangle->loops[i];
        sr_vec3 *points = tangle->vertices + loop->first;
        sr_calibration calibration =
            sr_darboux_calibrate(loop->count, sr_polygon_length(points, loop->count),
                                 sr_loop_strength(loop), loop->thickness, time_step);
        sr_darboux_double(points, loop->count, calibration.darboux, points);
    }
}
