#include "polygon.h"

sr_edge_lengths sr_polygon_edge_lengths(const sr_vec3 *points, int count) {
    sr_edge_lengths lengths = {.shortest = INFINITY};
    for (int i = 0; i < count; i++) {
        double length = sr_norm(sr_polygon_edge(points, count, i));
        lengths.shortest = sr_min(lengths.shortest, length);
        lengths.longest = sr_max(lengths.longest, length);
        lengths.total += length;
    }
    return lengths;
}

double sr_polygon_length(const sr_vec3 *points, int count) {
    return sr_polygon_edge_lengths(points, count).total;
}

sr_vec3 sr_polygon_area(const sr_vec3 *points, int count) {
    sr_vec3 twice = {0};
    // A fan from the first vertex keeps its precision far from the origin.
    for (int i = 1; i + 1 < count; i++) {
        twice =
            sr_add(twice, sr_cross(sr_sub(points[i], points[0]), sr_sub(points[i + 1], points[0])));
    }
    return sr_scale(0.5, twice);
}

sr_vec3 sr_polygon_center(const sr_vec3 *points, int count) {
    sr_vec3 sum = {0};
    for (int i = 0; i < count; i++) sum = sr_add(sum, points[i]);
    return sr_scale(1.0 / count, sum);
}

bool sr_polygon_is_sound(const sr_vec3 *points, int count) {
    for (int i = 0; i < count; i++) {
        if (!(sr_norm_squared(points[i]) < 1e24)) return false;
    }
    return true;
}

void sr_polygon_translate(sr_vec3 *points, int count, sr_vec3 shift) {
    for (int i = 0; i < count; i++) points[i] = sr_add(points[i], shift);
}

// dγ/ds at a vertex, from the parabola through it and its neighbours.
static sr_vec3 tangent_at(const sr_vec3 *points, int count, int index) {
    sr_vec3 before = sr_polygon_edge(points, count, sr_previous(index, count));
    sr_vec3 after = sr_polygon_edge(points, count, index);
    double span = sr_norm(before) + sr_norm(after);
    if (span == 0) return (sr_vec3){0};
    return sr_lerp(sr_unit_or(before, before), sr_unit_or(after, after), sr_norm(before) / span);
}

// The cubic Hermite curve over an edge, for t from 0 to 1.
static sr_vec3 point_on_edge(const sr_vec3 *points, int count, int index, double t) {
    sr_vec3 edge = sr_polygon_edge(points, count, index);
    double length = sr_norm(edge);
    sr_vec3 point = sr_add_scaled(points[index], t * t * (3 - 2 * t), edge);
    point = sr_add_scaled(point, length * t * (1 - t) * (1 - t), tangent_at(points, count, index));
    return sr_add_scaled(point, -length * t * t * (1 - t),
                         tangent_at(points, count, sr_next(index, count)));
}

void sr_polygon_resample(const sr_vec3 *points, int count, sr_vec3 *result, int result_count) {
    double spacing = sr_polygon_length(points, count) / result_count;
    int edge = 0;
    double edge_start = 0;
    double edge_length = sr_norm(sr_polygon_edge(points, count, 0));
    for (int i = 0; i < result_count; i++) {
        while (edge + 1 < count && edge_start + edge_length <= i * spacing) {
            edge_start += edge_length;
            edge_length = sr_norm(sr_polygon_edge(points, count, ++edge));
        }
        double t = edge_length > 0 ? (i * spacing - edge_start) / edge_length : 0;
        result[i] = point_on_edge(points, count, edge, t);
    }
}

// Moving γᵢ by δγᵢ adds δγᵢ × tᵢ to the area, where tᵢ = (γᵢ₊₁ − γᵢ₋₁) / 2. The least displacement
// has the form δγᵢ = tᵢ × λ, and adds M λ with M = Σ (|tᵢ|² I − tᵢ tᵢᵀ). This solves for λ.
static sr_vec3 area_multiplier(const sr_vec3 *points, int count, sr_vec3 missing) {
    sr_vec3 x = {0}, y = {0}, z = {0}; // the rows of M
    for (int i = 0; i < count; i++) {
        sr_vec3 t = sr_scale(0.5, sr_sub(points[sr_next(i, count)], points[sr_previous(i, count)]));
        // The excess over |t|² keeps M regular on a polygon folded flat onto a line.
        double diagonal = 1.0001 * sr_norm_squared(t);
        x = sr_add(x, sr_add_scaled((sr_vec3){diagonal, 0, 0}, -t.x, t));
        y = sr_add(y, sr_add_scaled((sr_vec3){0, diagonal, 0}, -t.y, t));
        z = sr_add(z, sr_add_scaled((sr_vec3){0, 0, diagonal}, -t.z, t));
    }
    double determinant = sr_dot(x, sr_cross(y, z));
    if (!(determinant > 0)) return (sr_vec3){0};
    sr_vec3 cofactors = {sr_dot(missing, sr_cross(y, z)), sr_dot(missing, sr_cross(z, x)),
                         sr_dot(missing, sr_cross(x, y))};
    return sr_scale(1 / determinant, cofactors);
}

void sr_polygon_set_area(sr_vec3 *points, int count, sr_vec3 area) {
    // The area is quadratic in the displacement, so this is Newton's method.
    for (int iteration = 0; iteration < 3; iteration++) {
        sr_vec3 lambda =
            area_multiplier(points, count, sr_sub(area, sr_polygon_area(points, count)));
        // Beyond half an edge the linear model means nothing.
        lambda = sr_scale(0.5 / sr_max(0.5, sr_norm(lambda)), lambda);
        sr_vec3 first = points[0];
        sr_vec3 before = points[count - 1];
        for (int i = 0; i < count; i++) {
            sr_vec3 t = sr_scale(0.5, sr_sub(i + 1 < count ? points[i + 1] : first, before));
            before = points[i];
            points[i] = sr_add(points[i], sr_cross(t, lambda));
        }
    }
}
