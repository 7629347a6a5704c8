// Sums an opacity volume's planes from near to far. A plane counts half of its own smoke.
#include "volume.glsl"

uniform sampler2D deposit_texture;
out vec4 depths;

vec4 deposit(int tile, ivec2 texel, int size) {
    return texelFetch(deposit_texture, texel + size * ivec2(tile & 3, tile >> 2), 0);
}

void main() {
    int size = textureSize(deposit_texture, 0).x / 4;
    ivec2 cell = ivec2(gl_FragCoord.xy) / size, texel = ivec2(gl_FragCoord.xy) - size * cell;
    int tile = cell.x + 4 * cell.y;

    float nearer = 0.0;
    vec4 last = vec4(0);
    for (int i = 0; i < tile; i++) {
        last = deposit(i, texel, size);
        nearer += dot(last, vec4(1));
    }
    vec4 own = deposit(tile, texel, size);
    float next = tile + 1 < TILES ? deposit(tile + 1, texel, size).x : own.w;
    vec4 before = vec4(-0.5 * last.w, own.x, own.x + own.y, own.x + own.y + own.z + 0.5 * next);
    depths = nearer + before + 0.5 * own;
}
