#include "fit.h"

#include "gather.h"
#include "near.h"
#include "polygon.h"
#include "remesh.h"
#include "spread.h"

#include <stdlib.h>

static const double RADIUS = 1.5;
static const double THICKEST = 0.09, THINNEST = 0.002;
// Strands reconnect at about two thicknesses.
static const double CLEARANCE_IN_THICKNESSES = 4;
static const double EDGE_IN_THICKNESSES = 1.5;
// Strands are moved apart to the first, or for long edges up to the second.
static const double LEAST_CLEARANCE = 0.08, MOST_CLEARANCE = 0.16;
static const double CLEARANCE_IN_EDGES = 1.4;

enum { MOST_STEPS = 100 };
// Pairs of edges that may be looked at: enough for any curve that has room, and linear in time.
enum { WORK = 6000000, WORK_FOR_A_POINT = 24 };

static double length_of(const sr_curves *curves, int loop) {
    return sr_polygon_length(sr_curves_points(curves, loop), sr_curves_count(curves, loop));
}

static double total_length(const sr_curves *curves) {
    double length = 0;
    for (int i = 0; i < curves->loop_count; i++) length += length_of(curves, i);
    return length;
}

static void normalize(sr_curves *curves) {
    sr_box box = sr_box_around(curves->points, curves->point_count);
    sr_vec3 center = sr_lerp(box.low, box.high, 0.5), *end = curves->points + curves->point_count;
    double radius = 0;
    for (const sr_vec3 *p = curves->points; p < end; p++)
        radius = sr_max(radius, sr_distance(*p, center));
    double scale = radius > 0 ? RADIUS / radius : 1;
    for (sr_vec3 *p = curves->points; p < end; p++) *p = sr_scale(scale, sr_sub(*p, center));
}

// ---- Making room ---------------------------------------------------------------------------

// Loops that are all small need less.
static double clearance_for(const sr_curves *curves, int budget) {
    double longest = 0;
    for (int i = 0; i < curves->loop_count; i++) longest = sr_max(longest, length_of(curves, i));
    double edge = total_length(curves) / budget;
    return sr_clamp(CLEARANCE_IN_EDGES * edge, sr_min(LEAST_CLEARANCE, longest / 40),
                    MOST_CLEARANCE);
}

static double working_edge(const sr_curves *curves, int budget) {
    return sr_max(clearance_for(curves, budget) / 2, total_length(curves) / budget);
}

static bool thin_out(sr_curves *curves, int budget, long long *work) {
    for (int turn = 0;; turn++) {
        int before = curves->point_count;
        if (!sr_join_short_edges(curves, working_edge(curves, budget), turn, work)) return false;
        if (curves->point_count >= before - before / 32) return true;
    }
}

static bool spread(sr_curves *curves, int budget, long long *work) {
    double clearance = clearance_for(curves, budget), edge = working_edge(curves, budget);
    bool has_touched = false;
    sr_crowding crowding = {0};
    // Edges longer than any clearance would leave a crowded curve distorted, and still crowded.
    for (int step = 0; !crowding.is_clear && step < (edge < MOST_CLEARANCE ? MOST_STEPS : 0);
         step++) {
        if (!sr_split_long_edges(curves, edge) ||
            !sr_spread_strands(curves, clearance, work, &crowding) ||
            !sr_join_short_edges(curves, edge, step, work))
            return false;
        if (crowding.has_touching && !has_touched) {
            sr_warn(curves, 0,
                    "some strands touch or cross in the file, and were parted at will, "
                    "so they may cross or merge otherwise than you meant");
        }
        has_touched |= crowding.has_touching;
    }
    return sr_split_long_edges(curves, edge);
}

