#include "stirrer.h"

#include "vec3.h"

// An eddy's half width across the stroke, in spots. It is deeper than that, as an arm reaches in.
static const double HAND = 0.16, DEPTH_IN_HANDS = 2.2, CORE_IN_HANDS = 0.35;

// Between eddies, in spots. A fast stroke spaces them out, so that they last.
static const double NEAREST = 0.12, FARTHEST = 0.3, SECONDS_APART = 0.04;

// The air follows a hand of speed U at FASTEST_AIR U / (U + BRISK), in spots a second. At U itself,
// a flick would outrun any ring tenfold.
static const double FASTEST_AIR = 3, BRISK = 2, SLOWEST_HAND = 0.08;

static const double SMOOTHING_SECONDS = 0.03;
static const double LIFETIME = 1.3;

enum { SIDES = 10, MOST_EDGES = 360 };

// How many edges the eddies have, and may have.
typedef struct share {
    int used, allowed;
} share;

// A spawned loop makes room by retiring shed ones first, so within this it retires no other.
static share share_of(const sr_world *world) {
    int used = 0, room = sr_world_get_def(world).edge_budget, kept = 0;
    for (int i = 0; i < sr_world_filament_count(world); i++) {
        sr_filament filament = sr_world_filament(world, i);
        if (filament.tag == SR_EDDY_TAG) used += filament.count;
        if (!filament.shed) room -= filament.count;
        kept += !filament.shed;
    }
    return (share){used, kept < SR_MAX_FILAMENTS ? sr_min_int(MOST_EDGES, room) : 0};
}

// `strength` is in square spots a second.
static void leave_eddy(sr_stirrer *stirrer, sr_world *world, sr_pose pose, sr_spot spot,
                       sr_spot heading, double strength) {
    share edges = share_of(world);
    if (edges.used + SIDES > edges.allowed) return;

    sr_vec3 center = sr_point_under(pose, world, spot), eye = sr_pose_eye(pose);
    sr_vec3 inward = sr_unit(sr_sub(center, eye));
    sr_axes axes = sr_pose_axes(pose);
    sr_vec3 along = sr_add_scaled(sr_scale(heading.x, axes.right), heading.y, axes.up);
    // Uneven, as air is. Loops of one strength would also reconnect.
    along = sr_unit(sr_add(sr_unit(along), sr_random_vec3(&stirrer->random, 0.12)));
    double scale = sr_spot_size(pose, center);
    double size = sr_random_between(&stirrer->random, 0.85, 1.15), width = size * scale * HAND;
    sr_vec3 across = sr_unit(sr_cross(inward, along)), deep = sr_cross(along, across);

    sr_ball ball = sr_world_get_def(world).ball;
    sr_vec3 points[SIDES];
    for (int i = 0; i < SIDES; i++) {
        double angle = 2 * SR_PI * i / SIDES;
        points[i] = sr_add_scaled(sr_add_scaled(center, width * cos(angle), across),
                                  DEPTH_IN_HANDS * width * sin(angle), deep);
        if (sr_distance(points[i], ball.center) < ball.radius) return;
    }
    // As the share fills, lives shorten, so the hand is always felt.
    double room = 1 - sr_square((double)edges.used / edges.allowed);
    sr_world_spawn_filament(world, &(sr_filament_def){
                                       .points = points,
                                       .count = SIDES,
                                       .strength = strength * sr_square(scale / size),
                                       .thickness = CORE_IN_HANDS * width,
                                       .lifetime = LIFETIME * room,
                                       .tag = SR_EDDY_TAG,
                                       .invisible = true,
                                       .shed = true,
                                   });
}

// The exact response to a steady move, so that the rate of events does not matter.
static sr_spot smoothed(sr_spot velocity, sr_spot move, double seconds) {
    double memory = exp(-seconds / SMOOTHING_SECONDS);
    double weight = seconds > 0 ? (1 - memory) / seconds : 1 / SMOOTHING_SECONDS;
    return (sr_spot){memory * velocity.x + weight * move.x, memory * velocity.y + weight * move.y};
}

void sr_stirrer_move(sr_stirrer *stirrer, sr_world *world, sr_pose pose, sr_pointer pointer,
                     sr_touch touch) {
    sr_pointer last = stirrer->last;
    stirrer->last = pointer;
    if (!stirrer->is_in_air || pointer.id != last.id) {
        *stirrer = (sr_stirrer){true, pointer, .progress = 0.5, .random = stirrer->random};
        return;
    }
    sr_spot move = {pointer.spot.x - last.spot.x, pointer.spot.y - last.spot.y};
    stirrer->velocity = smoothed(stirrer->velocity, move, sr_max(0, pointer.time - last.time));
    double speed = hypot(stirrer->velocity.x, stirrer->velocity.y);
    if (speed < SLOWEST_HAND) return;

    // A tube of loops, with the strength w in each unit of its length, holds a jet of speed w.
    double spacing = sr_clamp(SECONDS_APART * speed, NEAREST, FARTHEST);
    double strength = spacing * touch.firmness * FASTEST_AIR * speed / (speed + BRISK);
    double due = hypot(move.x, move.y) / spacing, lag = touch.lag / speed;
    for (stirrer->progress += due; stirrer->progress >= 1;) {
        double back = --stirrer->progress / due;
        sr_spot spot = {pointer.spot.x - back * move.x - lag * stirrer->velocity.x,
                        pointer.spot.y - back * move.y - lag * stirrer->velocity.y};
        leave_eddy(stirrer, world, pose, spot, stirrer->velocity, strength);
    }
}

void sr_stirrer_lift(sr_stirrer *stirrer) { stirrer->is_in_air = false; }
