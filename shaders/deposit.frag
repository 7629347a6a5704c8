#include "frame.glsl"

flat in vec4 depths;
out vec4 sum;

void main() {
    // Nearly a Gaussian, on a point five deviations wide, but zero at the rim. Its integral is 2πσ².
    float inside = max(1.0 - 4.0 * dot(gl_PointCoord - 0.5, gl_PointCoord - 0.5), 0.0);
    sum = stored(0.96 * inside * inside * depths, gl_FragCoord.xy, dot(depths, vec4(9973)));
}
