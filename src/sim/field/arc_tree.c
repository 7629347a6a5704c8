#include "arc_tree.h"

// The sliver of surface between an arc and its chord.
typedef struct sliver {
    sr_vec3 area;
    sr_vec3 centroid_sum; // Σ |area| · 3 centroid over its triangles
    double unsigned_area;
} sliver;

static sliver join(sliver left, sliver right, sr_vec3 start, sr_vec3 middle, sr_vec3 end) {
    sr_vec3 area = sr_scale(0.5, sr_cross(sr_sub(middle, start), sr_sub(end, start)));
    double size = sr_norm(area);
    sr_vec3 corners = sr_add(sr_add(start, middle), end);
    return (sliver){
        .area = sr_add(sr_add(left.area, right.area), area),
        .centroid_sum = sr_add_scaled(sr_add(left.centroid_sum, right.centroid_sum), size, corners),
        .unsigned_area = left.unsigned_area + right.unsigned_area + size,
    };
}

static float distance_squared(sr_float3 a, sr_float3 b) {
    return sr_chord_between(a, b).length_squared;
}

// NOLINTNEXTLINE(misc-no-recursion): at most 14 levels deep
static sliver add_arc(sr_field *field, sr_float3 start, const sr_chord *edges, int count) {
    sr_arc *arc = &field->arcs[field->arc_count++];
    sr_float3 end = edges[count - 1].end;
    *arc = (sr_arc){.chord = sr_chord_between(start, end), .skip = field->arc_count};
    if (count == 1) return (sliver){0};

    int half = count / 2;
    sr_float3 middle = edges[half - 1].end;
    sliver left = add_arc(field, start, edges, half);
    sliver right = add_arc(field, middle, edges + half, count - half);
    sliver whole = join(left, right, sr_widen(start), sr_widen(middle), sr_widen(end));

    // At the sliver's centroid, a flat arc has no quadrupole for the dipole to miss.
    sr_vec3 center = whole.unsigned_area > 0
                         ? sr_scale(1 / (3 * whole.unsigned_area), whole.centroid_sum)
                         : sr_widen(middle);
    arc->center = sr_round(center);
    float radius_squared = distance_squared(start, arc->center);
    for (int i = 0; i < count; i++) {
        float squared = distance_squared(edges[i].end, arc->center);
        radius_squared = squared > radius_squared ? squared : radius_squared;
    }
    arc->reach_squared = (float)sr_square(field->reach) * radius_squared;
    arc->moment = sr_round(whole.area);
    arc->skip = field->arc_count;
    return whole;
}

void sr_field_build_arcs(sr_field *field, int first) {
    // Anywhere in tangles of up to 16,384 edges the error stays under 0.16 / reach³.
    field->reach = sr_max(2, cbrt(0.16 / field->tolerance));
    for (int i = first; i < field->source_count; i++) {
        sr_source *source = &field->sources[i];
        source->first_arc = field->arc_count;
        add_arc(field, sr_source_start(field, source), field->edges + source->first_edge,
                source->edge_count);
        source->arc_count = field->arc_count - source->first_arc;
    }
}
