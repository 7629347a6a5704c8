#include "supply.h"

#include "polygon.h"
#include "random.h"
#include "smokering_flow.h"

// The grain for a demand of 1 and one slot.
static const double GRAIN = 1.7;
// New flakes are this many grains long, and this many thick.
static const double NEWBORN_LENGTH = 1.1, THICKNESS = 0.12;

typedef struct start {
    double rolled, age;
} start;

static const start STARTS[] = {
    [SR_WITH_SCENE] = {.rolled = 3, .age = SR_FADE_IN_TIME},
    [SR_BY_HAND] = {.rolled = 1.5, .age = 0.6 * SR_FADE_IN_TIME},
    [SR_BY_ITSELF] = {.rolled = 0.6},
};

void sr_supply_reset(sr_supply *supply, const sr_smoke_def *def, const sr_world *world) {
    sr_world_def air = sr_world_get_def(world);
    supply->def = *def;
    for (int i = 0; i < def->source_count; i++) {
        supply->def.sources[i] = sr_source_with_defaults(def->sources[i]);
        if (!(def->sources[i].tag & SR_TAG_IS_COLOR)) supply->def.sources[i].tag = (uint32_t)i;
    }
    supply->next_serial = supply->by_hand_count = 0;
    supply->demand = supply->phase = 0;
    supply->has_trails = false;
    supply->steps = 0;
    supply->fed_until = sr_world_time(world);
    supply->nursery.floor = air.has_floor ? air.floor : -INFINITY;
}

void sr_supply_tracers(sr_supply *supply, int count) {
    const sr_vec3 *points = supply->def.points;
    sr_vec3 center = sr_polygon_center(points, count);
    double spread = 0;
    for (int i = 0; i < count; i++) spread += sr_norm_squared(sr_sub(points[i], center)) / count;
    double size = sr_or_default(sqrt(spread), 1);
    for (int i = 0; i < count; i++) {
        double floor = supply->nursery.floor;
        sr_nursery_add(
            &supply->nursery,
            (sr_flake){
                .center = points[i].y < floor ? sr_mirror_point(points[i], floor) : points[i],
                .thickness = size * sr_min(0.03, 1.5 / sqrt(count)),
                .mass = size * size * sr_min(4.0 / count, 0.002),
                .age = SR_FADE_IN_TIME,
            });
    }
    sr_nursery_flush(&supply->nursery);
}

static bool has_smoke(const sr_supply *supply, sr_filament filament) {
    if (!supply->def.has_points) return filament.smoke > 0;
    for (int i = 0; i < sr_min_int(supply->by_hand_count, SR_MAX_FILAMENTS); i++) {
        if (supply->by_hand[i] == filament.serial) return filament.smoke > 0;
    }
    return false;
}

// What all that gives off smoke adds up to.
typedef struct census {
    double demand;
    double speed;   // with which the air leaves it, on average
    double turning; // the rate at which that air circles the filaments
} census;

static census take_census(const sr_supply *supply, const sr_world *world) {
    census sum = {0};
    for (int i = 0; i < sr_world_filament_count(world); i++) {
        sr_filament filament = sr_world_filament(world, i);
        if (!has_smoke(supply, filament)) continue;
        double size = sr_filament_size(filament);
        double area = sr_polygon_length(filament.points, filament.count) * size * supply->def.width;
        sum.demand += area;
        sr_orbit orbit = sr_feed_orbit(filament, supply->def.width);
        sum.speed += area * orbit.radius * orbit.turning;
        sum.turning += area * orbit.turning;
    }
    sum.turning /= sr_or_default(sum.demand, 1);
    for (int i = 0; i < supply->def.source_count; i++) {
        double radius = supply->def.sources[i].radius;
        double speed = sr_max(sr_norm(sr_world_get_def(world).wind), 2 * radius);
        double area = 2 * SR_PI * radius * speed * 9 * SR_LIFETIME;
        sum.demand += area;
        sum.speed += area * speed;
    }
    sum.speed /= sr_or_default(sum.demand, 1);
    return sum;
}

// The same sheets fill the same share of any number of slots.
static double grain_of(const sr_supply *supply) {
    return GRAIN * sqrt(supply->demand / supply->slot_count);
}

