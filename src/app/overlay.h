// Lines that the page has asked for, kept from picture to picture.
#pragma once

#include "strokes.h"

enum { SR_MAX_OVERLAY_LINES = 2048 };

typedef struct sr_overlay_line {
    sr_vec3 start, end;
    sr_pen pen;
} sr_overlay_line;

typedef struct sr_overlay {
    int count;
    sr_overlay_line lines[SR_MAX_OVERLAY_LINES];
} sr_overlay;

void sr_overlay_add(sr_overlay *overlay, const sr_vec3 *points, int count, bool is_closed,
                    sr_pen pen);
void sr_overlay_stroke(const sr_overlay *overlay, sr_strokes *strokes);
