// The particle step on the CPU. shaders/advect.vert is its twin.
//
// Heun's step spirals out of a fast core. Its exponential form takes the turning Ω × x exactly:
//
//     x₁ = x + Δt φ₁(Δt Ω×) u₀(x)
//     x₂ = x₁ + Δt φ₂(Δt Ω×) (u₁(x₁) − u₀(x) − Ω × (x₁ − x))
//
// with φ₁(z) = (eᶻ − 1) / z and φ₂(z) = (eᶻ − 1 − z) / z². For Ω = 0 this is Heun's step itself.
#include "flow.h"

// φ₁ = 1 + c₂ z + c₃ z² and φ₂ = ½ + c₃ z + c₄ z², for z = turn× and θ = |turn|.
typedef struct turning {
    sr_vec3 turn;
    double c2, c3, c4;
} turning;

static turning turning_by(sr_vec3 turn) {
    double theta2 = sr_norm_squared(turn);
    if (theta2 < 0.25) { // the closed forms cancel here
        return (turning){turn, 1.0 / 2 - theta2 / 24, 1.0 / 6 - theta2 / 120,
                         1.0 / 24 - theta2 / 720};
    }
    double theta = sqrt(theta2);
    double c2 = (1 - cos(theta)) / theta2;
    return (turning){turn, c2, (1 - sin(theta) / theta) / theta2, (0.5 - c2) / theta2};
}

// (constant + linear z + quadratic z²) v
static sr_vec3 apply(sr_vec3 turn, double constant, double linear, double quadratic, sr_vec3 v) {
    sr_vec3 inner = sr_add_scaled(sr_scale(linear, v), quadratic, sr_cross(turn, v));
    return sr_add_scaled(sr_cross(turn, inner), constant, v);
}

static sr_vec3 displacement(const sr_field *field, sr_vec3 point, double time_step) {
    sr_vec3 velocity;
    sr_field_velocities(field, point, &point, 1, &velocity);
    return sr_scale(time_step, velocity);
}

void sr_flow_advect(const sr_flow *flow, sr_vec3 *particles, int count) {
    for (int i = 0; i < count; i++) {
        sr_vec3 x = particles[i];
        sr_vec3 swirl = flow->follows_swirl ? sr_field_swirl(flow->before, x) : (sr_vec3){0};
        turning t = turning_by(sr_scale(flow->time_step, swirl));

        sr_vec3 first = displacement(flow->before, x, flow->time_step);
        sr_vec3 guess = apply(t.turn, 1, t.c2, t.c3, first);
        sr_vec3 second = displacement(flow->after, sr_add(x, guess), flow->time_step);
        sr_vec3 surprise = sr_sub(sr_sub(second, first), sr_cross(t.turn, guess));
        x = sr_add(sr_add(x, guess), apply(t.turn, 0.5, t.c3, t.c4, surprise));

        if (flow->after->has_floor) x.y = sr_max(x.y, flow->after->floor);
        particles[i] = x;
    }
}
