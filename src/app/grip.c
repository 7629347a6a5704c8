#include "grip.h"

#include "vec3.h"

#include <stddef.h>

static const double RADIUS = 0.2;                        // of a new ball, in spots
static const double FASTEST = 3, FASTEST_SHEDDING = 1.2; // in spots a unit of time
static const double LAG = 0.1; // the time in which the ball makes up most of its way

static sr_vec3 place_for(sr_spot spot, double radius, const sr_world *world, sr_pose pose) {
    sr_world_def def = sr_world_get_def(world);
    sr_vec3 place = sr_point_under(pose, world, spot);
    if (def.has_floor) place.y = sr_max(place.y, def.floor + radius);
    return place;
}

static bool is_on_ball(const sr_world *world, sr_pose pose, sr_spot spot) {
    sr_world_def def = sr_world_get_def(world);
    sr_vec3 eye = sr_pose_eye(pose), ray = sr_unit(sr_sub(sr_pose_point(pose, spot), eye));
    sr_vec3 away = sr_sub(def.ball.center, eye);
    return def.has_ball && sr_dot(away, ray) > 0 && sr_norm(sr_cross(away, ray)) < def.ball.radius;
}

void sr_grip_take(sr_grip *grip, sr_world *world, sr_pose pose, sr_spot spot) {
    if (!sr_world_get_def(world).has_ball) {
        // What a ball sheds at a hand's speed would bury the scene in smoke of its own.
        double radius = RADIUS * sr_spot_size(pose, pose.target);
        sr_world_set_ball(world, &(sr_ball){place_for(spot, radius, world, pose), .radius = radius,
                                            .skip_shedding = true});
    }
    sr_spot center = is_on_ball(world, pose, spot)
                         ? sr_pose_spot(pose, sr_world_get_def(world).ball.center)
                         : spot;
    *grip = (sr_grip){true, true, center, {center.x - spot.x, center.y - spot.y}, pose};
}

void sr_grip_move(sr_grip *grip, sr_spot spot) {
    grip->goal = (sr_spot){spot.x + grip->offset.x, spot.y + grip->offset.y};
}

void sr_grip_release(sr_grip *grip) { grip->is_held = false; }

sr_spot sr_grip_spot(const sr_grip *grip, const sr_world *world, sr_pose pose, sr_spot otherwise) {
    sr_world_def def = sr_world_get_def(world);
    if (!def.has_ball) return otherwise;
    return grip->is_leading ? grip->goal : sr_pose_spot(pose, def.ball.center);
}

void sr_grip_click(sr_grip *grip, sr_world *world, sr_pose pose, sr_spot spot) {
    if (is_on_ball(world, pose, spot)) {
        sr_world_set_ball(world, NULL);
        *grip = (sr_grip){0};
    } else {
        sr_grip_take(grip, world, pose, spot);
    }
    sr_grip_release(grip);
}

void sr_grip_step(sr_grip *grip, sr_world *world, sr_pose pose) {
    sr_world_def def = sr_world_get_def(world);
    sr_ball ball = def.ball;
    grip->is_leading &= def.has_ball;
    if (!grip->is_leading) return;
    if (grip->is_held) grip->pose = pose;
    sr_vec3 way = sr_sub(place_for(grip->goal, ball.radius, world, grip->pose), ball.center);
    double fastest = ball.skip_shedding ? FASTEST : FASTEST_SHEDDING;
    double stride = sr_min(sr_norm(way) * (1 - exp(-def.time_step / LAG)),
                           fastest * sr_spot_size(pose, pose.target) * def.time_step);
    ball.center = sr_add_scaled(ball.center, sr_min(stride, 0.9 * ball.radius), sr_unit(way));
    sr_world_set_ball(world, &ball);
    grip->is_leading = grip->is_held || sr_norm(way) > 0.01 * ball.radius;
}

void sr_grip_jump(sr_grip *grip, sr_world *world, sr_pose pose) {
    sr_world_def def = sr_world_get_def(world);
    if (!grip->is_leading || !def.has_ball) return;
    def.ball.center = place_for(grip->goal, def.ball.radius, world, pose);
    sr_world_set_ball(world, NULL);
    sr_world_set_ball(world, &def.ball);
    grip->is_leading = grip->is_held;
}
