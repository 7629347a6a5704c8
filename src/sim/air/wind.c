#include "wind.h"

void sr_wind_step(sr_tangle *tangle, sr_vec3 wind, double time_step) {
    if (sr_norm_squared(wind) == 0) return;
    sr_polygon_translate(tangle->vertices, tangle->vertex_count, sr_scale(time_step, wind));
}
