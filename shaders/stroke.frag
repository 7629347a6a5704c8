in vec2 offset;
flat in vec3 size;
flat in vec4 color;
out vec4 pixel;

void main() {
    float from_line = length(offset - vec2(clamp(offset.x, -size.x, 0.0), 0)) - size.y;
    float from_dot = length(offset) - size.z;
    pixel = vec4(color.rgb, 1) * color.a * clamp(0.5 - min(from_line, from_dot), 0.0, 1.0);
}
