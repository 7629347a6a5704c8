#include "renderer.h"

#include "frame.h"
#include "shaders.h"

#include <stdlib.h>

// Longer draws are split, so that none can trip a driver's watchdog.
enum { MOST_VERTICES_IN_DRAW = 3 << 17 };

// The volumes need far fewer flakes than the picture.
enum { FEWEST_SAMPLES = 16384, MOST_SAMPLES = 131072 };

// What the passes of one picture share.
typedef struct pass {
    sr_renderer *renderer;
    const sr_view *view;
    int flake_count;
    GLenum format;   // of sums
    double fineness; // of the volumes: 1 at the fewest samples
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
    r->splat = sr_program_create(SR_SPLAT_VERT, SR_SPLAT_FRAG);
    r->backdrop = sr_program_create(SR_SCREEN_VERT, SR_BACKDROP_FRAG);
    r->picture = sr_program_create(SR_SCREEN_VERT, SR_PICTURE_FRAG);
    glGenBuffers(1, &r->frame_buffer);
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, r->frame_buffer);
    glBufferData(GL_UNIFORM_BUFFER, sizeof(sr_frame), NULL, GL_DYNAMIC_DRAW);
    if (sr_strokes_init(&r->strokes) && r->deposit.id && r->accumulate.id && r->splat.id &&
        r->backdrop.id && r->picture.id)
        return r;
    sr_renderer_destroy(r);
    return NULL;
}

void sr_renderer_destroy(sr_renderer *r) {
    if (!r) return;
    const sr_program programs[] = {r->deposit, r->accumulate, r->splat, r->backdrop, r->picture};
    sr_target *targets[] = {&r->light.deposits, &r->light.depths, &r->eye.deposits,
                            &r->eye.depths,     &r->sums,         &r->studio};
    for (size_t i = 0; i < sizeof programs / sizeof *programs; i++) glDeleteProgram(programs[i].id);
    for (size_t i = 0; i < sizeof targets / sizeof(sr_target *); i++) sr_target_destroy(targets[i]);
    glDeleteBuffers(1, &r->frame_buffer);
    sr_strokes_release(&r->strokes);
    free(r);
}

static void add_up(GLenum mode, int count) {
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    for (int first = 0; first < count; first += MOST_VERTICES_IN_DRAW) {
        if (first > 0) glFlush();
        glDrawArrays(mode, first, sr_min_int(MOST_VERTICES_IN_DRAW, count - first));
    }
    glDisable(GL_BLEND);
}

static void fill_target(const sr_program *program) {
    glUseProgram(program->id);
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

static void draw_volume(const pass *p, sr_volume *volume, sr_unit_name unit, int tile, int samples,
                        mat4 to_volume) {
    const sr_program *program = &p->renderer->deposit;
    float point = fminf(5, p->renderer->largest_point);
    sr_target_begin(&volume->deposits,
                    (sr_target_def){4 * tile, 4 * tile, SR_DEPOSIT_TEXTURE, {p->format}});
    glUseProgram(program->id);
    glUniformMatrix4fv(program->to_volume, 1, GL_FALSE, to_volume[0]);
    glUniform2f(program->canvas, point, point / 5 / (float)tile);
    int stride = sr_max_int(1, p->flake_count / samples);
    glUniform3i(program->slots, stride, 0, 0);
    add_up(GL_POINTS, p->flake_count / stride);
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

static void draw_flakes(const pass *p) {
    sr_renderer *r = p->renderer;
    GLenum depth_format = r->has_float_targets ? GL_R16F : GL_R8;
    sr_target_begin(&r->sums,
                    scaled_target(p->view, INFINITY, SR_SMOKE_COLOR, p->format, depth_format));
    glUseProgram(r->splat.id);
    glUniform2f(r->splat.canvas, (float)p->view->width, (float)p->view->height);
    add_up(GL_TRIANGLES, 3 * p->flake_count);
}

void sr_renderer_draw(sr_renderer *r, const sr_flakes *flakes, const sr_view *view,
                      const sr_look *look) {
    pass p = {r, view, sr_flakes_count(flakes),
              .format = r->has_float_targets ? GL_RGBA16F : GL_RGBA8};
    int samples = (int)sr_clamp(p.flake_count / 4.0, FEWEST_SAMPLES, MOST_SAMPLES);
    p.fineness = round(4 * cbrt((double)samples / FEWEST_SAMPLES)) / 4;

    sr_frame frame;
    sr_frame_fill(&frame, view, look, flakes->origin);
    frame.storage_scale = r->has_float_targets ? 1 : 0.2F;
    glBufferSubData(GL_UNIFORM_BUFFER, 0, sizeof frame, &frame);

    if (!view->is_unlit) {
        draw_volume(&p, &r->light, SR_LIGHT_VOLUME, (int)(96 * p.fineness), samples,
                    frame.to_light);
        draw_volume(&p, &r->eye, SR_EYE_VOLUME, (int)(64 * p.fineness), samples / 2, frame.to_eye);
    }
    draw_flakes(&p);
    if (view->is_unlit) return;
    sr_target_begin(&r->studio,
                    scaled_target(view, 128 * p.fineness, SR_BACKDROP_TEXTURE, p.format, 0));
    fill_target(&r->backdrop);

    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glViewport(0, 0, view->width, view->height);
    fill_target(&r->picture);
    sr_strokes_draw(&r->strokes, view);
}
