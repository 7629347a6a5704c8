// One time step of one particle. src/sim/flow.c is its twin and gives the formulas.
#include "field.glsl"

uniform ivec3 fields[2]; // before and after the step
uniform vec4 settings;   // the time step, 1 to follow the swirl, 1 for a floor, the floor's height

layout(location = 0) in vec4 particle;
out vec4 result; // the position, and the speed

Flow flow_at(ivec3 field, vec3 x) {
    Flow flow = free_space_flow(field, x);
    if (settings.z != 0.0) {
        vec3 image = vec3(x.x, 2.0 * settings.w - x.y, x.z);
        flow.velocity += vec3(1, -1, 1) * free_space_flow(field, image).velocity;
    }
    return flow;
}

// c₂, c₃ and c₄ for a turn through θ.
vec3 turning_coefficients(float theta2) {
    if (theta2 < 0.25) return 1.0 / vec3(2, 6, 24) - theta2 / vec3(24, 120, 720);
    float theta = sqrt(theta2);
    float c2 = (1.0 - cos(theta)) / theta2;
    return vec3(c2, (1.0 - sin(theta) / theta) / theta2, (0.5 - c2) / theta2);
}

vec3 apply(vec3 turn, vec3 terms, vec3 v) {
    return terms.x * v + cross(turn, terms.y * v + terms.z * cross(turn, v));
}

void main() {
    float time_step = settings.x;
    vec3 x = particle.xyz;
    Flow before = flow_at(fields[0], x);
    vec3 turn = time_step * settings.y * before.swirl;
    vec3 c = turning_coefficients(dot(turn, turn));

    vec3 first = time_step * before.velocity;
    vec3 guess = apply(turn, vec3(1, c.xy), first);
    vec3 second = time_step * flow_at(fields[1], x + guess).velocity;
    x += guess + apply(turn, vec3(0.5, c.yz), second - first - cross(turn, guess));

    if (settings.z != 0.0) x.y = max(x.y, settings.w);
    result = vec4(x, length(before.velocity));
}
