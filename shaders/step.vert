// One time step of one slot. src/smoke/pool.c is its twin.
#include "feedback.glsl"
#include "flake.glsl"
#include "flow.glsl"

uniform ivec3 slots; // the tracers, the slots after them, and the pairing
uniform float grain;

void main() {
    int slot = gl_VertexID, partner = slots.z - (slot - slots.x);
    partner += slots.x + (partner < 0 ? slots.y : 0);
    bool is_tracer = slot < slots.x, is_empty = mass_in(slot) == 0.0;
    bool has_partner = !is_tracer && mass_in(partner) > 0.0;

    // Both slots judge the same record, so they agree on whether it splits.
    Flake flake = flake_in(is_empty && has_partner ? partner : slot);
    bool splits = !is_tracer && is_empty == has_partner && is_long(flake, grain);
    write_nothing();
    if (is_empty && !splits) return;
    if (splits) flake = half_of(flake, is_empty ? -1.0 : 1.0);

    Passage passage = passage_from(flake.center);
    flake.motion = passage.end - flake.center;
    flake.center = passage.end;
    flake.a = passage.stretch * flake.a;
    flake.b = passage.stretch * flake.b;
    flake = at_right_angles(flake);
    if (!is_tracer) flake = aged(flake, settings.x, grain, !is_empty && has_partner);
    if (flake.mass > 0.0) write_flake(flake);
}
