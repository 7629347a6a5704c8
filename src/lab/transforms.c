// The closed transforms of one polygon, and the permutability of two of them.
#include "kept.h"
#include "polygon.h"

// A construction that misses by more than this is explained, not drawn.
static const double TOLERANCE = 1e-6;

static const sr_darboux FIRST = {0.8, 0.6};

// On the unit circle, so that with r = 0 the transforms are rotations, which meet at l = 2.
// The edges are unequal, and sliders can reach their lengths.
static void start(sr_lab *lab) {
    const double edges[] = {0.5, 0.8, 0.6, 0.9, 0.5, 0.7, 0.9, 0.6};
    double angle = 0;
    lab->polygon.count = 9;
    for (int i = 0; i < lab->polygon.count; i++) {
        lab->polygon.points[i] = (sr_vec3){cos(angle), 0, -sin(angle)};
        if (i < 8) angle += 2 * asin(edges[i] / 2);
    }
}

static sr_polygon transformed(const sr_polygon *polygon, sr_darboux darboux, sr_branch branch) {
    sr_polygon result = {.count = polygon->count};
    sr_darboux_transform(polygon->points, polygon->count, darboux, branch, result.points);
    return result;
}

static double gap_between(const sr_polygon *a, const sr_polygon *b) {
    double gap = 0;
    for (int i = 0; i < a->count; i++) gap = sr_max(gap, sr_distance(a->points[i], b->points[i]));
    return gap;
}

// The mean turn of the vertices about the polygon's axis, in radians.
static double slide(const sr_polygon *before, const sr_polygon *after) {
    double sum = 0;
    for (int i = 0; i < before->count; i++) {
        sr_vec3 from = before->points[i], to = after->points[i];
        sum += atan2(sr_cross(from, to).y, from.x * to.x + from.z * to.z);
    }
    return sum / before->count;
}

static bool closes(const sr_polygon *before, const sr_polygon *after) {
    return sr_polygon_is_sound(after->points, after->count) &&
           sr_largest_edge_change(before, after) < TOLERANCE;
}

static bool has_edge_of_length(const sr_polygon *polygon, double length) {
    for (int i = 0; i < polygon->count; i++) {
        if (fabs(sr_norm(sr_polygon_edge(polygon->points, polygon->count, i)) - length) < TOLERANCE)
            return true;
    }
    return false;
}

static void draw_transform(sr_figure *figure, const sr_polygon *from, const sr_polygon *to,
                           sr_role role, sr_role rungs) {
    sr_figure_rungs(figure, from->points, to->points, from->count, rungs);
    sr_figure_polygon(figure, to->points, to->count, role);
}

static void read_before_and_after(sr_figure *figure, const sr_polygon *before,
                                  const sr_polygon *after) {
    sr_figure_reading(figure, "lengthBefore", sr_polygon_length(before->points, before->count));
    sr_figure_reading(figure, "lengthAfter", sr_polygon_length(after->points, after->count));
    sr_figure_reading(figure, "edgeChange", sr_largest_edge_change(before, after));
    sr_figure_reading(figure, "areaBefore",
                      sr_norm(sr_polygon_area(before->points, before->count)));
    sr_figure_reading(figure, "areaAfter", sr_norm(sr_polygon_area(after->points, after->count)));
    sr_figure_reading(figure, "areaChange", sr_area_change(before, after));
    sr_figure_reading(figure, "realBefore", sr_trace_of(before).re);
    sr_figure_reading(figure, "realAfter", sr_trace_of(after).re);
    sr_figure_reading(figure, "imaginaryBefore", sr_trace_of(before).im);
    sr_figure_reading(figure, "imaginaryAfter", sr_trace_of(after).im);
}

