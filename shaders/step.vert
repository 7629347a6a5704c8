// One time step of one slot. src/smoke/pool.c is its twin.
#include "feedback.glsl"
#include "flow.glsl"
#include "queue.glsl"
#include "turn.glsl"

uniform bool is_queued;

void main() {
    Turn turn = turn_of(is_queued ? slot_at(gl_VertexID) : gl_VertexID);
    write_nothing();
    if (turn.is_idle) return;

    Flake flake = turn.flake;
    Passage passage = passage_from(flake.center);
    flake.motion = passage.end - flake.center;
    flake.center = passage.end;
    flake.a = passage.stretch * flake.a;
    flake.b = passage.stretch * flake.b;
    flake = at_right_angles(flake);
    if (!turn.is_tracer) flake = aged(flake, settings.x, grain, turn.has_met_another);
    if (flake.mass > 0.0) write_flake(flake);
}
