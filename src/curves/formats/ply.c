// Stanford PLY: a header that lists elements and their properties, and then each element's records.
// Curves are a `vertex` element, joined by an `edge` or a `face` element.
#include "formats.h"
#include "graph.h"
#include "values.h"

enum { MOST_PROPERTIES = 128 };

// In the order of their names in `role_of`.
typedef enum role { UNUSED = -1, X, Y, Z, END, PATH } role;

typedef struct property {
    role role;
    bool is_list;
    char last_letter; // of its name, which tells an edge's ends apart
    sr_number_type count_type, type;
} property;

typedef struct element {
    sr_span name;
    int count, line;
    property properties[MOST_PROPERTIES];
    int property_count;
} element;

static bool is_path(const element *e) { return sr_is_in(e->name, "edge face"); }

static role role_of(const element *e, sr_span name, bool is_list) {
    if (is_list) return is_path(e) && sr_is_in(name, "vertex_indices vertex_index") ? PATH : UNUSED;
    if (sr_is_word(e->name, "vertex")) return (role)sr_place_in(name, "x y z");
    bool is_end = sr_is_word(e->name, "edge") && sr_is_in(name, "vertex1 vertex2 v0 v1 v2");
    return is_end ? END : UNUSED;
}

static bool read_property(sr_values *header, element *e) {
    if (e->property_count == MOST_PROPERTIES) {
        return sr_fail(header->curves, sr_line_of(header),
                       "expected at most %d properties in an element", MOST_PROPERTIES);
    }
    property *p = &e->properties[e->property_count++];
    sr_span word = sr_take_word(&header->scanner);
    p->is_list = sr_is_word(word, "list");
    if (p->is_list) {
        if (!sr_set_type(header, sr_take_word(&header->scanner))) return false;
        p->count_type = header->type;
        word = sr_take_word(&header->scanner);
    }
    if (!sr_set_type(header, word)) return false;
    p->type = header->type;
    sr_span name = sr_take_word(&header->scanner);
    p->role = role_of(e, name, p->is_list);
    p->last_letter = (char)(sr_is_empty(name) ? 0 : name.end[-1]);
    return true;
}

// Moves to the header's next statement, and returns its keyword.
static sr_span next_keyword(sr_scanner *header) {
    while (sr_next_line(header)) {
        sr_span word = sr_take_word(header);
        if (!sr_is_empty(word) && !sr_is_in(word, "comment obj_info")) return word;
    }
    return header->line;
}

static int count_role(const element *e, role wanted) {
    int count = 0;
    for (int i = 0; i < e->property_count; i++) count += e->properties[i].role == wanted;
    return count;
}

static bool check_element(sr_curves *curves, const element *e) {
    if (e->count == 0) return true;
    if (e->property_count == 0) return sr_fail(curves, e->line, "expected an element's properties");
    if (sr_is_word(e->name, "tristrips"))
        return sr_fail(curves, e->line, "expected a curve, but this is a surface mesh of strips");
    if (sr_is_word(e->name, "vertex") && (count_role(e, X) != 1 || count_role(e, Y) != 1))
        return sr_fail(curves, e->line, "expected the vertices to have x, y and z");
    if (sr_is_word(e->name, "vertex") && count_role(e, Z) == 0)
        sr_warn(curves, e->line, "the vertices have no z, so the curve was taken as plane");
    return !is_path(e) || count_role(e, END) + 2 * count_role(e, PATH) == 2 ||
           sr_fail(curves, e->line, "expected vertex1 and vertex2, or a list vertex_indices");
}

// Reads the rest of an `element` line, and the properties after it.
static bool read_element(sr_values *header, element *e) {
    e->name = sr_take_word(&header->scanner);
    e->line = sr_line_of(header);
    e->property_count = 0;
    if (!sr_take_whole(header, "the element's count", 0, &e->count)) return false;
    for (sr_values ahead = *header; sr_is_word(next_keyword(&ahead.scanner), "property");) {
        if (!read_property(&ahead, e)) return false;
        *header = ahead;
    }
    return check_element(header->curves, e);
}

typedef struct record {
    double coordinates[3];
    struct {
        int vertex;
        char letter;
    } ends[2];
    int end_count;
} record;