// Moves close strands apart. Returns the least distance that is left between two, as far as it
// matters, or zero for a tangle that is too dense to work on.
static double make_room(sr_curves *curves, int budget) {
    long long work = WORK + (long long)WORK_FOR_A_POINT * curves->point_count;
    if (!thin_out(curves, budget, &work)) return 0;
    work = WORK;
    bool is_spread = spread(curves, budget, &work);
    normalize(curves);
    if (!is_spread) return 0;
    work = WORK;
    sr_crowding crowding;
    double enough = sr_max(CLEARANCE_IN_THICKNESSES * THICKEST, total_length(curves) / budget);
    return sr_measure_crowding(curves, enough, &work, &crowding) ? crowding.least : 0;
}

// ---- Resampling ----------------------------------------------------------------------------

// Along the straight edges, because a smooth curve through a stick knot may be another knot. Each
// new point is the mean of two, which rounds the corners a little.
static bool add_resampled(sr_curves *out, const sr_vec3 *points, int count, double spacing) {
    double length = sr_polygon_length(points, count), passed = 0;
    int samples = 2 * sr_max_int(SR_FEWEST_EDGES, (int)(length / spacing));
    sr_vec3 last = {0};
    for (int i = 0, edge = 0; i < samples; i++) {
        double wanted = length * i / samples, size = sr_norm(sr_polygon_edge(points, count, edge));
        for (; passed + size <= wanted && edge + 1 < count;
             size = sr_norm(sr_polygon_edge(points, count, ++edge)))
            passed += size;
        sr_vec3 point = sr_add_scaled(points[edge], size > 0 ? (wanted - passed) / size : 0,
                                      sr_polygon_edge(points, count, edge));
        if (i % 2 == 1 && !sr_add_point(out, sr_lerp(last, point, 0.5))) return false;
        last = point;
    }
    return sr_end_loop(out, 0, true);
}

static bool resample(sr_curves *curves, double spacing) {
    sr_curves even = {0};
    for (int i = 0; i < curves->loop_count; i++) {
        if (add_resampled(&even, sr_curves_points(curves, i), sr_curves_count(curves, i), spacing))
            continue;
        sr_curves_release(&even);
        return sr_fail(curves, 0,
                       "expected loops of like size, but one vanishes beside the others");
    }
    for (int i = 0; i < curves->loop_count; i++) curves->ends[i] = even.ends[i];
    free(even.ends);
    free(curves->points);
    curves->points = even.points;
    curves->point_count = even.point_count;
    curves->point_capacity = even.point_capacity;
    return true;
}

// The solver drops a loop that is shorter than 2π thicknesses.
static double choose_thickness(sr_curves *curves, double room) {
    double thickness = sr_clamp(room / CLEARANCE_IN_THICKNESSES, THINNEST, THICKEST);
    for (int i = 0; i < curves->loop_count; i++) {
        double most = length_of(curves, i) / (2 * SR_PI);
        if (most > 1.25 * THINNEST) thickness = sr_min(thickness, sr_max(THINNEST, most / 2));
        else sr_warn(curves, 0, "loop %d is too small beside the others, and may vanish", i + 1);
    }
    return thickness;
}

bool sr_curves_fit(sr_curves *curves, sr_fit_def def, sr_fit *fit) {
    if (curves->loop_count > def.loops) {
        return sr_fail(curves, 0, "expected at most %d loops, but got %d", def.loops,
                       curves->loop_count);
    }
    if (!sr_gather_loops(curves)) return false;
    normalize(curves);
    double room = make_room(curves, def.edges);

    fit->thickness = choose_thickness(curves, room);
    double spacing = sr_max(EDGE_IN_THICKNESSES * fit->thickness, total_length(curves) / def.edges);
    // Weak enough to need no more than two substeps in a step of 1/60.
    fit->strength = sr_min(1, 100 * (sr_square(spacing) + 4 * sr_square(fit->thickness)));
    if (room < sr_max(spacing, CLEARANCE_IN_THICKNESSES * THINNEST))
        sr_warn(curves, 0,
                "some strands could not be moved far enough apart, and may cross or merge");
    return resample(curves, spacing);
}
