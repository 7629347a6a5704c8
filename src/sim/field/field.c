#include "field.h"

#include "arc_tree.h"
#include "polygon.h"

// Below this many edges, building and walking the trees costs more than it saves.
enum { FEWEST_EDGES_FOR_ARCS = 256 };

void sr_field_build(sr_field *field, const sr_tangle *tangle, const sr_vec3 *vertices,
                    const sr_world_def *def) {
    field->source_count = tangle->loop_count;
    field->arc_count = 0;
    field->has_floor = def->has_floor;
    field->floor = def->floor;
    for (int i = 0; i < tangle->loop_count; i++) {
        const sr_loop *loop = &tangle->loops[i];
        const sr_vec3 *points = vertices + loop->first;
        sr_vec3 origin = sr_polygon_center(points, loop->count);
        // A filament that has blown up must not take the others with it.
        bool is_sound = sr_polygon_is_sound(points, loop->count);
        field->sources[i] = (sr_source){
            .origin = is_sound ? origin : (sr_vec3){0},
            .weight = (float)(sr_loop_strength(loop) / (4 * SR_PI)),
            .thickness_squared = (float)sr_square(loop->thickness),
            .first_edge = loop->first,
            .edge_count = loop->count,
        };
        sr_float3 start = sr_round(sr_sub(points[0], origin));
        for (int j = 0; j < loop->count; j++) {
            sr_float3 end = sr_round(sr_sub(points[sr_next(j, loop->count)], origin));
            field->edges[loop->first + j] = is_sound ? sr_chord_between(start, end) : (sr_chord){0};
            start = end;
        }
    }
    if (!def->sum_directly && tangle->vertex_count >= FEWEST_EDGES_FOR_ARCS) {
        sr_field_build_arcs(field, def->tolerance);
    }
}
