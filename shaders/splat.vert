// A flake is one triangle around the ellipse that it projects to.
#include "shown.glsl"
#include "shading.glsl"

uniform vec2 canvas; // the target's width and height

out vec2 offset; // 1 long on the ellipse
flat out vec4 color;
flat out float depth;  // at the centre
flat out float behind; // the ball

// Flakes are drawn this much wider than they are, so that neighbours merge.
const float OVERLAP = 1.15;
// The variance of a pixel's filter.
const float PIXEL_BLUR = 0.25;

// The pixels that a short vector spans, at a point with these clip coordinates.
vec2 projected(vec3 v, vec4 clip) {
    vec4 change = frame.view_projection * vec4(v, 0);
    return 0.5 * canvas * (change.xy - clip.xy * (change.w / clip.w)) / clip.w;
}

void main() {
    int slot = gl_VertexID / 3, corner = gl_VertexID - 3 * slot;
    gl_Position = vec4(2, 2, 2, 1);
    offset = vec2(0);
    color = vec4(0);
    depth = behind = 0.0;
    if (mass_in(slot) == 0.0) return;

    Flake flake = shown_flake(slot);
    vec4 clip = frame.view_projection * vec4(flake.center, 1);
    float pixels = frame.focal_length * canvas.y / clip.w; // in a unit of length
    vec2 a = OVERLAP * projected(flake.a, clip), b = OVERLAP * projected(flake.b, clip);
    float blur = PIXEL_BLUR + flake.thickness * pixels * flake.thickness * pixels;

    // Cholesky's factor of the covariance a aᵀ + b bᵀ + blur. Its determinant cannot cancel.
    float area = a.x * b.y - a.y * b.x;
    float root = sqrt(area * area + blur * (dot(a, a) + dot(b, b) + blur));
    float wide = sqrt(a.x * a.x + b.x * b.x + blur);
    mat2 shape = mat2(wide, (a.x * a.y + b.x * b.y) / wide, 0, root / wide);

    // The profile (1 − r²/8)² has a variance of 1, and an integral of 8π/3.
    depth = flake.mass * pixels * pixels / (8.0 * PI / 3.0 * root) * clear_of_lens(clip.w);
    if (!(depth > 1e-5)) return;
    color = weighted_color(flake);
    behind = behind_ball(flake.center);
    offset = corner == 0 ? vec2(0, 2) : vec2(corner == 1 ? -1.7321 : 1.7321, -1);
    gl_Position = vec4(clip.xy / clip.w + shape * offset * (2.0 * sqrt(8.0) / canvas), 0, 1);
}
