// Flakes as the GPU stores them. src/gpu/record.h describes the three texels of each.
uniform highp usampler2D flake_texture;

const uint TAG_IS_COLOR = 0x1000000u, TAG_LINGERS = 0x2000000u;
const float LIFETIME = 11.0;

struct Flake {
    vec3 center, a, b;
    float thickness, mass, age, crowding;
    vec3 motion;
    uint tag;
};

float pace_of(Flake flake) { return (flake.tag & TAG_LINGERS) != 0u ? 0.2 : 1.0; }

uvec4 record_texel(highp usampler2D records, int slot, int part) {
    return texelFetch(records, ivec2(3 * (slot & 511) + part, slot >> 9), 0);
}

float mass_in(int slot) { return uintBitsToFloat(record_texel(flake_texture, slot, 0).w); }

Flake unpacked(highp usampler2D records, int slot) {
    vec4 place = uintBitsToFloat(record_texel(records, slot, 0));
    uvec4 shape = record_texel(records, slot, 1), rest = record_texel(records, slot, 2);
    float scale = uintBitsToFloat(shape.x);
    vec2 middle = unpackSnorm2x16(shape.z), state = unpackUnorm2x16(rest.w);
    return Flake(place.xyz, scale * vec3(unpackSnorm2x16(shape.y), middle.x), scale * vec3(middle.y, unpackSnorm2x16(shape.w)),
                 scale * unpackUnorm2x16(rest.y).y, place.w, LIFETIME * state.x, state.y,
                 scale * vec3(unpackHalf2x16(rest.x), unpackHalf2x16(rest.y).x), rest.z);
}

Flake flake_in(int slot) { return unpacked(flake_texture, slot); }
