// What a picture shows, and how it looks.
#pragma once

#include "sphere.h"

#include <stdbool.h>

// The tangent of half the field of view, across the picture's shorter side.
#define SR_HALF_VIEW 0.32

enum { SR_MAX_COLORS = 8 };

typedef enum sr_style { SR_STYLE_SMOKE, SR_STYLE_INK, SR_STYLE_GLOW } sr_style;

typedef struct sr_look {
    sr_style style;
    int colors[SR_MAX_COLORS], color_count; // 0xRRGGBB, in sRGB
    int background;
    bool is_transparent;
    double density;
    double light_azimuth;   // from behind the camera, toward its right
    double light_elevation; // above the horizon
    double light_strength;
    bool shows_filaments;
} sr_look;

typedef struct sr_view {
    sr_vec3 eye, target;
    int width, height;
    double pixel_ratio;
    double time;
    sr_sphere ball;        // of radius zero if there is none
    double blend;          // 0 draws the flakes as they were a step ago, 1 as they are
    double ground;         // its height
    double stage;          // the least radius that the shadows cover
    double hottest_motion; // the distance in a step that glows hottest
    bool is_unlit;         // for benchmarks: the smoke's own passes alone, in flat colour
} sr_view;