static void show_transform(const sr_lab *lab, sr_figure *figure) {
    const sr_polygon *polygon = &lab->polygon;
    sr_darboux darboux = {lab->settings[0], lab->settings[1]};
    sr_polygon first = transformed(polygon, darboux, SR_BRANCH_ATTRACTING);
    sr_polygon second = transformed(polygon, darboux, SR_BRANCH_REPELLING), twice = *polygon;
    sr_darboux_double(twice.points, twice.count, darboux, twice.points);

    bool is_singular = darboux.r == 0 && has_edge_of_length(polygon, darboux.l);
    if (is_singular) figure->remark = "edge";
    else if (gap_between(&first, &second) < 1e-3) figure->remark = "coincide";
    else if (darboux.r == 0) figure->remark = "untwisted";

    bool shows_double = lab->settings[2] != 0;
    if (!closes(polygon, &first)) {
        figure->remark = is_singular ? figure->remark : "open";
    } else {
        draw_transform(figure, polygon, &first, SR_ROLE_FIRST, SR_ROLE_FIRST_RUNG);
        if (shows_double) draw_transform(figure, &first, &twice, SR_ROLE_RESULT, SR_ROLE_GUIDE);
        else if (closes(polygon, &second))
            draw_transform(figure, polygon, &second, SR_ROLE_SECOND, SR_ROLE_SECOND_RUNG);
        read_before_and_after(figure, polygon, shows_double ? &twice : &first);
        sr_figure_reading(figure, "singleSlide", slide(polygon, &first));
        sr_figure_reading(figure, "doubleSlide", slide(polygon, &twice));
    }
    sr_figure_polygon(figure, polygon->points, polygon->count, SR_ROLE_SUBJECT);
}

const sr_experiment SR_TRANSFORM = {.start = start, .show = show_transform};

// Of a polygon's two closed transforms, the one that is nearer to `aim`.
static sr_polygon transform_toward(const sr_polygon *polygon, sr_darboux darboux,
                                   const sr_polygon *aim) {
    sr_polygon a = transformed(polygon, darboux, SR_BRANCH_ATTRACTING);
    sr_polygon b = transformed(polygon, darboux, SR_BRANCH_REPELLING);
    return gap_between(&a, aim) <= gap_between(&b, aim) ? a : b;
}

static void show_permutability(const sr_lab *lab, sr_figure *figure) {
    const sr_polygon *polygon = &lab->polygon;
    sr_darboux darboux = {lab->settings[0], lab->settings[1]};
    sr_polygon first = transformed(polygon, FIRST, SR_BRANCH_ATTRACTING);
    sr_polygon second = transformed(polygon, darboux, SR_BRANCH_ATTRACTING), formula = *polygon;
    sr_darboux_permute(polygon->points, polygon->count, first.points, FIRST, second.points, darboux,
                       formula.points);
    sr_polygon one_two = transform_toward(&first, darboux, &formula);
    sr_polygon two_one = transform_toward(&second, FIRST, &formula);

    draw_transform(figure, polygon, &first, SR_ROLE_FIRST, SR_ROLE_FIRST_RUNG);
    if (gap_between(&first, &second) < TOLERANCE) {
        figure->remark = "same";
    } else if (!closes(polygon, &second) || !closes(polygon, &one_two) ||
               !closes(polygon, &formula)) {
        figure->remark = "open";
    } else {
        draw_transform(figure, polygon, &second, SR_ROLE_SECOND, SR_ROLE_SECOND_RUNG);
        sr_figure_rungs(figure, first.points, one_two.points, polygon->count, SR_ROLE_SECOND_RUNG);
        draw_transform(figure, &second, &two_one, SR_ROLE_RESULT, SR_ROLE_FIRST_RUNG);
        sr_figure_reading(figure, "orderGap", gap_between(&one_two, &two_one));
        sr_figure_reading(figure, "formulaGap", gap_between(&one_two, &formula));
    }
    sr_figure_polygon(figure, polygon->points, polygon->count, SR_ROLE_SUBJECT);
}

const sr_experiment SR_PERMUTABILITY = {.start = start, .show = show_permutability};
