// The uniform block of shaders/frame.glsl, in its std140 layout.
#pragma once

#include "view.h"

#include <cglm/types.h>

typedef struct sr_frame {
    mat4 view_projection, to_ray, to_light, to_eye;
    vec4 ball;
    vec4 levels[3];
    vec2 sums_size;
    int has_levels, padding;
    vec3 eye;
    float blend;
    vec3 to_lamp;
    float lamp_strength;
    vec3 background;
    float opacity;
    vec3 target;
    float ground;
    float view_distance, focal_length, hottest_motion;
    int style;
    float storage_scale;
    int is_lit;
    float density;
    unsigned color_count;
    vec4 colors[SR_MAX_COLORS];
} sr_frame;

// Positions in the frame are relative to `origin`.
void sr_frame_fill(sr_frame *frame, const sr_view *view, const sr_look *look, sr_vec3 origin);
