#include "particles.h"

#include "shaders.h"

#include <stddef.h>
#include <stdlib.h>
#include <string.h>
#include <webgl/webgl2.h>

enum { TEXTURE_WIDTH = 2048 }; // as in shaders/grid.glsl

// Drivers reset a GPU that spends about two seconds in one draw. A weak one needs about a tenth of
// a second for this many pairs of a particle and a texel.
static const double MOST_WORK_IN_DRAW = 2e8;

static int rows_for(int count) { return (count + TEXTURE_WIDTH - 1) / TEXTURE_WIDTH; }
static GLsizeiptr bytes_for(int count) { return (GLsizeiptr)count * (GLsizeiptr)sizeof(sr_float4); }

static sr_particle_state create_state(int capacity) {
    sr_particle_state state = {.is_texture_stale = true};
    state.texture =
        sr_texture_create(SR_PARTICLE_TEXTURE, GL_RGBA32F, TEXTURE_WIDTH, rows_for(capacity));
    glGenBuffers(1, &state.buffer);
    glGenVertexArrays(1, &state.vertex_array);
    glBindVertexArray(state.vertex_array);
    glBindBuffer(GL_ARRAY_BUFFER, state.buffer);
    glBufferData(GL_ARRAY_BUFFER, bytes_for(capacity), NULL, GL_DYNAMIC_COPY);
    glEnableVertexAttribArray(0);
    glVertexAttribPointer(0, 4, GL_FLOAT, GL_FALSE, 0, NULL);
    glBindVertexArray(0);
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    return state;
}

static void destroy_state(sr_particle_state *state) {
    glDeleteVertexArrays(1, &state->vertex_array);
    glDeleteBuffers(1, &state->buffer);
    glDeleteTextures(1, &state->texture);
    *state = (sr_particle_state){0};
}

bool sr_particles_init(sr_particles *particles) {
    particles->advect = sr_program_create(SR_ADVECT_VERT, NULL);
    particles->regrid = sr_program_create(SR_REGRID_VERT, NULL);
    particles->field.texture =
        sr_texture_create(SR_FIELD_TEXTURE, GL_RGBA32F, SR_FIELD_WIDTH, SR_FIELD_HEIGHT);
    return particles->advect.id && particles->regrid.id;
}

void sr_particles_release(sr_particles *particles) {
    destroy_state(&particles->now);
    destroy_state(&particles->before);
    glDeleteProgram(particles->advect.id);
    glDeleteProgram(particles->regrid.id);
    glDeleteTextures(1, &particles->field.texture);
    free(particles->on_cpu);
}

// The copy stays on the GPU.
static void bind_state(sr_particle_state *state, sr_unit_name unit, int count) {
    sr_texture_bind(unit, state->texture);
    if (!state->is_texture_stale || count == 0) return;
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, state->buffer);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, TEXTURE_WIDTH, rows_for(count), GL_RGBA, GL_FLOAT,
                    NULL);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);
    state->is_texture_stale = false;
}

void sr_particles_bind(sr_particles *particles, bool with_previous) {
    bind_state(&particles->now, SR_PARTICLE_TEXTURE, particles->count);
    bind_state(&particles->before, SR_PREVIOUS_TEXTURE, with_previous ? particles->count : 0);
}

static void upload(sr_particle_state *state, int first, int count, const sr_float4 *values) {
    glBindBuffer(GL_ARRAY_BUFFER, state->buffer);
    glBufferSubData(GL_ARRAY_BUFFER, bytes_for(first), bytes_for(count), values);
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    state->is_texture_stale = true;
}

void sr_particles_write(sr_particles *particles, int first, int count, const sr_float4 *values) {
    if (count == 0) return;
    if (particles->uses_cpu) memmove(particles->on_cpu + first, values, (size_t)bytes_for(count));
    upload(&particles->now, first, count, values);
    upload(&particles->before, first, count, values);
}

void sr_particles_read(const sr_particles *particles, int first, int count, sr_float4 *values) {
    if (count == 0) return;
    glBindBuffer(GL_COPY_READ_BUFFER, particles->now.buffer);
    glGetBufferSubData(GL_COPY_READ_BUFFER, bytes_for(first), bytes_for(count), values);
    glBindBuffer(GL_COPY_READ_BUFFER, 0);
}

// ---- Regridding ----------------------------------------------------------------------------

// It reads the texture, so `to` may be `from`.
static void regrid_state(sr_particles *particles, sr_particle_state *from, sr_particle_state *to,
                         const sr_puffs *puffs, sr_vec3 shift) {
    const sr_program *program = &particles->regrid;
    bind_state(from, SR_PARTICLE_TEXTURE, particles->count);
    glUseProgram(program->id);
    for (const sr_puff *puff = puffs->items; puff < puffs->items + puffs->count; puff++) {
        sr_grid old = puff->old_grid;
        if (old.count == 0) continue;
        glUniform4i(program->grid, old.first, old.count, old.columns, old.rows);
        glUniform2i(program->new_grid, puff->grid.columns, puff->grid.rows);
        glUniform4f(program->shift, (float)shift.x, (float)shift.y, (float)shift.z,
                    (float)puff->size);
        sr_feed_back(to->buffer, puff->grid.first, 0, puff->grid.count);
    }
    to->is_texture_stale = true;
}

