#include "camera.h"

#include "polygon.h"
#include "view.h"

static const double RADIANS_IN_SPOT = 1.5;
static const double STEEPEST = 1.5;
static const double SPIN_DECAY = 3.5;       // a second
static const double FOLLOW_FREQUENCY = 1.6; // of a critically damped spring

sr_axes sr_pose_axes(sr_pose pose) {
    double pitch = sr_clamp(pose.pitch, -1.57, 1.57); // straight down has no right
    sr_vec3 right = {cos(pose.yaw), 0, -sin(pose.yaw)};
    sr_vec3 forward = {-cos(pitch) * sin(pose.yaw), -sin(pitch), -cos(pitch) * cos(pose.yaw)};
    return (sr_axes){right, sr_cross(right, forward), forward};
}

sr_vec3 sr_pose_eye(sr_pose pose) {
    return sr_add_scaled(pose.target, -pose.distance, sr_pose_axes(pose).forward);
}

sr_vec3 sr_pose_point(sr_pose pose, sr_spot spot) {
    sr_axes axes = sr_pose_axes(pose);
    double scale = SR_HALF_VIEW * pose.distance;
    return sr_add_scaled(sr_add_scaled(pose.target, scale * spot.x, axes.right), scale * spot.y,
                         axes.up);
}

sr_vec3 sr_point_under(sr_pose pose, const sr_world *world, sr_spot spot) {
    sr_world_def def = sr_world_get_def(world);
    sr_vec3 eye = sr_pose_eye(pose), point = sr_pose_point(pose, spot);
    if (!def.has_floor || point.y >= def.floor || eye.y <= def.floor) return point;
    return sr_lerp(eye, point, (eye.y - def.floor) / (eye.y - point.y));
}

double sr_spot_size(sr_pose pose, sr_vec3 point) {
    double depth = pose.distance + sr_dot(sr_sub(point, pose.target), sr_pose_axes(pose).forward);
    return SR_HALF_VIEW * sr_max(depth, 1e-3 * pose.distance);
}

sr_spot sr_pose_spot(sr_pose pose, sr_vec3 point) {
    sr_axes axes = sr_pose_axes(pose);
    sr_vec3 away = sr_scale(1 / sr_spot_size(pose, point), sr_sub(point, pose.target));
    return (sr_spot){sr_dot(away, axes.right), sr_dot(away, axes.up)};
}

// The middle of the scene's own filaments, or else of the spawned ones. Those far from `near`
// count less, so that when they part the camera goes with some of them.
static sr_vec3 action_center(const sr_world *world, sr_vec3 near, double reach) {
    sr_vec3 sums[2] = {0};
    double weights[2] = {0};
    for (int i = 0; i < sr_world_filament_count(world); i++) {
        sr_filament filament = sr_world_filament(world, i);
        if (filament.shed) continue;
        sr_vec3 away = sr_sub(sr_polygon_center(filament.points, filament.count), near);
        double weight =
            filament.count * filament.fade / sr_square(1 + sr_norm_squared(away) / (reach * reach));
        sums[filament.spawned] = sr_add_scaled(sums[filament.spawned], weight, away);
        weights[filament.spawned] += weight;
    }
    int kind = weights[0] == 0;
    return weights[kind] > 0 ? sr_add_scaled(near, 1 / weights[kind], sums[kind]) : near;
}

sr_pose sr_pose_framing(const sr_world *world) {
    sr_vec3 center = action_center(world, (sr_vec3){0}, INFINITY);
    double radius = 0;
    for (int i = 0; i < sr_world_filament_count(world); i++) {
        sr_filament filament = sr_world_filament(world, i);
        for (int j = 0; j < filament.count; j++)
            radius = sr_max(radius, sr_distance(filament.points[j], center));
    }
    return (sr_pose){center, 2 * sr_or_default(radius, 1.5) / SR_HALF_VIEW, .yaw = -0.9,
                     .pitch = 0.3};
}

sr_pose sr_pose_holding(sr_pose pose, sr_vec3 center, double radius) {
    // The least ball around this one and the one that is in view.
    const double share = 0.7 * SR_HALF_VIEW;
    double held = share * pose.distance, apart = sr_distance(center, pose.target);
    double both = sr_max(sr_max(held, radius), (held + apart + radius) / 2);
    pose.target = sr_add_scaled(pose.target, sr_min(apart, both - held),
                                sr_unit(sr_sub(center, pose.target)));
    pose.distance = both / share;
    return pose;
}

static sr_vec3 followed_point(const sr_camera *camera, const sr_world *world) {
    sr_vec3 last = sr_sub(camera->pose.target, camera->offset);
    return sr_add(action_center(world, last, 0.5 * camera->home.distance), camera->offset);
}

static double ground_under(const sr_world *world, sr_pose home) {
    sr_ball ball = sr_world_get_def(world).ball;
    double ground = home.target.y - 0.24 * home.distance;
    return ball.radius > 0 ? sr_min(ground, ball.center.y - ball.radius) : ground;
}

sr_camera sr_camera_for(const sr_world *world, sr_pose home, bool follows) {
    return (sr_camera){
        .pose = home,
        .follows = follows,
        .home = home,
        .home_follows = follows,
        .offset = sr_sub(home.target, action_center(world, home.target, INFINITY)),
        .ground = ground_under(world, home),
    };
}

void sr_camera_reset(sr_camera *camera, const sr_world *world) {
    sr_vec3 target = camera->home_follows ? followed_point(camera, world) : camera->home.target;
    sr_vec3 offset = camera->offset;
    camera->home.target = target;
    *camera = sr_camera_for(world, camera->home, camera->home_follows);
    camera->offset = offset;
}

void sr_camera_orbit(sr_camera *camera, sr_spot drag) {
    camera->pose.yaw -= RADIANS_IN_SPOT * drag.x;
    camera->pose.pitch =
        sr_clamp(camera->pose.pitch - RADIANS_IN_SPOT * drag.y, -STEEPEST, STEEPEST);
}

void sr_camera_pan(sr_camera *camera, sr_spot drag) {
    camera->pose.target = sr_pose_point(camera->pose, (sr_spot){-drag.x, -drag.y});
    camera->follows = false;
}

void sr_camera_zoom(sr_camera *camera, double factor) {
    double distance = camera->pose.distance, home = camera->home.distance;
    camera->pose.distance =
        sr_clamp(distance * factor, sr_min(distance, home / 12), sr_max(distance, home * 12));
}

bool sr_camera_coast(sr_camera *camera, double seconds) {
    if (hypot(camera->spin.x, camera->spin.y) < 0.01) return false;
    double decay = exp(-SPIN_DECAY * seconds), travel = (1 - decay) / SPIN_DECAY;
    sr_camera_orbit(camera, (sr_spot){travel * camera->spin.x, travel * camera->spin.y});
    camera->spin = (sr_spot){decay * camera->spin.x, decay * camera->spin.y};
    return true;
}

void sr_camera_follow(sr_camera *camera, const sr_world *world) {
    if (!camera->follows) {
        camera->velocity = (sr_vec3){0};
        return;
    }
    // An implicit step, stable however long it is.
    double step = sr_world_get_def(world).time_step, w = FOLLOW_FREQUENCY;
    sr_vec3 error = sr_sub(followed_point(camera, world), camera->pose.target);
    camera->velocity =
        sr_scale(1 / sr_square(1 + w * step), sr_add_scaled(camera->velocity, w * w * step, error));
    camera->pose.target = sr_add_scaled(camera->pose.target, step, camera->velocity);
    camera->ground += step * camera->velocity.y;
}
