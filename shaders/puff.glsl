// The smoke that one particle stands for.
#include "frame.glsl"
#include "grid.glsl"

uniform sampler2D previous_texture;
uniform vec4 tint;  // the colour, and the mass of a particle
uniform vec4 shape; // the puff's size, its seed, the particles in a sample, the haze's grain

struct Patch {
    vec3 position;
    float speed;
    vec3 along, across; // the sides of its cell
    float smoothness;
    float mass;
};

vec4 shown_particle(int index) {
    vec4 now = particle_at(index);
    return frame.blend == 1.0 ? now : mix(texelFetch(previous_texture, texel_of(index), 0), now, frame.blend);
}

// Real smoke is uneven: it thins toward the sheet's edges, and has streaks along the flow.
float unevenness(int column, int row) {
    float angle = 2.0 * PI * float(column) / float(grid.z), v = float(row) / float(grid.w - 1);
    vec4 modes = vec4(3, 7, 13, 23);
    vec4 phases = shape.y * vec4(17, 43, 71, 97) + v * vec4(9, -17, 23, -29) + sin(2.0 * angle + shape.y * 29.0) * 2.0;
    vec4 resolved = 1.0 - smoothstep(0.2, 0.4, modes / float(grid.z));
    float streaks = dot(sin(modes * angle + phases), resolved * vec4(0.26, 0.22, 0.15, 0.1));
    return (1.0 + streaks) * smoothstep(0.0, 0.36, min(v, 1.0 - v));
}

Patch patch_at(int column, int row) {
    int index = index_at(column, row);
    vec3 center = particle_at(index).xyz;
    vec3 left = grid_at(column - 1, row).xyz - center, right = grid_at(column + 1, row).xyz - center;
    vec3 below = grid_at(column, row - 1).xyz - center, above = grid_at(column, row + 1).xyz - center;
    vec4 shown = shown_particle(index);
    return Patch(shown.xyz, shown.w, (right - left) / 2.0, (above - below) / 2.0,
                 smoothness((left + right) / shape.x, (below + above) / shape.x), tint.a * unevenness(column, row));
}

// The soft passes draw every few rows. Whole rows stay smooth curves, where scattered samples
// would show as blotches.
int sampled_index(int number) {
    int stride = int(shape.z);
    if (grid.z == 0) return number * stride;
    int rows = grid.w / stride;
    return number / rows * grid.w + number % rows * stride + stride / 2;
}
