// An orbiting camera with inertia, which can follow the filaments.
#pragma once

#include "smokering.h"

// A place in the picture: from its centre, y up, in halves of its shorter side.
typedef struct sr_spot {
    double x, y;
} sr_spot;

typedef struct sr_pose {
    sr_vec3 target;
    double distance;
    double yaw;   // about +y, from +z toward +x
    double pitch; // of the eye, above the target
} sr_pose;

typedef struct sr_axes {
    sr_vec3 right, up, forward;
} sr_axes;

typedef struct sr_camera {
    sr_pose pose;
    bool follows;
    sr_pose home;
    bool home_follows;
    sr_vec3 offset;   // of the target from the action
    sr_vec3 velocity; // of the target
    double ground;    // the height of the ground, which rises and sinks with the action
    sr_spot spin;     // in spots a second
} sr_camera;

sr_axes sr_pose_axes(sr_pose pose);
sr_vec3 sr_pose_eye(sr_pose pose);
// The point under a spot, as far away as the target.
sr_vec3 sr_pose_point(sr_pose pose, sr_spot spot);
// The same, or the floor's point if that is nearer.
sr_vec3 sr_point_under(sr_pose pose, const sr_world *world, sr_spot spot);
// Where a point shows.
sr_spot sr_pose_spot(sr_pose pose, sr_vec3 point);
// The length that one spot spans, as far away as a point.
double sr_spot_size(sr_pose pose, sr_vec3 point);
// A pose that shows all filaments.
sr_pose sr_pose_framing(const sr_world *world);
// The nearest pose that shows this ball as well.
sr_pose sr_pose_holding(sr_pose pose, sr_vec3 center, double radius);

sr_camera sr_camera_for(const sr_world *world, sr_pose home, bool follows);
void sr_camera_reset(sr_camera *camera, const sr_world *world);
void sr_camera_orbit(sr_camera *camera, sr_spot drag);
// Panning ends the following.
void sr_camera_pan(sr_camera *camera, sr_spot drag);
void sr_camera_zoom(sr_camera *camera, double factor);
// Lets the spin run on for some seconds. Returns false if there is none.
bool sr_camera_coast(sr_camera *camera, double seconds);
// Follows through one of the world's time steps.
void sr_camera_follow(sr_camera *camera, const sr_world *world);
