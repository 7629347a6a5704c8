#include "renderer.h"

#include "frame.h"
#include "shaders.h"

#include <stdlib.h>

// Longer draws are split, so that none can trip a driver's watchdog. It is even, as strips need.
enum { MOST_VERTICES_IN_DRAW = 1 << 19 };

// The soft passes need far fewer particles than the veils, and the volumes fewer still.
enum { FEWEST_SAMPLES = 16384, MOST_SAMPLES = 65536, FEWEST_IN_PUFF = 1024 };

// What the passes of one picture share.
typedef struct pass {
    sr_renderer *renderer;
    const sr_smoke *smoke;
    const sr_view *view;
    const sr_look *look;
    GLenum format; // of sums
    int samples;
    double fineness; // 1 at the fewest samples, 2 at the most
} pass;

sr_renderer *sr_renderer_create(bool has_float_targets) {
    sr_renderer *r = calloc(1, sizeof *r);
    if (!r) return NULL;
    r->has_float_targets = has_float_targets;
    float point_range[2] = {1, 1};
    glGetFloatv(GL_ALIASED_POINT_SIZE_RANGE, point_range);
    r->largest_point = fminf(point_range[1], 64);
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &r->largest_side);

    r->deposit = sr_program_create(SR_DEPOSIT_VERT, SR_DEPOSIT_FRAG);
    r->accumulate = sr_program_create(SR_SCREEN_VERT, SR_ACCUMULATE_FRAG);
    r->veil = sr_program_create(SR_VEIL_VERT, SR_VEIL_FRAG);
    r->haze = sr_program_create(SR_HAZE_VERT, SR_HAZE_FRAG);
    r->backdrop = sr_program_create(SR_SCREEN_VERT, SR_BACKDROP_FRAG);
    r->picture = sr_program_create(SR_SCREEN_VERT, SR_PICTURE_FRAG);
    glGenBuffers(1, &r->frame_buffer);
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, r->frame_buffer);
    glBufferData(GL_UNIFORM_BUFFER, sizeof(sr_frame), NULL, GL_DYNAMIC_DRAW);
    if (sr_strokes_init(&r->strokes) && r->deposit.id && r->accumulate.id && r->veil.id &&
        r->haze.id && r->backdrop.id && r->picture.id)
        return r;
    sr_renderer_destroy(r);
    return NULL;
}

void sr_renderer_destroy(sr_renderer *r) {
    if (!r) return;
    const sr_program programs[] = {r->deposit, r->accumulate, r->veil,
                                   r->haze,    r->backdrop,   r->picture};
    sr_target *targets[] = {&r->light.deposits, &r->light.depths, &r->eye.deposits, &r->eye.depths,
                            &r->veils,          &r->hazes,        &r->studio};
    for (size_t i = 0; i < sizeof programs / sizeof *programs; i++) glDeleteProgram(programs[i].id);
    for (size_t i = 0; i < sizeof targets / sizeof(sr_target *); i++) sr_target_destroy(targets[i]);
    glDeleteBuffers(1, &r->frame_buffer);
    sr_strokes_release(&r->strokes);
    free(r);
}

static void draw_in_parts(GLenum mode, int count) {
    int overlap = mode == GL_TRIANGLE_STRIP ? 2 : 0;
    for (int first = 0; first + overlap < count; first += MOST_VERTICES_IN_DRAW) {
        if (first > 0) glFlush();
        glDrawArrays(mode, first, sr_min_int(MOST_VERTICES_IN_DRAW + overlap, count - first));
    }
}

typedef enum part { VEILS, HAZE, DUST, DEPOSITS } part;

static void draw_puff(const pass *p, const sr_program *program, const sr_puff *puff, part what) {
    sr_grid grid = puff->grid;
    bool is_dust = grid.columns == 0;
    double opacity = sr_puff_opacity(puff, p->view->time);
    if (opacity == 0 || (what != DEPOSITS && is_dust != (what == DUST))) return;

    int count = is_dust ? grid.count : grid.columns * grid.rows;
    int stride = p->smoke->particles.count / p->samples * (what == DEPOSITS ? 2 : 1);
    stride = what == DUST ? 1 : sr_max_int(1, sr_min_int(stride, count / FEWEST_IN_PUFF));
    if (!is_dust) stride = sr_max_int(1, sr_min_int(stride, grid.rows / 16));
    int samples = is_dust ? count / stride : grid.columns * (grid.rows / stride);
    // Splats overlap by about as much at any count.
    double grain = is_dust ? sr_min(0.03, 1.5 / sqrt(samples)) : 0.75 / cbrt(samples);

    vec3 color;
    sr_linear_color(sr_color_of(p->look, puff->tag), color);
    glUniform4i(program->grid, grid.first, grid.count, grid.columns, grid.rows);
    glUniform4f(program->tint, color[0], color[1], color[2],
                (float)(puff->mass * p->look->density * opacity / count));
    glUniform4f(program->shape, (float)puff->size, (float)puff->seed, (float)stride,
                (float)(grain * puff->size));
    if (what == VEILS) draw_in_parts(GL_TRIANGLE_STRIP, grid.columns * (2 * grid.rows + 2));
    else draw_in_parts(GL_POINTS, samples);
}

