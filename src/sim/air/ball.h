// A solid ball: how it moves, and how it keeps filaments out. ball_images.h has its flow.
#pragma once

#include "filaments/tangle.h"
#include "sphere.h"

typedef struct sr_body {
    sr_sphere sphere; // of radius zero if there is no ball
    sr_vec3 velocity;
} sr_body;

static inline sr_sphere sr_sphere_of(sr_ball ball) { return (sr_sphere){ball.center, ball.radius}; }

static inline sr_body sr_body_after(sr_body body, double time) {
    body.sphere.center = sr_add_scaled(body.sphere.center, time, body.velocity);
    return body;
}

// Sets the velocity that reaches `goal` in one step. If that is too far, the ball jumps there.
void sr_aim_ball(sr_body *ball, sr_sphere goal, double time_step);
// Returns how many substeps the air needs to get round the ball.
double sr_ball_substeps(const sr_body *ball, sr_vec3 wind, double time_step);
// Moves a new polygon that reaches into the ball to `clearance` from it, and never downwards.
// Returns false if there was no need.
bool sr_move_out_of_ball(sr_vec3 *points, int count, sr_sphere ball, double clearance);
void sr_keep_out_of_ball(sr_tangle *tangle, sr_sphere ball);
