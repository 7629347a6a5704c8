#include "budget.h"

#include "filaments/lifetime.h"

// Past this much coarsening, it is better to lose a ring than to blur them all.
static const double CROWDED = 1.15;
static const double RETIREMENT_TIME = 0.5;

// Invisible eddies go first, and then what the solids have shed.
static int worth(const sr_loop *loop) { return loop->shed ? loop->smoke > 0 : 2; }

static bool goes_before(const sr_loop *a, const sr_loop *b) {
    return worth(a) != worth(b) ? worth(a) < worth(b) : a->serial < b->serial;
}

static int oldest_spawned(const sr_tangle *tangle) {
    int oldest = -1;
    for (int i = 0; i < tangle->loop_count; i++) {
        const sr_loop *loop = &tangle->loops[i];
        if (loop->spawned && (oldest < 0 || goes_before(loop, &tangle->loops[oldest]))) oldest = i;
    }
    return oldest;
}

void sr_keep_budget(sr_tangle *tangle, sr_budget budget, double now, sr_vec3 *scratch) {
    if (!(sr_resample(tangle, budget, 0, scratch) > CROWDED)) return;
    int oldest = oldest_spawned(tangle);
    if (oldest >= 0) sr_fade_within(&tangle->loops[oldest], now, RETIREMENT_TIME);
}

static bool has_room(const sr_tangle *tangle, sr_budget budget, int edges) {
    return tangle->loop_count < SR_MAX_FILAMENTS && tangle->vertex_count + edges <= budget.edges;
}

bool sr_make_room(sr_tangle *tangle, sr_budget budget, int edges, sr_vec3 *scratch) {
    int kept_loops = 0, kept_edges = 0;
    for (int i = 0; i < tangle->loop_count; i++) {
        if (tangle->loops[i].spawned) continue;
        kept_loops++;
        kept_edges += tangle->loops[i].count;
    }
    if (kept_loops == SR_MAX_FILAMENTS || kept_edges + edges > SR_MAX_EDGES) return false;

    if (budget.may_coarsen && !has_room(tangle, budget, edges) && 2 * edges <= budget.edges)
        sr_resample(tangle, budget, edges, scratch);
    while (!has_room(tangle, budget, edges) && oldest_spawned(tangle) >= 0)
        sr_tangle_remove(tangle, oldest_spawned(tangle));
    return true;
}