static void add_puffs(const pass *p, const sr_program *program, part what) {
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    for (int i = 0; i < p->smoke->puffs.count; i++)
        draw_puff(p, program, &p->smoke->puffs.items[i], what);
    glDisable(GL_BLEND);
}

static void fill_target(const sr_program *program) {
    glUseProgram(program->id);
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

static void draw_volume(const pass *p, sr_volume *volume, sr_unit_name unit, int tile,
                        mat4 to_volume) {
    const sr_program *program = &p->renderer->deposit;
    float point = fminf(5, p->renderer->largest_point);
    sr_target_begin(&volume->deposits,
                    (sr_target_def){4 * tile, 4 * tile, SR_DEPOSIT_TEXTURE, {p->format}});
    glUseProgram(program->id);
    glUniformMatrix4fv(program->to_volume, 1, GL_FALSE, to_volume[0]);
    glUniform2f(program->canvas, point, point / 5 / (float)tile);
    add_puffs(p, program, DEPOSITS);
    sr_target_begin(&volume->depths, (sr_target_def){4 * tile, 4 * tile, unit, {p->format}});
    fill_target(&p->renderer->accumulate);
}

// The picture's shape, with at most this many pixels on its shorter side.
static sr_target_def scaled_target(const sr_view *view, double side, sr_unit_name unit,
                                   GLenum format, GLenum second_format) {
    double scale = sr_min(1, side / sr_min_int(view->width, view->height));
    return (sr_target_def){(int)ceil(scale * view->width),
                           (int)ceil(scale * view->height),
                           unit,
                           {format, second_format}};
}

static void add_splats(const pass *p, const sr_target *target, part what) {
    const sr_program *program = &p->renderer->haze;
    glUseProgram(program->id);
    glUniform2f(program->canvas, (float)target->def.height, p->renderer->largest_point);
    add_puffs(p, program, what);
}

static void draw_smoke(const pass *p) {
    sr_renderer *r = p->renderer;
    GLenum depth_format = r->has_float_targets ? GL_R16F : GL_R8;
    sr_target_begin(&r->veils,
                    scaled_target(p->view, INFINITY, SR_VEIL_COLOR, p->format, depth_format));
    glUseProgram(r->veil.id);
    add_puffs(p, &r->veil, VEILS);
    add_splats(p, &r->veils, DUST);
    sr_target_begin(&r->hazes, scaled_target(p->view, 150 * p->fineness, SR_HAZE_COLOR, p->format,
                                             depth_format));
    add_splats(p, &r->hazes, HAZE);
}

void sr_renderer_draw(sr_renderer *r, sr_smoke *smoke, const sr_view *view, const sr_look *look) {
    pass p = {r, smoke, view, look, .format = r->has_float_targets ? GL_RGBA16F : GL_RGBA8};
    p.samples = (int)sr_clamp(smoke->particles.count / 8.0, FEWEST_SAMPLES, MOST_SAMPLES);
    p.fineness = round(4 * sqrt((double)p.samples / FEWEST_SAMPLES)) / 4;

    sr_frame frame;
    sr_frame_fill(&frame, view, look, smoke->particles.origin);
    frame.storage_scale = r->has_float_targets ? 1 : 0.2F;
    glBufferSubData(GL_UNIFORM_BUFFER, 0, sizeof frame, &frame);
    sr_particles_bind(&smoke->particles, view->blend < 1);

    if (!view->is_unlit) {
        draw_volume(&p, &r->light, SR_LIGHT_VOLUME, (int)(96 * p.fineness), frame.to_light);
        draw_volume(&p, &r->eye, SR_EYE_VOLUME, (int)(64 * p.fineness), frame.to_eye);
    }
    draw_smoke(&p);
    if (view->is_unlit) return;
    sr_target_begin(&r->studio,
                    scaled_target(view, 128 * p.fineness, SR_BACKDROP_TEXTURE, p.format, 0));
    fill_target(&r->backdrop);

    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glViewport(0, 0, view->width, view->height);
    fill_target(&r->picture);
    sr_strokes_draw(&r->strokes, view);
}
