// The impulse is Γ times the area vector, which the vertices change by the least drift that does
// so. On a circle at any tilt, that is the drift F/LΓ · (T × ŷ − (y − ȳ) κb) of a warm core.
// Unlike that formula it is exact on any polygon, and has no stiff term in the curvature.
#include "buoyancy.h"

void sr_buoyancy_step(sr_tangle *tangle, double time_step) {
    for (int i = 0; i < tangle->loop_count; i++) {
        const sr_loop *loop = &tangle->loops[i];
        if (loop->buoyancy == 0 || loop->strength == 0) continue;
        // However weak its swirl, a core drifts no faster than its drag allows: √(F / L a).
        double most = sqrt(fabs(loop->buoyancy) * sr_loop_length(tangle, loop) / loop->thickness);
        sr_vec3 *points = tangle->vertices + loop->first;
        sr_vec3 area = sr_polygon_area(points, loop->count);
        area.y += time_step * sr_clamp(loop->buoyancy / loop->strength, -most, most);
        sr_polygon_set_area(points, loop->count, area);
    }
}
