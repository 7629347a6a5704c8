// Where a puff's grid is torn, its smoke is soft splats, which grow and thin as it stretches.
#include "puff.glsl"
#include "shading.glsl"

uniform vec2 canvas; // the target's height, and the largest point

flat out vec4 color;
flat out float depth; // at the centre

void main() {
    int index = sampled_index(gl_VertexID);
    vec4 particle = shown_particle(index);
    float mass = tint.a * shape.z, sigma = shape.w;
    if (grid.z != 0) {
        Patch here = patch_at(index / grid.w, index % grid.w);
        float halo = frame.style == GLOW ? 0.25 : 0.06;
        mass = here.mass * shape.z * mix(1.0, halo, here.smoothness);
        float spread = max(length(here.across), length(here.along)) / shape.x;
        sigma *= 1.0 + 1.8 * smoothstep(0.08, 0.5, spread) + here.smoothness * 0.5;
    }
    gl_Position = frame.view_projection * vec4(particle.xyz, 1);
    float pixels = frame.focal_length * canvas.x / max(gl_Position.w, 1e-9); // in a unit of length
    gl_PointSize = clamp(5.0 * sigma * pixels, 4.0, canvas.y);
    sigma = gl_PointSize / (5.0 * pixels);

    depth = mass / (2.0 * PI * sigma * sigma) * clear_of_lens(gl_Position.w);
    color = weighted_color(particle.xyz, particle.w);
    if (!(depth > 1e-6)) gl_Position = vec4(2, 2, 2, 1);
}
