// A line of the overlay, as a rectangle around it in pixels.
#include "frame.glsl"

uniform vec3 canvas; // width, height, and pixels in a CSS pixel

layout(location = 0) in vec4 start; // and the line's half width
layout(location = 1) in vec4 end;   // and the radius of the dot there
layout(location = 2) in vec4 stroke_color;

out vec2 offset;    // from the end, in pixels along and across
flat out vec3 size; // length, half width, the dot's radius
flat out vec4 color;

void main() {
    vec4 a = frame.view_projection * vec4(start.xyz, 1), b = frame.view_projection * vec4(end.xyz, 1);
    vec2 from = a.xy / a.w * canvas.xy / 2.0, to = b.xy / b.w * canvas.xy / 2.0;
    size = vec3(distance(from, to), vec2(start.w, end.w) * canvas.z);
    vec2 along = size.x > 1e-4 ? (to - from) / size.x : vec2(1, 0);
    float margin = max(size.y, size.z) + 1.0;
    offset = vec2((gl_VertexID & 1) == 0 ? -size.x - margin : margin, gl_VertexID < 2 ? -margin : margin);
    vec2 corner = to + offset.x * along + offset.y * vec2(-along.y, along.x);
    bool is_in_front = min(a.w, b.w) > 0.01 * frame.view_distance;
    gl_Position = is_in_front ? vec4(2.0 * corner / canvas.xy, 0, 1) : vec4(2, 2, 2, 1);
    color = stroke_color;
}
