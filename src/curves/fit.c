// Makes filaments of curves that come at any size and with any number of points.
#include "loops.h"
#include "polygon.h"

#include <string.h>

static const double RADIUS = 1.5;
static const double THICKEST = 0.09, THINNEST = 0.002;
// Strands reconnect at about two thicknesses.
static const double CLEARANCE_IN_THICKNESSES = 4;
static const double EDGE_IN_THICKNESSES = 1.5;

enum { FEWEST_EDGES = 8, PROBES = 3000 };

static int count_of(const sr_curves *curves, int loop) {
    return curves->ends[loop] - sr_curves_start(curves, loop);
}

static sr_vec3 *points_of(const sr_curves *curves, int loop) {
    return curves->points + sr_curves_start(curves, loop);
}

static double length_of(const sr_curves *curves, int loop) {
    return sr_polygon_length(points_of(curves, loop), count_of(curves, loop));
}

static void normalize(sr_curves *curves) {
    sr_vec3 low = curves->points[0], high = low, *end = curves->points + curves->point_count;
    for (const sr_vec3 *p = curves->points; p < end; p++) {
        low = (sr_vec3){sr_min(low.x, p->x), sr_min(low.y, p->y), sr_min(low.z, p->z)};
        high = (sr_vec3){sr_max(high.x, p->x), sr_max(high.y, p->y), sr_max(high.z, p->z)};
    }
    sr_vec3 center = sr_lerp(low, high, 0.5);
    double radius = 0;
    for (const sr_vec3 *p = curves->points; p < end; p++)
        radius = sr_max(radius, sr_distance(*p, center));
    for (sr_vec3 *p = curves->points; p < end; p++)
        *p = sr_scale(RADIUS / radius, sr_sub(*p, center));
}

// Along the straight edges, because a smooth curve through a stick knot may be another knot. Each
// new point is the mean of two, which rounds the corners a little.
static bool add_resampled(sr_curves *out, const sr_vec3 *points, int count, double spacing) {
    double length = sr_polygon_length(points, count), passed = 0;
    int samples = 2 * sr_max_int(FEWEST_EDGES, (int)(length / spacing));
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

static bool resample(const sr_curves *curves, double spacing, sr_curves *out) {
    sr_curves_release(out);
    for (int i = 0; i < curves->loop_count; i++) {
        if (!add_resampled(out, points_of(curves, i), count_of(curves, i), spacing)) return false;
    }
    return true;
}

// The least distance between two strands: points much nearer in space than along their curve.
static double clearance(const sr_curves *even) {
    double least_squared = INFINITY;
    for (int loop = 0; loop < even->loop_count; loop++) {
        int count = count_of(even, loop);
        double edge = length_of(even, loop) / count;
        for (int i = sr_curves_start(even, loop); i < even->ends[loop]; i++) {
            for (int j = i + 1; j < even->point_count; j++) {
                double squared = sr_norm_squared(sr_sub(even->points[i], even->points[j]));
                if (squared >= least_squared) continue;
                double along = edge * sr_min_int(j - i, count - (j - i));
                if (j >= even->ends[loop] || (along > 0.5 && 9 * squared < along * along))
                    least_squared = squared;
            }
        }
    }
    return sqrt(least_squared);
}

bool sr_curves_fit(sr_curves *curves, int budget, sr_fit *fit) {
    if (curves->loop_count > SR_MAX_FILAMENTS) {
        return sr_fail(curves, 0, "expected at most %d loops, but got %d", SR_MAX_FILAMENTS,
                       curves->loop_count);
    }
    normalize(curves);
    double length = 0, shortest = INFINITY;
    for (int i = 0; i < curves->loop_count; i++) {
        length += length_of(curves, i);
        shortest = sr_min(shortest, length_of(curves, i));
    }

    sr_curves even = {0};
    bool is_good = resample(curves, length / PROBES, &even);
    // The solver drops a loop that is shorter than 2π thicknesses.
    double room = is_good ? sr_min(clearance(&even), shortest / SR_PI) : 0;
    fit->thickness = sr_clamp(room / CLEARANCE_IN_THICKNESSES, THINNEST, THICKEST);
    double spacing = sr_max(EDGE_IN_THICKNESSES * fit->thickness, length / budget);
    // Weak enough to need no more than two substeps in a step of 1/60.
    fit->strength = sr_min(1, 100 * (sr_square(spacing) + 4 * sr_square(fit->thickness)));
    if (spacing > room) {
        sr_warn(curves, 0, "some strands are nearer than an edge is long, and may cross or merge");
    }

    is_good = is_good && resample(curves, spacing, &even);
    if (is_good) {
        memcpy(even.warnings, curves->warnings, sizeof even.warnings);
        sr_curves_release(curves);
        *curves = even;
        return true;
    }
    sr_curves_release(&even);
    return sr_fail(curves, 0, "expected loops of like size, but one vanishes beside the others");
}
