#include "puffs.h"

#include "vec3.h"

static const double FADE_OUT_TIME = 5;

// With fewer particles than this a grid shows no surface.
enum { SMALLEST_GRID = 64 };

int sr_puffs_particle_count(const sr_puffs *puffs) {
    if (puffs->count == 0) return 0;
    sr_grid last = puffs->items[puffs->count - 1].grid;
    return last.first + last.count;
}

// A given puff is always the first.
static int given_count(const sr_puffs *puffs) {
    return puffs->count > 0 && puffs->items[0].is_given;
}

void sr_puffs_add(sr_puffs *puffs, sr_puff puff) {
    if (puffs->count == SR_MAX_PUFFS) {
        puffs->count--;
        for (int i = given_count(puffs); i < puffs->count; i++)
            puffs->items[i] = puffs->items[i + 1];
    }
    puffs->items[puffs->count++] = puff;
}

bool sr_puffs_are_spent(const sr_puffs *puffs, double time) {
    for (int i = given_count(puffs); i < puffs->count; i++) {
        if (puffs->items[i].expiry > time) return false;
    }
    return puffs->count > given_count(puffs);
}

double sr_puff_opacity(const sr_puff *puff, double time) {
    if (puff->is_given) return 1;
    double fade_out_time = sr_min(FADE_OUT_TIME, (puff->expiry - puff->birth) / 2);
    // Squared, because the eye sees the last of the smoke far more than its amount.
    return sr_smoothstep(0, puff->fade_in_time, time - puff->birth) *
           sr_square(sr_smoothstep(0, fade_out_time, puff->expiry - time));
}

static sr_grid grid_for(const sr_puff *puff, int first) {
    int count = puff->grid.count;
    bool was_dust = puff->old_grid.count > 0 && puff->old_grid.columns == 0;
    if (puff->is_given || was_dust || count < SMALLEST_GRID) return (sr_grid){first, count, 0, 0};
    int columns = (int)sr_clamp(sqrt(count * puff->aspect), 8.0 + (double)count / SR_MAX_ROWS,
                                sr_min(SR_MAX_COLUMNS, count / 8.0));
    return (sr_grid){first, count, columns, count / columns};
}

static void drop_spent(sr_puffs *puffs, double time) {
    int kept = 0;
    for (int i = 0; i < puffs->count; i++) {
        const sr_puff *puff = &puffs->items[i];
        if (puff->is_given || (puff->expiry > time && puff->grid.count > 0))
            puffs->items[kept++] = *puff;
    }
    puffs->count = kept;
}

// Thinning keeps a puff's mass, so a flying ring loses detail but none of its smoke.
static void thin_oldest(sr_puff *begin, sr_puff *end, int needed, int least) {
    for (; needed > 0; least /= 2) {
        for (sr_puff *puff = begin; puff < end && needed > 0; puff++) {
            int taken = sr_min_int(needed, sr_max_int(0, puff->grid.count - least));
            puff->grid.count -= taken;
            needed -= taken;
        }
    }
}

static double present_count(const sr_puff *puff) { return puff->grid.count; }
static double slenderness(const sr_puff *puff) { return puff->aspect; }

// Deals out exactly `total` particles, in proportion to a weight.
static void deal(sr_puff *begin, sr_puff *end, int total, double (*weight)(const sr_puff *)) {
    double whole = 0, so_far = 0;
    for (const sr_puff *puff = begin; puff < end; puff++) whole += weight(puff);
    int dealt = 0;
    for (sr_puff *puff = begin; puff < end; puff++) {
        so_far += weight(puff);
        puff->grid.count = (int)round(total * so_far / whole) - dealt;
        dealt += puff->grid.count;
    }
}

void sr_puffs_share(sr_puffs *puffs, int new_count, int pool, double time) {
    for (int i = 0; i < puffs->count; i++) {
        sr_puff *puff = &puffs->items[i];
        puff->old_grid = puff->grid;
        if (i >= puffs->count - new_count) puff->grid.count = 1; // to survive drop_spent
    }
    drop_spent(puffs, time);

    sr_puff *begin = puffs->items + given_count(puffs);
    sr_puff *end = puffs->items + puffs->count, *fresh = end - new_count;
    int held = 0;
    for (const sr_puff *puff = begin; puff < fresh; puff++) held += puff->grid.count;
    if (new_count == 0 || held > pool) {
        deal(begin, fresh, pool, present_count);
        held = pool;
    }
    if (new_count > 0) {
        // Young smoke has the finest folds, so it gets half as much again as the old.
        double share = 1.5 * new_count / (1.5 * new_count + (double)(fresh - begin));
        int wanted = sr_max_int((int)(share * pool), pool - held);
        thin_oldest(begin, fresh, wanted - (pool - held), wanted / new_count / 3);
        deal(fresh, end, wanted, slenderness);
    }
    drop_spent(puffs, time);

    int first = 0;
    for (int i = 0; i < puffs->count; i++) {
        puffs->items[i].grid = grid_for(&puffs->items[i], first);
        first += puffs->items[i].grid.count;
    }
}
