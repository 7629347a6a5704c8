#include "vtk_cells.h"

bool sr_read_vtk_points(sr_graph *graph, sr_values *values, int count) {
    for (sr_vec3 point; count > 0; count--) {
        if (!sr_take_point(values, &point) || !sr_graph_add_vertex(graph, point)) return false;
    }
    return true;
}

// A curved cell lists its two ends first, and then the points between them.
static bool read_path(sr_graph *graph, sr_cells *cells, int size, bool is_face, bool is_curved) {
    sr_values *values = &cells->connectivity;
    int far_end = -1, points = graph->vertex_count - cells->first_point;
    sr_graph_begin_path(graph, is_face);
    for (int i = 0; i < size; i++) {
        int point = 0;
        if (!sr_take_whole(values, "a point's number", 0, &point)) return false;
        if (point >= points) {
            return sr_fail(graph->curves, sr_line_of(values),
                           "expected one of the %d points, but got %d", points, point);
        }
        if (is_curved && i == 1) far_end = cells->first_point + point;
        else if (!sr_graph_visit(graph, cells->first_point + point, sr_line_of(values)))
            return false;
    }
    if (far_end >= 0 && !sr_graph_visit(graph, far_end, sr_line_of(values))) return false;
    return sr_graph_end_path(graph, sr_line_of(values));
}

static bool read_cell(sr_graph *graph, sr_cells *cells, int type, int size) {
    switch (type) {
    case SR_CELL_EMPTY:
    case SR_CELL_VERTEX:
    case SR_CELL_POLY_VERTEX: return sr_skip_values(&cells->connectivity, "a point's number", size);
    case SR_CELL_LINE:
    case SR_CELL_POLY_LINE: return read_path(graph, cells, size, false, false);
    case SR_CELL_QUADRATIC_EDGE:
    case SR_CELL_CUBIC_LINE:
    case SR_CELL_LAGRANGE_CURVE: return read_path(graph, cells, size, false, true);
    case SR_CELL_TRIANGLE:
    case SR_CELL_POLYGON:
    case SR_CELL_QUAD: return read_path(graph, cells, size, true, false);
    case SR_CELL_TRIANGLE_STRIP:
        return sr_fail(graph->curves, sr_line_of(&cells->connectivity),
                       "expected a curve, but this is a surface mesh of triangle strips: "
                       "save the lines, without a Tube or Ribbon filter");
    default:
        return sr_fail(graph->curves, sr_line_of(&cells->connectivity),
                       "expected a curve, but this is a mesh with cells of VTK's type %d: "
                       "extract the lines, and save those",
                       type);
    }
}

static bool take_size(sr_cells *cells, int *size) {
    if (!cells->has_offsets) {
        cells->used++;
        return sr_take_whole(&cells->connectivity, "a cell's number of points", 0, size);
    }
    if (!sr_take_whole(&cells->offsets, "an offset, no less than the last", cells->used, size))
        return false;
    *size -= cells->used;
    return true;
}

bool sr_read_vtk_cells(sr_graph *graph, sr_cells *cells) {
    for (int i = 0; i < cells->count; i++) {
        int type = cells->type, size = 0;
        if (type == SR_CELL_OF_GRID && !sr_take_whole(&cells->types, "a cell's type", 0, &type))
            return false;
        if (!take_size(cells, &size) || !read_cell(graph, cells, type, size)) return false;
        cells->used += size;
    }
    return true;
}
