// Brings a slot's record back from its place in the queue.
#include "feedback.glsl"
#include "queue.glsl"

uniform highp usampler2D ticket_texture;

uint ticket_of(int slot) {
    uvec4 four = texelFetch(ticket_texture, ivec2((slot & (ROW - 1)) >> 2, slot >> ROW_BITS), 0);
    uvec4 own = four * uvec4(equal(four & 3u, uvec4(slot & 3)));
    return own.x | own.y | own.z | own.w;
}

void main() {
    uint ticket = ticket_of(gl_VertexID);
    int place = gl_VertexID & -ROW;
    for (int stride = ROW / 2; stride > 0; stride /= 2) place += ticket_at(place + stride) <= ticket ? stride : 0;
    record_place = record_texel(flake_texture, place, 0);
    record_shape = record_texel(flake_texture, place, 1);
    record_rest = record_texel(flake_texture, place, 2);
}
