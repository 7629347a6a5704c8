#include "sketch.h"

#include "polygon.h"

// Lengths are in spots.
static const double FINEST_GAP = 0.015, NARROWEST = 0.06;
static const double EDGE = 0.08, LONGEST_EDGE = 0.2;
static const double BLUR = 0.06;      // the width of the Gaussian that steadies the hand
static const double BRIDGE = 0.13;    // how far a strand rises, or sinks, at a crossing
static const double STEEPEST = 0.35;  // the same, over the distance to the next crossing
static const double OVERSHOOT = 0.15; // the share of each end that may be cut off
static const double THINNEST = 0.008; // area over length²; a circle has 0.08

enum { FEWEST_EDGES = 20, MOST_PASSAGES = 256 };

void sr_sketch_add(sr_sketch *sketch, sr_spot spot) {
    sr_vec3 point = {spot.x, spot.y, 0};
    double gap = sr_max(sketch->gap, FINEST_GAP);
    if (sketch->count > 0 && sr_distance(point, sketch->spots[sketch->count - 1]) < gap) return;
    if (sketch->count == SR_SKETCH_SPOTS) {
        sketch->count /= 2;
        for (int i = 0, kept = 0; i < sketch->count; i++, kept += 2)
            sketch->spots[i] = sketch->spots[kept];
        sketch->gap = 2 * sr_polygon_length(sketch->spots, sketch->count) / SR_SKETCH_SPOTS;
    }
    sketch->spots[sketch->count++] = point;
}

// A hand runs past the place where it began. This cuts both ends back to where they come nearest,
// and returns how many spots are left from `first`.
static int trim(const sr_sketch *sketch, int *first) {
    const sr_vec3 *spots = sketch->spots;
    int end = sketch->count - 1, last = end;
    double reach = OVERSHOOT * sr_polygon_length(spots, sketch->count), least = INFINITY, head = 0;
    for (int i = 0; i < end && head <= reach; head += sr_distance(spots[i], spots[i + 1]), i++) {
        double tail = 0;
        for (int j = end; j > i && tail <= reach;
             tail += sr_distance(spots[j], spots[j - 1]), j--) {
            double cost = sr_distance(spots[i], spots[j]) + 0.1 * (head + tail);
            if (cost >= least) continue;
            least = cost;
            *first = i;
            last = j;
        }
    }
    return last - *first + 1;
}

// Each pass of the weights ¼ ½ ¼ adds half a squared edge to the variance.
static void blur(sr_vec3 *points, int count, double width) {
    double passes = 2 * sr_square(width * count / sr_polygon_length(points, count));
    for (int pass = 0; pass < passes; pass++) {
        sr_vec3 first = points[0], before = points[count - 1];
        for (int i = 0; i < count; i++) {
            sr_vec3 middle = sr_lerp(before, i + 1 < count ? points[i + 1] : first, 0.5);
            before = points[i];
            points[i] = sr_lerp(points[i], middle, 0.5);
        }
    }
}

// Without signs, so that the lobes of a figure of eight add up.
static double swept_area(const sr_vec3 *points, int count) {
    sr_vec3 center = sr_polygon_center(points, count);
    double area = 0;
    for (int i = 0; i < count; i++)
        area += sr_norm(sr_cross(sr_sub(points[i], center), sr_polygon_edge(points, count, i))) / 2;
    return area;
}

// How far the points stray from the line through their middle and the farthest of them.
static double half_width(const sr_vec3 *points, int count) {
    sr_vec3 center = sr_polygon_center(points, count), farthest = {0};
    for (int i = 0; i < count; i++) {
        sr_vec3 away = sr_sub(points[i], center);
        if (sr_norm(away) > sr_norm(farthest)) farthest = away;
    }
    double width = 0;
    for (int i = 0; i < count; i++)
        width = sr_max(width, sr_norm(sr_cross(sr_unit(farthest), sr_sub(points[i], center))));
    return width;
}

