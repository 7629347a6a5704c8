// The slip is measured right under the ring, where it is fastest, and the air leaves the floor
// just outside that. The wind's own slip is left out, since no closed loop could stand for it.
#include "floor_shedding.h"

#include "field/biot_savart.h"

// The mean height, in its own radii, below which a ring draws on the floor.
static const double REACH = 0.5;
// The cosine of the steepest tilt at which its outline on the floor is still a ring.
static const double LEAST_LEVEL = 0.5;
// In heights of the ring: how far outside it the new loop lies, and how far above the floor.
static const double OFFSET = 1.2, HEIGHT = 0.5;
// A loop's life, in the times that air takes to circle the ring at the floor's distance.
static const double LIFE = 3, LONGEST_LIFETIME = 20;

// The way in which a level ring of positive strength drives the air under one of its vertices.
static sr_vec3 slip_direction(const sr_vec3 *points, int count, int index) {
    sr_vec3 tangent = sr_sub(points[sr_next(index, count)], points[sr_previous(index, count)]);
    return sr_unit(sr_cross((sr_vec3){0, 1, 0}, tangent));
}

// The mean of ½ u |u|, where u is the slip in the way that the ring drives it.
static double shedding_rate(const sr_field *field, const sr_vec3 *points, int count, double sign,
                            double floor) {
    sr_vec3 feet[SR_MOST_SHED_EDGES], velocities[SR_MOST_SHED_EDGES];
    for (int i = 0; i < count; i++) feet[i] = (sr_vec3){points[i].x, floor, points[i].z};
    sr_field_velocities(field, points[0], feet, count, velocities);
    double sum = 0;
    for (int i = 0; i < count; i++) {
        double slip = sign * sr_dot(velocities[i], slip_direction(points, count, i));
        sum += slip * fabs(slip) / 2;
    }
    return sum / count;
}

void sr_shed_from_floor(sr_tangle *tangle, int index, const sr_field *field, double floor,
                        double time_step, sr_shed_loop *shed) {
    shed->loop.count = 0;
    sr_loop *ring = &tangle->loops[index];
    if (ring->shed || ring->strength == 0 || ring->fade < 1) return;
    const sr_vec3 *vertices = tangle->vertices + ring->first;
    sr_vec3 area = sr_polygon_area(vertices, ring->count);
    double height = sr_polygon_center(vertices, ring->count).y - floor;
    if (fabs(area.y) <= LEAST_LEVEL * sr_norm(area) || height > REACH * sqrt(fabs(area.y) / SR_PI))
        return;

    int count = sr_min_int(ring->count, SR_MOST_SHED_EDGES);
    sr_vec3 points[SR_MOST_SHED_EDGES];
    sr_polygon_resample(vertices, ring->count, points, count);
    double sign = ring->strength > 0 ? 1 : -1;
    double strength = SR_SECONDARY_STRENGTH * fabs(ring->strength);
    ring->gathered += sr_max(0, shedding_rate(field, points, count, sign, floor)) * time_step;
    if (!(ring->gathered >= strength)) return;

    ring->gathered = 0;
    height = sr_max(height, ring->thickness);
    for (int i = 0; i < count; i++) {
        shed->points[i] =
            sr_add_scaled(points[i], sign * OFFSET * height, slip_direction(points, count, i));
        shed->points[i].y = floor + sr_max(HEIGHT * height, ring->thickness);
    }
    shed->loop = (sr_loop){
        .count = count,
        .strength = -sign * strength,
        .thickness = ring->thickness,
        .spacing = ring->spacing,
        .smoke = ring->smoke,
        .tag = ring->tag,
    };
    shed->lifetime =
        sr_min(LONGEST_LIFETIME, LIFE * sr_square(2 * SR_PI * height) / fabs(ring->strength));
}
