// Copies a puff into a grid of another size, and to another origin.
#include "grid.glsl"

uniform ivec2 new_grid; // columns, rows
uniform vec4 shift;     // and the puff's size

out vec4 result;

vec4 catmull_rom(mat4 p, float t) {
    return p * (0.5 * vec4(t * (t * (2.0 - t) - 1.0), t * t * (3.0 * t - 5.0) + 2.0, t * (t * (4.0 - 3.0 * t) + 1.0), t * t * (t - 1.0)));
}

vec4 resampled(int index) {
    ivec2 cell = ivec2(index / new_grid.y % new_grid.x, index % new_grid.y);
    vec2 place = vec2(cell * (grid.zw - ivec2(0, 1))) / vec2(new_grid - ivec2(0, 1));
    ivec2 corner = ivec2(place), near = ivec2(place + 0.5);

    mat4 columns;
    for (int i = 0; i < 4; i++) {
        mat4 rows;
        for (int j = 0; j < 4; j++) rows[j] = grid_at(corner.x + i - 1, corner.y + j - 1);
        columns[i] = catmull_rom(rows, fract(place.y));
    }
    // Between torn neighbours, a curve would put smoke where there is none.
    vec4 nearest = grid_at(near.x, near.y);
    vec4 along = grid_at(near.x - 1, near.y) + grid_at(near.x + 1, near.y) - 2.0 * nearest;
    vec4 across = grid_at(near.x, near.y - 1) + grid_at(near.x, near.y + 1) - 2.0 * nearest;
    bool is_torn = smoothness(along.xyz / shift.w, across.xyz / shift.w) == 0.0;
    return is_torn ? nearest : catmull_rom(columns, fract(place.x));
}

void main() {
    bool is_same = new_grid == grid.zw || grid.z == 0 || new_grid.x == 0;
    result = is_same ? particle_at(gl_VertexID % grid.y) : resampled(gl_VertexID);
    result.xyz += shift.xyz;
}
