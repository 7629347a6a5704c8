// Gives each newborn to the lightest of a few slots in a row. src/smoke/pool.c is its twin.
#include "feedback.glsl"

uniform highp usampler2D newborn_texture;
uniform ivec3 slots; // the first slot, the offers to each newborn, and the first newborn

void main() {
    int slot = gl_VertexID, number = (slot - slots.x) / slots.y;
    int first = slots.x + number * slots.y, lightest = first;
    float least = 3e38, taken = 0.0;
    for (int i = first; i < first + slots.y; i++) {
        float mass = mass_in(i);
        taken += float(mass > 0.0);
        lightest = mass < least ? i : lightest;
        least = min(least, mass);
    }

    record_place = record_texel(flake_texture, slot, 0);
    record_shape = record_texel(flake_texture, slot, 1);
    record_rest = record_texel(flake_texture, slot, 2);
    if (slot != lightest) return;
    Flake newborn = unpacked(newborn_texture, slots.z + number);
    newborn.crowding = taken / float(slots.y);
    if (newborn.mass > least) write_flake(newborn);
}