static sr_weave prepare_weave(sr_supply *supply, const sr_world *world) {
    double spacing = SR_PITCH * NEWBORN_LENGTH * grain_of(supply);
    double bias = sqrt(sqrt(supply->def.detail));
    supply->nursery.ball = sr_ball_of(world);
    supply->nursery.thickness = THICKNESS * grain_of(supply);
    return (sr_weave){supply->def.width, spacing / bias, spacing * bias};
}

bool sr_supply_is_wanted(const sr_supply *supply) {
    return !supply->def.has_points || supply->def.source_count > 0 || supply->by_hand_count > 0;
}

void sr_supply_note_arrivals(sr_supply *supply, const sr_world *world, sr_arrival arrival) {
    for (int i = 0; arrival != SR_BY_ITSELF && i < sr_world_filament_count(world); i++) {
        sr_filament filament = sr_world_filament(world, i);
        if (filament.serial >= supply->next_serial && filament.spawned && filament.smoke > 0)
            supply->by_hand[supply->by_hand_count++ % SR_MAX_FILAMENTS] = filament.serial;
    }
}

void sr_supply_lay_sheets(sr_supply *supply, sr_world *world, sr_arrival arrival) {
    int64_t first_new = supply->next_serial;
    for (int i = 0; i < sr_world_filament_count(world); i++) {
        int64_t serial = sr_world_filament(world, i).serial;
        if (serial >= supply->next_serial) supply->next_serial = serial + 1;
    }
    if (supply->slot_count == 0 || (supply->next_serial == first_new && supply->has_trails)) return;

    supply->demand = sr_max(supply->demand, take_census(supply, world).demand);
    sr_sheet_def def = {.weave = prepare_weave(supply, world),
                        .rolled = STARTS[arrival].rolled,
                        .age = STARTS[arrival].age};
    for (int i = 0; i < sr_world_filament_count(world); i++) {
        def.filament = sr_world_filament(world, i);
        if (def.filament.serial >= first_new && has_smoke(supply, def.filament))
            sr_sheet_lay(&supply->nursery, &def);
    }
    for (int i = 0; !supply->has_trails && i < supply->def.source_count; i++)
        sr_source_lay_trail(&supply->nursery, world, supply->def.sources[i], def.weave);
    supply->has_trails = true;
    sr_nursery_flush(&supply->nursery);
}

static void feed_all(sr_supply *supply, const sr_world *world, const sr_feed *feed) {
    for (int i = 0; i < sr_world_filament_count(world); i++) {
        sr_filament filament = sr_world_filament(world, i);
        if (has_smoke(supply, filament))
            sr_feed_filament(feed, filament, sr_flow_starts(feed->flow, i));
    }
    for (int i = 0; i < supply->def.source_count; i++) sr_source_feed(feed, supply->def.sources[i]);
    sr_nursery_flush(&supply->nursery);
}

sr_flake_step sr_supply_feed(sr_supply *supply, const sr_world *world, const sr_flow *flow) {
    double time = sr_world_time(world), time_step = sr_world_get_def(world).time_step;
    if (supply->slot_count == 0) {
        supply->fed_until = time + time_step;
        return (sr_flake_step){.time_step = time_step};
    }
    // Smoke outlasts what gave it off.
    census now = take_census(supply, world);
    supply->demand = sr_max(now.demand, supply->demand * exp(-time_step / SR_DECAY_TIME));

    // A line is laid each time that the air has moved on by the spacing of lines.
    sr_feed feed = {.nursery = &supply->nursery,
                    .flow = flow,
                    .weave = prepare_weave(supply, world),
                    .time = time,
                    .time_step = time_step,
                    .phase = supply->phase,
                    .next_phase = supply->phase + now.turning * time_step,
                    .from = supply->fed_until};
    supply->phase = feed.next_phase;
    double interval =
        now.speed > 0 ? sr_min(feed.weave.across / now.speed, SR_FADE_IN_TIME / 2) : 0;
    feed.to = sr_max(feed.from + interval, time + time_step / 2);
    if (feed.from + interval / 2 <= time + time_step / 2) {
        feed_all(supply, world, &feed);
        supply->fed_until = feed.to;
    }

    sr_random random = {supply->steps++};
    return (sr_flake_step){time_step, grain_of(supply),
                           (int)(sr_random_unit(&random) * supply->slot_count)};
}
