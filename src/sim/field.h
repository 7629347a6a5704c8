// The smoothed Biot-Savart field of a tangle at one moment, in the form that the kernels read.
#pragma once

#include "simd.h"
#include "tangle.h"
#include "vec3.h"

// A straight segment that starts where the one before it ended.
typedef struct sr_chord {
    sr_float3 end;
    sr_float3 span; // from the rounded ends, so that span × (x − end) is exactly zero at both
    float length_squared;
} sr_chord;

// A run of edges. From beyond its reach it acts as its chord plus a dipole.
// Arcs are stored depth first: an arc's parts follow it, and `skip` leads past them.
typedef struct sr_arc {
    sr_float3 center;
    float reach_squared; // zero for a single edge
    sr_float3 moment;    // the area vector between arc and chord
    int skip;
    sr_chord chord;
} sr_arc;

// One filament. Its floats are relative to its own origin, so precision holds anywhere in space.
typedef struct sr_source {
    sr_vec3 origin;
    float weight; // Γ/4π
    float thickness_squared;
    int first_edge, edge_count;
    int first_arc, arc_count;
} sr_source;

typedef struct sr_field {
    int source_count;
    int arc_count; // zero if the field is summed directly
    bool has_floor;
    double floor;
    sr_source sources[SR_MAX_FILAMENTS];
    sr_chord edges[SR_MAX_EDGES];
    sr_arc arcs[2 * SR_MAX_EDGES];
} sr_field;

static inline sr_float3 sr_round(sr_vec3 a) {
    return (sr_float3){(float)a.x, (float)a.y, (float)a.z};
}
static inline sr_vec3 sr_widen(sr_float3 a) { return (sr_vec3){a.x, a.y, a.z}; }

static inline sr_chord sr_chord_between(sr_float3 start, sr_float3 end) {
    sr_float3 span = {end.x - start.x, end.y - start.y, end.z - start.z};
    return (sr_chord){end, span, span.x * span.x + span.y * span.y + span.z * span.z};
}

// The vertex at which a source's first edge starts and its last one ends.
static inline sr_float3 sr_source_start(const sr_field *field, const sr_source *source) {
    return field->edges[source->first_edge + source->edge_count - 1].end;
}

// field.c: takes the loops from `tangle`, and their positions from `vertices`.
void sr_field_build(sr_field *field, const sr_tangle *tangle, const sr_vec3 *vertices,
                    const sr_world_def *def);

// arc_tree.c: adds the arcs that keep the relative RMS error within `tolerance`.
void sr_field_build_arcs(sr_field *field, double tolerance);

// biot_savart.c: the velocity at points near `origin`. Neighbours in the array should be
// neighbours in space. Given a source's origin, its vertices get nothing from their own edges.
void sr_field_velocities(const sr_field *field, sr_vec3 origin, const sr_vec3 *points, int count,
                         sr_vec3 *velocities);

// The velocity's gradient, J t = swirl × t + shear t.
typedef struct sr_gradient {
    sr_vec3 swirl; // the angular velocity with which the filaments swing a point around themselves
    sr_vec3 shear[3]; // by columns
} sr_gradient;

static inline sr_vec3 sr_shear_along(const sr_gradient *gradient, sr_vec3 t) {
    sr_vec3 sum = sr_add_scaled(sr_scale(t.x, gradient->shear[0]), t.y, gradient->shear[1]);
    return sr_add_scaled(sum, t.z, gradient->shear[2]);
}

static inline sr_vec3 sr_gradient_along(const sr_gradient *gradient, sr_vec3 t) {
    return sr_add(sr_cross(gradient->swirl, t), sr_shear_along(gradient, t));
}

// gradient.c
sr_gradient sr_field_gradient(const sr_field *field, sr_vec3 point);