static bool read_value(sr_graph *graph, sr_values *body, const property *p, record *r) {
    role role = p->role;
    if (role == UNUSED) return sr_skip_values(body, "a property", 1);
    if (role <= Z) {
        return sr_take_value(body, "a coordinate", &r->coordinates[role]) &&
               sr_check_coordinate(body->curves, sr_line_of(body), r->coordinates[role]);
    }
    int vertex = 0;
    if (!sr_take_whole(body, "a vertex's number", 0, &vertex)) return false;
    if (role == PATH) return sr_graph_visit(graph, vertex, sr_line_of(body));
    r->ends[r->end_count].vertex = vertex;
    r->ends[r->end_count++].letter = p->last_letter;
    return true;
}

// An edge runs from vertex1 to vertex2, whichever column comes first.
static bool visit_ends(sr_graph *graph, const record *r, int line) {
    int first = r->ends[0].letter > r->ends[1].letter;
    return r->end_count == 0 || (sr_graph_visit(graph, r->ends[first].vertex, line) &&
                                 sr_graph_visit(graph, r->ends[1 - first].vertex, line));
}

static bool read_record(sr_graph *graph, sr_values *body, const element *e) {
    record r = {0};
    sr_graph_begin_path(graph, sr_is_word(e->name, "face"));
    for (const property *p = e->properties; p < e->properties + e->property_count; p++) {
        int count = 1;
        if (p->is_list) {
            body->type = p->count_type;
            if (!sr_take_whole(body, "a list's length", 0, &count)) return false;
        }
        body->type = p->type;
        for (; count > 0; count--) {
            if (!read_value(graph, body, p, &r)) return false;
        }
    }
    // A record is a line. Were it not checked, a wrong count would take vertices for edges.
    if (body->storage == SR_AS_TEXT && !sr_is_empty(sr_take_word(&body->scanner))) {
        return sr_fail(body->curves, sr_line_of(body),
                       "expected one %s a line, as the header counts and describes them",
                       sr_excerpt_of(e->name).text);
    }
    if (is_path(e))
        return visit_ends(graph, &r, sr_line_of(body)) &&
               sr_graph_end_path(graph, sr_line_of(body));
    return !sr_is_word(e->name, "vertex") ||
           sr_graph_add_vertex(graph,
                               (sr_vec3){r.coordinates[X], r.coordinates[Y], r.coordinates[Z]});
}

// The header and the body are read side by side.
static bool read_elements(sr_graph *graph, sr_values *header, sr_values *body) {
    for (;;) {
        sr_span word = next_keyword(&header->scanner);
        if (sr_is_word(word, "end_header")) break;
        if (!sr_is_word(word, "element"))
            return sr_fail_on_word(graph->curves, sr_line_of(header), "an element", word);
        element e;
        if (!read_element(header, &e)) return false;
        for (int i = 0; i < e.count; i++) {
            if (!read_record(graph, body, &e)) return false;
        }
    }
    // Some writers end binary data with a line's end.
    if (sr_is_empty(sr_trimmed(body->scanner.rest))) return true;
    return sr_expect_end(body, "the header counts");
}

static sr_span take_format(sr_scanner *header) {
    next_keyword(header); // "ply"
    sr_span word = next_keyword(header);
    return sr_is_word(word, "format") ? sr_take_word(header) : word;
}

bool sr_is_binary_ply(sr_span text) {
    sr_scanner header = sr_scan(text);
    return sr_starts_with(take_format(&header), "binary");
}

bool sr_read_ply(sr_curves *curves, sr_span file) {
    sr_values header = {.curves = curves, .scanner = sr_scan(file)};
    // The specification ends lines with a carriage return alone, though few writers do.
    if (sr_starts_with(file, "ply\r") && !sr_starts_with(file, "ply\r\n") &&
        !sr_starts_with(file, "ply\r\r"))
        header.scanner.line_end = '\r';
    sr_span word = take_format(&header.scanner);
    int storage = sr_place_in(word, "ascii binary_little_endian binary_big_endian");
    if (storage < 0) return sr_fail_on_word(curves, sr_line_of(&header), "PLY's format", word);

    sr_values body = {.curves = curves, .scanner = header.scanner, .storage = (sr_storage)storage};
    do {
        word = next_keyword(&body.scanner);
        if (sr_is_empty(word)) return sr_fail(curves, 0, "expected end_header, but there is none");
    } while (!sr_is_word(word, "end_header"));

    sr_graph graph = {.curves = curves};
    bool is_good = read_elements(&graph, &header, &body) && sr_graph_trace(&graph);
    sr_graph_release(&graph);
    return is_good;
}
