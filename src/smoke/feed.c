#include "feed.h"

#include "vec3.h"

// The optical depth of a sheet as it is laid.
static const double DEPTH = 0.2;
// A filament of no strength is still fed. Faster swings would flicker.
static const double SLOWEST_TURNING = 0.4, FASTEST_TURNING = 5;

enum { MOST_LINES = 8 };

void sr_feed_lay(const sr_feed *feed, sr_line *line) {
    sr_vec3 points[SR_MAX_STATIONS], drifts[SR_MAX_STATIONS];
    for (int i = 0; i < line->count; i++) points[i] = line->stations[i].point;
    sr_flow_velocities(feed->flow, points, line->count, drifts);
    double speed = 0, duration = feed->to - feed->from;
    for (int i = 0; i < line->count; i++) {
        drifts[i] = sr_sub(drifts[i], line->stations[i].across);
        speed += sr_norm(drifts[i]) / line->count;
    }

    int lines = (int)sr_clamp(round(speed * duration / feed->weave.across), 1, MOST_LINES);
    line->spacing = feed->weave.along;
    line->mass /= lines;
    for (int k = 0; k < lines; k++) {
        double age = feed->time - (feed->from + duration * (k + 0.5) / lines);
        for (int i = 0; i < line->count; i++) {
            line->stations[i].point = sr_add_scaled(points[i], age, drifts[i]);
            line->stations[i].across = sr_scale(duration / lines, drifts[i]);
        }
        sr_nursery_lay(feed->nursery, line);
    }
}

sr_orbit sr_feed_orbit(sr_filament filament, double width) {
    // A filament that has been stretched has closer neighbours, and no more room.
    double room = sr_max(4.4 * filament.thickness, 1.5 * filament.spacing);
    double radius = width * sr_min(0.38 * sr_filament_size(filament), room);
    double turning = fabs(filament.strength) / (2 * SR_PI * radius * radius);
    return (sr_orbit){radius, sr_clamp(turning, SLOWEST_TURNING, FASTEST_TURNING)};
}

// Inside the loop, where neither the floor nor a ring that meets this one can be. At a steady
// distance the smoke would only go round one streamline. So the distance swings, about twice in
// each round, and the faster air within draws each swing out into a fold.
static sr_vec3 feed_point(const sr_spine *spine, int index, double distance, uint64_t seed,
                          double phase) {
    double angle = 2 * SR_PI * index / spine->count;
    double lag = (double)(seed % 61) + 1.3 * sr_wobble(seed + 2, angle, 0.4 * phase);
    distance *= 1 + 0.28 * sin(1.9 * phase + lag) + 0.12 * sr_wobble(seed + 3, angle, 0.8 * phase);
    return sr_section_point(&spine->sections[index], -0.8 * distance, 0.55 * distance);
}

void sr_feed_filament(const sr_feed *feed, sr_filament filament, const sr_vec3 *starts) {
    sr_spine before, after;
    sr_spine_build(&after, filament, 0);
    double next_radius = sr_feed_orbit(filament, feed->weave.width).radius;
    filament.points = starts;
    sr_spine_build(&before, filament, after.count);

    uint64_t seed = 8 * (uint64_t)filament.serial;
    sr_orbit orbit = sr_feed_orbit(filament, feed->weave.width);
    // Faster air winds more layers, so each is thinner.
    double width = orbit.radius * sqrt(orbit.turning) * (feed->to - feed->from);
    sr_line line = {.count = before.count,
                    .mass = DEPTH * filament.smoke * filament.fade * before.length * width};
    const uint32_t tags[2] = {sr_flake_tag(filament.tag, filament.serial),
                              sr_flake_tag(filament.mate_tag, filament.mate_serial)};
    for (int i = 0; i < line.count; i++) {
        double angle = 2 * SR_PI * i / line.count;
        sr_vec3 point = feed_point(&before, i, orbit.radius, seed, feed->phase);
        sr_vec3 next = feed_point(&after, i, next_radius, seed, feed->next_phase);
        line.stations[i] = (sr_station){
            .point = point,
            .across = sr_scale(1 / feed->time_step, sr_sub(next, point)),
            .weight = 1 + 0.3 * sr_streaks(seed, angle, feed->time),
            // A merged loop is fed the colours of both its parents, which marble as they wind.
            .tag = tags[sin(angle + 0.5 * feed->phase) > 0],
        };
    }
    sr_feed_lay(feed, &line);
}
