#include "overlay.h"

#include "polygon.h"

void sr_overlay_add(sr_overlay *overlay, const sr_vec3 *points, int count, bool is_closed,
                    sr_pen pen) {
    for (int i = 0; i < count && overlay->count < SR_MAX_OVERLAY_LINES; i++) {
        // An open line starts with a line of no length, which gives its first point a dot.
        sr_vec3 start = points[is_closed || i > 0 ? sr_previous(i, count) : 0];
        overlay->lines[overlay->count++] = (sr_overlay_line){start, points[i], pen};
    }
}

void sr_overlay_stroke(const sr_overlay *overlay, sr_strokes *strokes) {
    for (int i = 0; i < overlay->count; i++) {
        const sr_overlay_line *line = &overlay->lines[i];
        sr_stroke_line(strokes, line->start, line->end, line->pen);
    }
}
