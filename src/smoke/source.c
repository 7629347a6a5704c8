#include "source.h"

#include "vec3.h"

// The optical depth of the sheet, once it has faded in.
static const double DEPTH = 0.42;
// It starts faint, so that the stem is translucent and the curls still show.
static const double FIRST_AGE = 0.5;
static const double TRAIL_TIME = 6;
// Its lines lie closer than a filament's. If they all split at once, the stem would show bands.
static const double CLOSENESS = 0.6;

enum { STATIONS = 48, MOST_TRAIL_LINES = 2048 };

sr_smoke_source sr_source_with_defaults(sr_smoke_source source) {
    source.normal = sr_unit_or(source.normal, (sr_vec3){0, 1, 0});
    source.radius = sr_or_default(source.radius, 0.1);
    return source;
}

static double weight_at(sr_smoke_source source, int station, double time) {
    return 1 + 0.8 * sr_streaks(source.tag, 2 * SR_PI * station / STATIONS, 0.3 * time);
}

// The circle, with the mass that it gives off in a unit of time into this air.
static void start_line(sr_line *line, sr_smoke_source source, sr_vec3 air, double time) {
    sr_ring_def circle = {
        .center = source.center, .normal = source.normal, .radius = source.radius};
    line->count = STATIONS;
    line->mass = DEPTH * 2 * SR_PI * source.radius * sr_max(sr_norm(air), source.radius);
    line->age = FIRST_AGE;
    for (int i = 0; i < STATIONS; i++) {
        line->stations[i] = (sr_station){.point = sr_ring_point(&circle, 2 * SR_PI * i / STATIONS),
                                         .weight = weight_at(source, i, time),
                                         .tag = source.tag | SR_TAG_LINGERS};
    }
}

void sr_source_feed(const sr_feed *feed, sr_smoke_source source) {
    sr_vec3 air;
    sr_flow_velocities(feed->flow, &source.center, 1, &air);
    sr_line line;
    start_line(&line, source, air, feed->time);
    line.mass *= feed->to - feed->from;
    sr_feed closer = *feed;
    closer.weave.across *= CLOSENESS;
    sr_feed_lay(&closer, &line);
}

// Moves `points` on by the midpoint rule, about as far as the lines are apart, and puts the line
// on the strip that they cross. Returns the time that this takes.
static double cross_strip(sr_world *world, sr_vec3 *points, sr_line *line, double width) {
    sr_vec3 velocities[STATIONS], middles[STATIONS];
    sr_world_velocities(world, points, STATIONS, velocities);
    double speed = 0;
    for (int i = 0; i < STATIONS; i++) speed = sr_max(speed, sr_norm(velocities[i]));
    double time = sr_clamp(width / speed, TRAIL_TIME / MOST_TRAIL_LINES, TRAIL_TIME / 16);

    for (int i = 0; i < STATIONS; i++)
        middles[i] = sr_add_scaled(points[i], time / 2, velocities[i]);
    sr_world_velocities(world, middles, STATIONS, velocities);
    for (int i = 0; i < STATIONS; i++) {
        line->stations[i].point = middles[i];
        line->stations[i].across = sr_scale(time, velocities[i]);
        points[i] = sr_add(points[i], line->stations[i].across);
    }
    return time;
}

void sr_source_lay_trail(sr_nursery *nursery, sr_world *world, sr_smoke_source source,
                         sr_weave weave) {
    sr_vec3 air, points[STATIONS];
    sr_world_velocities(world, &source.center, 1, &air);
    sr_line line = {.spacing = weave.along};
    start_line(&line, source, air, sr_world_time(world));
    for (int i = 0; i < STATIONS; i++) points[i] = line.stations[i].point;

    double rate = line.mass, flown = 0;
    while (flown < TRAIL_TIME) {
        double time = cross_strip(world, points, &line, CLOSENESS * weave.across);
        // It thins toward its end.
        line.mass = rate * time * (1 - sr_smoothstep(0.4, 1, flown / TRAIL_TIME));
        line.age = FIRST_AGE + flown;
        for (int i = 0; i < STATIONS; i++)
            line.stations[i].weight = weight_at(source, i, sr_world_time(world) - flown);
        sr_nursery_lay(nursery, &line);
        flown += time;
    }
}
