// Shares a sample's smoke between the two nearest planes of an opacity volume.
#include "puff.glsl"
#include "volume.glsl"

uniform mat4 to_volume;
uniform vec2 canvas; // the width of a point, and its deviation in tiles

flat out vec4 depths;

void main() {
    int index = sampled_index(gl_VertexID);
    vec3 position = shown_particle(index).xyz;
    float mass = tint.a * shape.z * (grid.z == 0 ? 1.0 : unevenness(index / grid.w, index % grid.w));
    vec3 place = volume_place(to_volume, position);

    // The area that the volume covers at this depth, from the gradients of x and y.
    mat4 rows = transpose(to_volume);
    float w = dot(rows[3], vec4(position, 1));
    float area = w * w / length(cross(rows[0].xyz - 0.5 * rows[3].xyz, rows[1].xyz - 0.5 * rows[3].xyz));
    float inside = w > 0.05 * frame.view_distance || rows[3].xyz == vec3(0) ? volume_inside(place.xy) : 0.0;
    depths = plane_weights(place.z) * inside * mass / (2.0 * PI * canvas.y * canvas.y * area);
    gl_Position = vec4(2.0 * tile_place(place) - 1.0, inside > 0.0 ? 0.0 : 2.0, 1);
    gl_PointSize = canvas.x;
}