// The side of a line that a point is on. A point on it counts for one side, so that a crossing
// at a vertex is found once.
static double side(sr_vec3 from, sr_vec3 to, sr_vec3 point) {
    return sr_cross(sr_sub(to, from), sr_sub(point, from)).z;
}

// Writes in order where the loop passes through a crossing, in edges from its start.
static int find_passages(const sr_vec3 *points, int count, double passages[MOST_PASSAGES]) {
    int found = 0;
    for (int i = 0; i < count; i++) {
        sr_vec3 a = points[i], b = points[sr_next(i, count)];
        for (int j = 0; j < count; j++) {
            if (j == i || j == sr_next(i, count) || j == sr_previous(i, count)) continue;
            sr_vec3 c = points[j], d = points[sr_next(j, count)];
            double start = side(c, d, a), end = side(c, d, b);
            if ((start > 0) == (end > 0) || (side(a, b, c) > 0) == (side(a, b, d) > 0)) continue;
            if (found == MOST_PASSAGES) return -1;
            double place = i + start / (start - end);
            int k = found++;
            for (; k > 0 && passages[k - 1] > place; k--) passages[k] = passages[k - 1];
            passages[k] = place;
        }
    }
    return found;
}

// A closed curve makes an even number of passages between its two through any one crossing
// (Gauss). So taking them over and under in turn gives each crossing one of each.
static bool weave(sr_vec3 *points, int count) {
    double passages[MOST_PASSAGES], spans[MOST_PASSAGES], heights[MOST_PASSAGES];
    int found = find_passages(points, count, passages);
    double edge = sr_polygon_length(points, count) / count;
    for (int k = 0; k < found; k++)
        spans[k] = (k + 1 < found ? passages[k + 1] : passages[0] + count) - passages[k];
    for (int k = 0; k < found; k++) {
        double room = edge * sr_min(spans[k], spans[sr_previous(k, found)]);
        heights[k] = (k % 2 ? -1 : 1) * sr_min(BRIDGE, STEEPEST * room);
    }
    for (int k = 0; k < found; k++) {
        for (int i = (int)ceil(passages[k]); i < passages[k] + spans[k]; i++) {
            double part = sr_smoothstep(0, spans[k], i - passages[k]);
            points[i % count].z = (1 - part) * heights[k] + part * heights[sr_next(k, found)];
        }
    }
    return found >= 0;
}

static void reverse(sr_vec3 *points, int count) {
    for (int i = 0, j = count - 1; i < j; i++, j--) {
        sr_vec3 kept = points[i];
        points[i] = points[j];
        points[j] = kept;
    }
}

int sr_sketch_loop(const sr_sketch *sketch, int most, sr_vec3 loop[SR_SKETCH_EDGES]) {
    if (sketch->count < 3 || sketch->gap > LONGEST_EDGE / 2) return 0;
    int first = 0, kept = trim(sketch, &first);
    double length = sr_polygon_length(sketch->spots + first, kept);
    most = sr_min_int(most, SR_SKETCH_EDGES);
    if (half_width(sketch->spots + first, kept) < NARROWEST) return 0;
    if (length > most * LONGEST_EDGE || most < FEWEST_EDGES) return 0;

    sr_vec3 fine[SR_SKETCH_SPOTS];
    int fine_count = (int)sr_min(length / FINEST_GAP + FEWEST_EDGES, SR_SKETCH_SPOTS);
    sr_polygon_resample(sketch->spots + first, kept, fine, fine_count);
    blur(fine, fine_count, sr_min(BLUR, length / 30));
    length = sr_polygon_length(fine, fine_count);
    if (swept_area(fine, fine_count) < THINNEST * sr_square(length)) return 0;
    if (!weave(fine, fine_count)) return 0;

    if (sr_polygon_area(fine, fine_count).z < 0) reverse(fine, fine_count);
    int count = (int)sr_clamp(length / EDGE, FEWEST_EDGES, most);
    sr_polygon_resample(fine, fine_count, loop, count);
    return count;
}
