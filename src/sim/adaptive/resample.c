#include "resample.h"

// The band, in spacings, outside which a filament is resampled.
static const double SHORTEST_EDGE = 0.6;
static const double LONGEST_EDGE = 1.45;

// The share of the budget at which coarsening starts. The rest is room for new rings.
static const double COMFORTABLE = 0.75;

// Resampling takes no filament below this many edges.
enum { FEWEST_EDGES = 6 };

// Edges much shorter than the thickness add nothing but slowly growing waves.
static double wanted_spacing(const sr_loop *loop) {
    return sr_max(loop->spacing, 0.4 * loop->thickness);
}

static double find_coarsening(const sr_tangle *tangle, double budget) {
    double wanted = 0;
    for (int i = 0; i < tangle->loop_count; i++) {
        const sr_loop *loop = &tangle->loops[i];
        wanted += sr_loop_length(tangle, loop) / wanted_spacing(loop);
    }
    return sr_max(1, wanted / sr_max(1, budget));
}

static void resample_loop(sr_tangle *tangle, int index, int count, sr_vec3 *scratch) {
    const sr_loop *loop = &tangle->loops[index];
    const sr_vec3 *points = tangle->vertices + loop->first;
    sr_polygon_resample(points, loop->count, scratch, count);
    sr_polygon_set_area(scratch, count, sr_polygon_area(points, loop->count));
    sr_tangle_replace(tangle, index, scratch, count);
}

double sr_resample(sr_tangle *tangle, sr_budget limits, int reserve, sr_vec3 *scratch) {
    int budget = limits.edges - reserve;
    // A scene that fills the budget by itself keeps its edges until it outgrows them.
    double allowance = sr_min(budget, sr_max(COMFORTABLE * limits.edges, limits.scene_edges));
    double coarsening = find_coarsening(tangle, allowance);
    for (int i = 0; i < tangle->loop_count; i++) {
        const sr_loop *loop = &tangle->loops[i];
        sr_edge_lengths edges =
            sr_polygon_edge_lengths(tangle->vertices + loop->first, loop->count);
        double spacing = coarsening * wanted_spacing(loop);
        int room = loop->count + sr_max_int(0, budget - tangle->vertex_count);
        int count = (int)sr_clamp(round(edges.total / spacing),
                                  sr_min_int(FEWEST_EDGES, loop->count), room);

        // The band is about the edge that resampling would give, so that resampling enters it.
        double even = edges.total / count;
        bool is_uneven =
            edges.shortest < SHORTEST_EDGE * even || edges.longest > LONGEST_EDGE * even;
        bool must_shrink = tangle->vertex_count > budget && count < loop->count;
        if (is_uneven || must_shrink) resample_loop(tangle, i, count, scratch);
    }
    return coarsening;
}
