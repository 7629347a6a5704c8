#include "frame.glsl"
#include "splat.glsl"

flat in vec4 depths;
out vec4 sum;

void main() { sum = stored(depths * splat(gl_PointCoord), gl_FragCoord.xy, dot(depths, vec4(9973))); }
