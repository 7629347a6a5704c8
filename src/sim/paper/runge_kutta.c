#include "runge_kutta.h"

#include "vec3.h"

void sr_runge_kutta_step(sr_stages *stages, sr_tangle *tangle, double time_step,
                         sr_slope_finder *find_slopes, void *context) {
    static const double weights[4] = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};
    static const double times[5] = {0, 0.5, 0.5, 1, 0};
    stages->time_step = time_step;
    for (int stage = 0; stage < 4; stage++) {
        find_slopes(context, times[stage] * time_step,
                    stage == 0 ? tangle->vertices : stages->points, stages->slopes);
        for (int i = 0; i < tangle->vertex_count; i++) {
            sr_vec3 sum = stage == 0 ? (sr_vec3){0} : stages->slope_sum[i];
            stages->slope_sum[i] = sr_add_scaled(sum, weights[stage], stages->slopes[i]);
            stages->points[i] =
                sr_add_scaled(tangle->vertices[i], times[stage + 1] * time_step, stages->slopes[i]);
        }
    }
    for (int i = 0; i < tangle->vertex_count; i++)
        tangle->vertices[i] = sr_add_scaled(tangle->vertices[i], time_step, stages->slope_sum[i]);
}
