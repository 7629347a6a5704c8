#include "frame.glsl"

in vec4 color;
in vec2 layer;
layout(location = 0) out vec4 color_sum;
layout(location = 1) out vec4 depth_sum;

void main() {
    // A slanted ray crosses 1 / cos as much of a thin layer. A real layer has a thickness, which
    // rounds that peak off and takes it to zero at a fold.
    float cosine = abs(layer.y);
    float depth = layer.x * 1.3 * cosine / (cosine * cosine + 0.04);
    // A fold narrower than a pixel would only sparkle.
    depth *= cosine / (cosine + 0.7 * fwidth(layer.y) + 1e-6);
    color_sum = stored(depth * color, gl_FragCoord.xy, layer.y * 97.0);
    depth_sum = stored(vec4(depth), gl_FragCoord.xy, layer.y * 97.0);
}
