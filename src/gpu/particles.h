// The particles on the GPU: two buffers that take turns, and a texture copy of each for drawing.
#pragma once

#include "field_texture.h"
#include "puffs.h"

// One state of all particles: x, y, z from the origin, and the speed.
typedef struct sr_particle_state {
    GLuint buffer, vertex_array, texture;
    bool is_texture_stale;
} sr_particle_state;

typedef struct sr_particles {
    int count, capacity;
    sr_vec3 origin; // it moves, so that single precision is enough anywhere
    sr_particle_state now, before;
    sr_program advect, regrid;
    sr_field_texture field;
    // Where transform feedback cannot be trusted, the particles live here and move in WASM.
    sr_float4 *on_cpu;
    bool uses_cpu;
} sr_particles;

// Returns false if a program does not build.
bool sr_particles_init(sr_particles *particles);
void sr_particles_release(sr_particles *particles);

// Moves each puff from its old grid to its new one, and all of them to a new origin.
// Returns false, and changes nothing, if the memory is not there.
bool sr_particles_regrid(sr_particles *particles, const sr_puffs *puffs, sr_vec3 origin);
void sr_particles_write(sr_particles *particles, int first, int count, const sr_float4 *values);
// The paper's third step.
void sr_particles_advect(sr_particles *particles, const sr_flow *flow);
// Puts the textures on their units.
void sr_particles_bind(sr_particles *particles, bool with_previous);
// This stalls until the GPU has caught up. No frame calls it.
void sr_particles_read(const sr_particles *particles, int first, int count, sr_float4 *values);
