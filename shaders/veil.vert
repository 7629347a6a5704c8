// Where a puff's grid is still smooth, its splats join into one veil: a strip for each column.
#include "puff.glsl"
#include "shading.glsl"

out vec4 color;
out vec2 layer; // the optical depth face on, and the cosine of the angle to the eye

void main() {
    // The first and last vertices of a strip are doubled, which joins it to the next unseen.
    int strip_length = 2 * grid.w + 2;
    int place = clamp(gl_VertexID % strip_length - 1, 0, 2 * grid.w - 1);
    int column = gl_VertexID / strip_length + (place & 1);
    Patch here = patch_at(column == grid.z ? 0 : column, place >> 1);
    gl_Position = frame.view_projection * vec4(here.position, 1);

    vec3 normal = cross(here.along, here.across);
    // The cross product understates a cell that is sheared into a sliver.
    float area = max(length(normal), 0.3 * length(here.along) * length(here.across)) + 1e-9 * shape.x * shape.x;
    float depth = min(here.mass * here.smoothness / area, 4.0) * clear_of_lens(gl_Position.w);
    layer = vec2(depth, dot(normal, normalize(here.position - frame.eye)) / (length(normal) + 1e-30));
    color = weighted_color(here.position, here.speed);
}
