#include "ball.h"

// In radii: the longest move of a step that pushes the air, and the air's way in one substep.
static const double LONGEST_MOVE = 1, LONGEST_STRIDE = 0.15;

void sr_aim_ball(sr_body *ball, sr_sphere goal, double time_step) {
    sr_vec3 move = sr_sub(goal.center, ball->sphere.center);
    if (goal.radius == ball->sphere.radius && sr_norm(move) <= LONGEST_MOVE * goal.radius)
        ball->velocity = sr_scale(1 / time_step, move);
    else *ball = (sr_body){.sphere = goal};
}

double sr_ball_substeps(const sr_body *ball, sr_vec3 wind, double time_step) {
    if (ball->sphere.radius == 0) return 0;
    return sr_distance(wind, ball->velocity) * time_step / (LONGEST_STRIDE * ball->sphere.radius);
}

// How far the polygon must go along `way` for the vertices that are now inside to be `clearance`
// outside.
static double way_out(const sr_vec3 *points, int count, sr_sphere ball, double clearance,
                      sr_vec3 way) {
    double farthest = 0;
    for (int i = 0; i < count; i++) {
        if (!sr_is_inside(ball, points[i])) continue;
        sr_vec3 x = sr_sub(points[i], ball.center);
        double along = sr_dot(x, way), room = sr_square(ball.radius + clearance) - sr_dot(x, x);
        farthest = sr_max(farthest, sqrt(along * along + room) - along);
    }
    return farthest;
}

bool sr_move_out_of_ball(sr_vec3 *points, int count, sr_sphere ball, double clearance) {
    sr_vec3 way = sr_sub(sr_polygon_center(points, count), ball.center);
    if (sr_norm(way) < 1e-3 * ball.radius) way = sr_polygon_area(points, count);
    way.y = sr_max(way.y, 0); // there may be a floor
    way = sr_unit_or(way, (sr_vec3){0, 1, 0});
    // A vertex that has left does not come back, but others may enter.
    int moves = 0;
    for (; moves < count; moves++) {
        double distance = way_out(points, count, ball, clearance, way);
        if (distance == 0) break;
        sr_polygon_translate(points, count, sr_scale(distance, way));
    }
    return moves > 0;
}

void sr_keep_out_of_ball(sr_tangle *tangle, sr_sphere ball) {
    for (int i = 0; ball.radius > 0 && i < tangle->vertex_count; i++)
        tangle->vertices[i] = sr_outside(ball, tangle->vertices[i]);
}
