// Legacy ASCII VTK polydata. Up to version 4.2 each cell is a count and its vertices. From 5.1
// there is one list of OFFSETS into another of CONNECTIVITY.
#include "graph.h"

static bool expect(sr_curves *curves, sr_scanner *scanner, const char *lower_case,
                   const char *expected) {
    sr_span word = sr_take_any_word(scanner);
    return sr_is_word(word, lower_case) ||
           sr_fail_on_word(curves, scanner->line_number, expected, word);
}

static bool read_points(sr_graph *graph, sr_scanner *scanner) {
    int count = 0;
    if (!sr_scan_integer(graph->curves, scanner, "the number of points", 0, &count)) return false;
    sr_take_word(scanner); // their type
    for (int i = 0; i < count; i++) {
        sr_vec3 point;
        if (!sr_scan_point(graph->curves, scanner, sr_take_any_word, &point)) return false;
        if (!sr_graph_add_vertex(graph, point)) return false;
    }
    return true;
}

static bool read_cell(sr_graph *graph, sr_scanner *scanner, int count, bool is_face) {
    sr_graph_begin_path(graph, is_face);
    for (int i = 0; i < count; i++) {
        int vertex = 0;
        if (!sr_scan_integer(graph->curves, scanner, "a point's number", 0, &vertex)) return false;
        if (!sr_graph_visit(graph, vertex, scanner->line_number)) return false;
    }
    return sr_graph_end_path(graph, scanner->line_number);
}

// `offsets` stands after the word OFFSETS. `scanner` ends up after the last cell.
static bool read_offset_cells(sr_graph *graph, sr_scanner *scanner, sr_scanner offsets, int count,
                              bool is_face) {
    sr_curves *curves = graph->curves;
    sr_take_word(&offsets); // their type
    *scanner = offsets;
    int offset = 0;
    for (int i = 0; i < count; i++) {
        if (!sr_scan_integer(curves, scanner, "an offset, no less than the last", offset, &offset))
            return false;
    }
    if (!expect(curves, scanner, "connectivity", "CONNECTIVITY")) return false;
    sr_take_word(scanner);
    for (int i = 0, last = 0; i < count; i++, last = offset) {
        sr_parse_integer(sr_take_any_word(&offsets), &offset);
        if (i == 0 && offset != 0)
            return sr_fail(curves, offsets.line_number, "expected the first offset to be 0");
        if (i > 0 && !read_cell(graph, scanner, offset - last, is_face)) return false;
    }
    return true;
}

static bool read_cells(sr_graph *graph, sr_scanner *scanner, bool is_face) {
    sr_curves *curves = graph->curves;
    int count = 0, size = 0;
    if (!sr_scan_integer(curves, scanner, "the number of cells", 0, &count) ||
        !sr_scan_integer(curves, scanner, "the size of the list of cells", 0, &size))
        return false;
    sr_scanner ahead = *scanner;
    if (sr_is_word(sr_take_any_word(&ahead), "offsets"))
        return read_offset_cells(graph, scanner, ahead, count, is_face);
    for (int i = 0; i < count; i++) {
        if (!sr_scan_integer(curves, scanner, "a cell's number of points", 0, &size)) return false;
        if (!read_cell(graph, scanner, size, is_face)) return false;
    }
    return true;
}

// Words outside these sections belong to field data, metadata or lone vertices.
static bool read_sections(sr_graph *graph, sr_scanner *scanner) {
    for (;;) {
        sr_span word = sr_take_any_word(scanner);
        if (sr_is_empty(word) || sr_is_word(word, "point_data") || sr_is_word(word, "cell_data"))
            return true;
        if (sr_is_word(word, "triangle_strips")) {
            return sr_fail(graph->curves, scanner->line_number,
                           "expected a curve, but this is a surface mesh of triangle strips");
        }
        if (sr_is_word(word, "points") && graph->vertex_count == 0 && !read_points(graph, scanner))
            return false;
        bool is_face = sr_is_word(word, "polygons");
        if ((is_face || sr_is_word(word, "lines")) && !read_cells(graph, scanner, is_face))
            return false;
    }
}

bool sr_read_vtk(sr_curves *curves, sr_scanner scanner) {
    // The version is the first line with a # on it, and the next one is a free title.
    while (sr_next_line(&scanner) && sr_is_empty(sr_take_word(&scanner)) &&
           sr_is_empty(scanner.line))
        continue;
    sr_next_line(&scanner);
    sr_next_line(&scanner);
    sr_graph graph = {.curves = curves};
    bool is_good = expect(curves, &scanner, "ascii", "an ASCII file") &&
                   expect(curves, &scanner, "dataset", "DATASET") &&
                   expect(curves, &scanner, "polydata", "POLYDATA") &&
                   read_sections(&graph, &scanner) && sr_graph_trace(&graph);
    sr_graph_release(&graph);
    return is_good;
}
