#include "figure.h"

#include <assert.h>
#include <string.h>

sr_vec3 *sr_figure_polygon(sr_figure *figure, const sr_vec3 *points, int count, sr_role role) {
    assert(figure->line_count < SR_FIGURE_LINES && figure->point_count + count <= SR_FIGURE_POINTS);
    sr_vec3 *copy = figure->points + figure->point_count;
    figure->lines[figure->line_count++] = (sr_figure_line){figure->point_count, count, role};
    figure->point_count += count;
    return memcpy(copy, points, (size_t)count * sizeof *points);
}

void sr_figure_segment(sr_figure *figure, sr_vec3 start, sr_vec3 end, sr_role role) {
    sr_figure_polygon(figure, (sr_vec3[]){start, end}, 2, role);
}

void sr_figure_rungs(sr_figure *figure, const sr_vec3 *from, const sr_vec3 *to, int count,
                     sr_role role) {
    for (int i = 0; i < count; i++) sr_figure_segment(figure, from[i], to[i], role);
}

void sr_figure_reading(sr_figure *figure, const char *name, double value) {
    assert(figure->reading_count < SR_FIGURE_READINGS);
    figure->readings[figure->reading_count++] = (sr_reading){name, value};
}
