#include "substeps.h"

// Steps blow up at about Δt |Γ| / (h² + 4a²) = 4. Substeps aim for 1, and never pass 2.
static const double AIMED_STIFFNESS = 1;
static const double GREATEST_STIFFNESS = 2;

// The cap on the work of one step: substeps × edges, in edge budgets.
enum { MOST_WORK = 4, MOST_SUBSTEPS = 64 };

// A loop shorter than this many thicknesses has no hole left, and next to no field.
static const double SHORTEST_LOOP = 2 * SR_PI;

void sr_drop_small_loops(sr_tangle *tangle) {
    for (int i = tangle->loop_count - 1; i >= 0; i--) {
        const sr_loop *loop = &tangle->loops[i];
        if (sr_loop_length(tangle, loop) < SHORTEST_LOOP * loop->thickness)
            sr_tangle_remove(tangle, i);
    }
}

static double shortest_edge(const sr_tangle *tangle, const sr_loop *loop) {
    return sr_polygon_edge_lengths(tangle->vertices + loop->first, loop->count).shortest;
}

static int choose_substeps(const sr_tangle *tangle, double time_step, int edge_budget,
                           double wanted) {
    double stiffness = 0;
    for (int i = 0; i < tangle->loop_count; i++) {
        const sr_loop *loop = &tangle->loops[i];
        double scale = sr_square(shortest_edge(tangle, loop)) + 4 * sr_square(loop->thickness);
        stiffness = sr_max(stiffness, time_step * fabs(sr_loop_strength(loop)) / scale);
    }
    int affordable = MOST_WORK * edge_budget / sr_max_int(1, tangle->vertex_count);
    return (int)sr_clamp(ceil(sr_max(stiffness / AIMED_STIFFNESS, wanted)), 1,
                         sr_min_int(affordable, MOST_SUBSTEPS));
}

// A filament that is too fast for the substeps that the cap allows gets a thicker, slower core.
static void thicken_unstable_cores(sr_tangle *tangle, double time_step) {
    for (int i = 0; i < tangle->loop_count; i++) {
        sr_loop *loop = &tangle->loops[i];
        double needed = time_step * fabs(sr_loop_strength(loop)) / GREATEST_STIFFNESS -
                        sr_square(shortest_edge(tangle, loop));
        if (needed > 4 * sr_square(loop->thickness)) loop->thickness = sqrt(needed) / 2;
    }
}

int sr_plan_substeps(sr_tangle *tangle, double time_step, int edge_budget, double wanted) {
    int substeps = choose_substeps(tangle, time_step, edge_budget, wanted);
    thicken_unstable_cores(tangle, time_step / substeps);
    sr_drop_small_loops(tangle);
    return substeps;
}