// Linear across the rows, and the nearest column.
static sr_vec3 regridded(const sr_float4 *particles, sr_grid old, sr_grid grid, int index) {
    if (old.columns == 0 || grid.columns == 0)
        return sr_texel_point(particles[old.first + index % old.count]);
    int column = index / grid.rows % grid.columns * old.columns / grid.columns;
    double row = (double)(index % grid.rows) * (old.rows - 1) / (grid.rows - 1);
    const sr_float4 *below = particles + old.first + (ptrdiff_t)column * old.rows + (int)row;
    return sr_lerp(sr_texel_point(*below), sr_texel_point(below[row < old.rows - 1]),
                   row - floor(row));
}

static void regrid_on_cpu(const sr_float4 *from, sr_float4 *to, const sr_puffs *puffs,
                          sr_vec3 shift) {
    for (const sr_puff *puff = puffs->items; puff < puffs->items + puffs->count; puff++) {
        for (int i = 0; puff->old_grid.count > 0 && i < puff->grid.count; i++) {
            to[puff->grid.first + i] =
                sr_texel(sr_add(regridded(from, puff->old_grid, puff->grid, i), shift), 0);
        }
    }
}

bool sr_particles_regrid(sr_particles *particles, const sr_puffs *puffs, sr_vec3 origin) {
    int count = sr_puffs_particle_count(puffs);
    int capacity = sr_max_int(1, rows_for(count)) * TEXTURE_WIDTH;
    sr_float4 *on_cpu = particles->uses_cpu ? calloc((size_t)capacity, sizeof *on_cpu) : NULL;
    if (particles->uses_cpu && !on_cpu) return false;

    sr_particle_state now = particles->now, before = particles->before;
    bool is_resized = capacity != particles->capacity;
    if (is_resized) {
        now = create_state(capacity);
        before = create_state(capacity);
        bool has_failed = false;
        // Errors queue up, one of each kind.
        for (int i = 0; i < 8 && glGetError() != GL_NO_ERROR; i++) has_failed = true;
        if (has_failed) {
            destroy_state(&now);
            destroy_state(&before);
            free(on_cpu);
            return false;
        }
    }

    sr_vec3 shift = sr_sub(particles->origin, origin);
    if (on_cpu) {
        regrid_on_cpu(particles->on_cpu, on_cpu, puffs, shift);
    } else {
        regrid_state(particles, &particles->now, &now, puffs, shift);
        regrid_state(particles, &particles->before, &before, puffs, shift);
    }
    if (is_resized) {
        destroy_state(&particles->now);
        destroy_state(&particles->before);
    }
    free(particles->on_cpu);
    particles->on_cpu = on_cpu;
    particles->now = now;
    particles->before = before;
    particles->count = count;
    particles->capacity = capacity;
    particles->origin = origin;
    if (on_cpu) sr_particles_write(particles, 0, count, on_cpu);
    return true;
}

// ---- Advection -----------------------------------------------------------------------------

static void advect_on_cpu(sr_particles *particles, const sr_flow *flow) {
    for (int i = 0; i < particles->count; i++) {
        sr_vec3 from = sr_add(sr_texel_point(particles->on_cpu[i]), particles->origin), to = from;
        sr_flow_advect(flow, &to, 1);
        particles->on_cpu[i] =
            sr_texel(sr_sub(to, particles->origin), sr_distance(from, to) / flow->time_step);
    }
    upload(&particles->before, 0, particles->count, particles->on_cpu);
}

static void advect_on_gpu(sr_particles *particles, const sr_flow *flow) {
    const sr_field *field = flow->after;
    sr_field_texture_upload(&particles->field, flow, particles->origin);
    glUseProgram(particles->advect.id);
    glUniform3iv(particles->advect.fields, 2, particles->field.fields[0]);
    // Rounded up, so that no particle ends below the floor.
    float floor = nextafterf((float)(field->floor - particles->origin.y), INFINITY);
    glUniform4f(particles->advect.settings, (float)flow->time_step, flow->follows_swirl,
                field->has_floor, floor);

    // In a dense enough tangle, a particle opens every arc.
    double work = (field->has_floor ? 2 : 1) * (particles->field.texel_count + 1.0);
    int batch = (int)sr_clamp(MOST_WORK_IN_DRAW / work, 4096, SR_MAX_PARTICLES);
    glBindVertexArray(particles->now.vertex_array);
    for (int first = 0; first < particles->count; first += batch) {
        if (first > 0) glFlush();
        sr_feed_back(particles->before.buffer, first, first,
                     sr_min_int(batch, particles->count - first));
    }
    glBindVertexArray(0);
}

void sr_particles_advect(sr_particles *particles, const sr_flow *flow) {
    if (particles->count == 0) return;
    if (particles->uses_cpu) advect_on_cpu(particles, flow);
    else advect_on_gpu(particles, flow);
    sr_particle_state advanced = particles->before;
    particles->before = particles->now;
    particles->now = advanced;
    particles->now.is_texture_stale = true;
}
