// Wavefront OBJ: `v` vertices, joined by `l` lines or `f` faces.
#include "base/number.h"
#include "formats.h"
#include "graph.h"
#include "values.h"

#include <string.h>

// A backslash at the end of a line continues it.
static sr_span take_word(sr_scanner *scanner) {
    sr_span word = sr_take_word(scanner);
    while (sr_is_word(word, "\\") && sr_next_line(scanner)) word = sr_take_word(scanner);
    if (sr_length(word) > 1 && word.end[-1] == '\\') scanner->line.begin = --word.end;
    return word;
}

static bool read_path(sr_graph *graph, sr_scanner *scanner, bool is_face) {
    sr_graph_begin_path(graph, is_face);
    for (sr_span word = take_word(scanner); !sr_is_empty(word); word = take_word(scanner)) {
        // Of v/vt/vn, only v matters. A negative one counts back from the last vertex so far.
        const char *slash = memchr(word.begin, '/', sr_length(word));
        int number = 0;
        if (!sr_parse_integer((sr_span){word.begin, slash ? slash : word.end}, &number) ||
            number == 0 || number < -graph->vertex_count)
            return sr_fail_on_word(graph->curves, scanner->line_number, "a vertex's number", word);
        int vertex = number > 0 ? number - 1 : graph->vertex_count + number;
        if (!sr_graph_visit(graph, vertex, scanner->line_number)) return false;
    }
    return sr_graph_end_path(graph, scanner->line_number);
}

static bool read_statement(sr_graph *graph, sr_scanner *scanner) {
    sr_span keyword = sr_take_word(scanner);
    if (sr_is_word(keyword, "v")) {
        sr_vec3 vertex;
        return sr_scan_point(graph->curves, scanner, take_word, &vertex) &&
               sr_graph_add_vertex(graph, vertex);
    }
    if (sr_is_word(keyword, "curv")) {
        return sr_fail(graph->curves, scanner->line_number,
                       "expected a polyline, but this is a spline: export it as a mesh of edges");
    }
    bool is_face = sr_is_word(keyword, "f");
    return !(is_face || sr_is_word(keyword, "l")) || read_path(graph, scanner, is_face);
}

bool sr_read_obj(sr_curves *curves, sr_span text) {
    sr_scanner scanner = sr_scan(text);
    sr_graph graph = {.curves = curves, .first_number = 1};
    bool is_good = true;
    while (is_good && sr_next_line(&scanner)) is_good = read_statement(&graph, &scanner);
    is_good = is_good && sr_graph_trace(&graph);
    sr_graph_release(&graph);
    return is_good;
}
