// Rows of tickets, four to a texel, in sorted runs.
#include "ticket.glsl"

uniform highp usampler2D queue_texture;

uint ticket_at(int place) {
    uvec4 four = texelFetch(queue_texture, ivec2((place & (ROW - 1)) >> 2, place >> ROW_BITS), 0);
    uvec2 two = (place & 2) == 0 ? four.xy : four.zw;
    return (place & 1) == 0 ? two.x : two.y;
}

int slot_at(int place) { return (place & -ROW) + (int(ticket_at(place)) & (ROW - 1)); }
