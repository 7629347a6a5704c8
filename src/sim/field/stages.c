#include "stages.h"

// In half a step, a relative speed u changes a filament's velocity at the distance d by about
// Γ u Δt / 4πd². That is a given share of u beyond some multiple of √(Γ Δt / tolerance).
static const double RANGE = 0.5;

// The share of the tolerance that keeping may use. It is independent of the trees' error, so their
// squares add.
static const double SHARE = 0.4;

// Every so many runs are in the sample. An odd stride meets all parts of equal filaments.
enum { SHORTEST_STRIDE = 5, SAMPLE_SIZE = 16 };

static void find_afresh(const sr_field *field, const sr_run *run, const sr_vec3 *vertices,
                        sr_vec3 *velocities) {
    sr_field_velocities(field, field->sources[run->source].origin, vertices + run->first,
                        run->count, velocities);
}

static void find_again(const sr_first_stage *first, const sr_field *field, const sr_run *run,
                       const sr_vec3 *vertices, sr_vec3 *velocities) {
    sr_group_velocities_again(field, field->sources[run->source].origin, vertices + run->first,
                              run->count, first->steps, &run->recipe, velocities);
}

// What keeping misses in the middle of the step is its mean error over the step. Each run's is
// relative to its own speed, so that fast filaments do not hide the errors of slow ones.
static bool may_keep(const sr_first_stage *first, const sr_field *field, const sr_vec3 *vertices) {
    int stride = sr_max_int(SHORTEST_STRIDE, first->run_count / SAMPLE_SIZE / 2 * 2 + 1);
    double squares = 0, allowed = 0;
    for (int i = 0; i < first->run_count; i += stride) {
        const sr_run *run = &first->runs[i];
        sr_vec3 fresh[SR_GROUP], kept[SR_GROUP];
        find_afresh(field, run, vertices, fresh);
        find_again(first, field, run, vertices, kept);
        double error = 0, size = 0;
        for (int j = 0; j < run->count; j++) {
            error += sr_norm_squared(sr_sub(kept[j], fresh[j]));
            size += sr_norm_squared(fresh[j]);
        }
        squares += run->count * error / sr_or_default(size, 1);
        allowed += run->count * sr_square(SHARE * field->tolerance);
    }
    return squares <= allowed;
}

static void find_all_afresh(const sr_field *field, const sr_vec3 *vertices, sr_vec3 *velocities) {
    for (const sr_source *source = field->sources; source < field->sources + field->filament_count;
         source++) {
        sr_field_velocities(field, source->origin, vertices + source->first_edge,
                            source->edge_count, velocities + source->first_edge);
    }
}

void sr_first_stage_velocities(sr_first_stage *first, double time_step, const sr_field *field,
                               const sr_vec3 *vertices, sr_vec3 *velocities) {
    first->run_count = 0;
    first->verdict = SR_REFUSED;
    if (field->arc_count == 0) {
        find_all_afresh(field, vertices, velocities);
        return;
    }
    sr_trail trail = {.range = (float)(4 * SR_PI * RANGE * RANGE * time_step / field->tolerance),
                      .steps = first->steps,
                      .capacity = SR_LONGEST_TRAIL};
    for (int i = 0; i < field->filament_count; i++) {
        const sr_source *source = &field->sources[i];
        for (int j = 0; j < source->edge_count; j += SR_GROUP) {
            sr_run *run = &first->runs[first->run_count++];
            run->source = i;
            run->first = source->first_edge + j;
            run->count = sr_min_int(SR_GROUP, source->edge_count - j);
            sr_group_velocities(field, source->origin, vertices + run->first, run->count, &trail,
                                &run->recipe, velocities + run->first);
        }
    }
    if (trail.count <= trail.capacity) first->verdict = SR_UNTRIED;
}

void sr_later_stage_velocities(sr_first_stage *first, const sr_field *field,
                               const sr_vec3 *vertices, sr_vec3 *velocities) {
    // The ball's images come and go, and may take a small scene below the size that has trees.
    if (first->verdict == SR_UNTRIED)
        first->verdict =
            field->arc_count > 0 && may_keep(first, field, vertices) ? SR_KEPT : SR_REFUSED;
    if (first->verdict == SR_REFUSED) {
        find_all_afresh(field, vertices, velocities);
        return;
    }
    for (const sr_run *run = first->runs; run < first->runs + first->run_count; run++)
        find_again(first, field, run, vertices, velocities + run->first);
}
