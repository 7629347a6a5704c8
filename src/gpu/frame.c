#include "frame.h"

#include "vec3.h"

#include <cglm/affine.h>
#include <cglm/cam.h>

// From 0xRRGGBB in sRGB.
static void linear_color(uint32_t color, vec3 linear) {
    for (unsigned i = 0; i < 3; i++) {
        float value = (float)(color >> (16 - 8 * i) & 0xffU) / 255;
        linear[i] = value < 0.04045F ? value / 12.92F : powf((value + 0.055F) / 1.055F, 2.4F);
    }
}

static void narrow(sr_vec3 v, vec3 result) {
    glm_vec3_copy((vec3){(float)v.x, (float)v.y, (float)v.z}, result);
}

// Takes x and y from a projection, and z from the view's depth between `near` and `far`, to 0…1.
static void to_volume(mat4 projection, mat4 view, float near, float far, mat4 result) {
    glm_mat4_mul(projection, view, result);
    for (int column = 0; column < 4; column++) {
        for (int row = 0; row < 2; row++)
            result[column][row] = (result[column][row] + result[column][3]) / 2;
        result[column][2] = (-view[column][2] - (column == 3 ? near : 0)) / (far - near);
    }
}

// The lamp turns with the camera, as in a studio where the subject is on a turntable.
static sr_vec3 lamp_direction(const sr_view *view, const sr_look *look) {
    double azimuth =
        atan2(view->eye.x - view->target.x, view->eye.z - view->target.z) + look->light_azimuth;
    double elevation = sr_clamp(look->light_elevation, -1.55, 1.55);
    return (sr_vec3){cos(elevation) * sin(azimuth), sin(elevation), cos(elevation) * cos(azimuth)};
}

void sr_frame_fill(sr_frame *frame, const sr_view *view, const sr_look *look, sr_vec3 origin) {
    float distance = (float)sr_distance(view->eye, view->target);
    float aspect = (float)view->width / (float)view->height;
    float half_height = (float)SR_HALF_VIEW / glm_min(1, aspect);
    *frame = (sr_frame){
        .blend = (float)view->blend,
        .lamp_strength = (float)look->light_strength,
        .opacity = look->is_transparent ? 0 : 1,
        .ground = (float)(view->ground - origin.y),
        .view_distance = distance,
        .focal_length = 0.5F / half_height,
        .hottest_motion = (float)view->hottest_motion,
        .style = (int)look->style,
        .is_lit = !view->is_unlit,
        .density = (float)look->density,
        .color_count = (unsigned)look->color_count,
    };
    narrow(sr_sub(view->eye, origin), frame->eye);
    narrow(sr_sub(view->target, origin), frame->target);
    narrow(sr_sub(view->ball.center, origin), frame->ball);
    frame->ball[3] = (float)view->ball.radius;
    narrow(lamp_direction(view, look), frame->to_lamp);
    linear_color((uint32_t)look->background, frame->background);
    for (int i = 0; i < look->color_count; i++)
        linear_color((uint32_t)look->colors[i], frame->colors[i]);

    mat4 camera, projection;
    vec3 forward;
    narrow(sr_unit(sr_sub(view->target, view->eye)), forward);
    glm_look(frame->eye, forward, GLM_YUP, camera);
    glm_perspective(2 * atanf(half_height), aspect, 0.02F * distance, 1e3F * distance, projection);
    glm_mat4_mul(projection, camera, frame->view_projection);
    glm_mat4_transpose_to(camera, frame->to_ray);
    glm_scale(frame->to_ray, (vec3){half_height * aspect, half_height, -1});
    glm_vec4_zero(frame->to_ray[3]);

    // Wider than the picture, because a volume fades toward its sides.
    float radius = glm_max(0.6F * distance, (float)view->stage);
    glm_perspective(2 * atanf(1.25F * half_height), aspect, 1, 2, projection);
    to_volume(projection, camera, distance - radius, distance + radius, frame->to_eye);

    glm_vec3_negate_to(frame->to_lamp, forward);
    glm_look(frame->target, forward, GLM_YUP, camera);
    glm_ortho(-radius, radius, -radius, radius, 0, 1, projection);
    to_volume(projection, camera, -0.8F * radius, 0.8F * radius, frame->to_light);
}
