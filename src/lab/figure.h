// What an experiment shows: lines, named numbers, and a remark. The page has the words and colours.
#pragma once

#include "smokering.h"

enum { SR_FIGURE_POINTS = 2048, SR_FIGURE_LINES = 256, SR_FIGURE_READINGS = 16 };

typedef enum sr_role {
    SR_ROLE_SUBJECT,
    SR_ROLE_FIRST,
    SR_ROLE_SECOND,
    SR_ROLE_RESULT,
    SR_ROLE_FIRST_RUNG,
    SR_ROLE_SECOND_RUNG,
    SR_ROLE_GUIDE,
} sr_role;

typedef struct sr_figure_line {
    int first, count; // of points; more than two are closed
    sr_role role;
} sr_figure_line;

typedef struct sr_reading {
    const char *name;
    double value;
} sr_reading;

typedef struct sr_figure {
    int point_count, line_count, reading_count;
    sr_vec3 points[SR_FIGURE_POINTS];
    sr_figure_line lines[SR_FIGURE_LINES];
    sr_reading readings[SR_FIGURE_READINGS];
    const char *remark; // its name, or NULL
} sr_figure;

// Returns the figure's copy of the points.
sr_vec3 *sr_figure_polygon(sr_figure *figure, const sr_vec3 *points, int count, sr_role role);
void sr_figure_segment(sr_figure *figure, sr_vec3 start, sr_vec3 end, sr_role role);
// Joins each vertex of one polygon to the same vertex of another.
void sr_figure_rungs(sr_figure *figure, const sr_vec3 *from, const sr_vec3 *to, int count,
                     sr_role role);
void sr_figure_reading(sr_figure *figure, const char *name, double value);
