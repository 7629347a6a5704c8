#include "graph.h"

#include <stdlib.h>

enum { NONE = -1 };

typedef struct node {
    int neighbours[2];
    int degree;
    int successor; // the neighbour that the file goes on to, if any
    bool is_traced;
} node;

typedef struct loose_end {
    sr_vec3 place;
    int vertex;
} loose_end;

bool sr_graph_add_vertex(sr_graph *g, sr_vec3 vertex) {
    sr_vec3 *vertices =
        sr_grown(g->curves, g->vertices, g->vertex_count, &g->vertex_capacity, sizeof vertex);
    if (!vertices) return false;
    g->vertices = vertices;
    vertices[g->vertex_count++] = vertex;
    return true;
}

void sr_graph_begin_path(sr_graph *g, bool is_face) {
    g->path.count = 0;
    g->path.is_face = is_face;
}

bool sr_graph_visit(sr_graph *g, int vertex, int line) {
    int from = g->path.last;
    g->path.last = vertex;
    if (g->path.count++ == 0) {
        g->path.first = vertex;
        return true;
    }
    sr_link *links = sr_grown(g->curves, g->links, g->link_count, &g->link_capacity, sizeof *links);
    if (!links) return false;
    g->links = links;
    links[g->link_count++] = (sr_link){from, vertex, line, g->path.is_face};
    return true;
}

bool sr_graph_end_path(sr_graph *g, int line) {
    if (g->path.count < 2) return sr_fail(g->curves, line, "expected at least 2 vertices");
    if (!g->path.is_face) return true;
    g->face_count++;
    g->largest_face = sr_max_int(g->largest_face, g->path.count);
    return sr_graph_visit(g, g->path.first, line);
}

void sr_graph_release(sr_graph *g) {
    free(g->vertices);
    free(g->links);
}

static bool is_joined(const node *from, int to) {
    return from->neighbours[0] == to || from->neighbours[1] == to;
}

static void join(node *nodes, int a, int b) {
    nodes[a].neighbours[nodes[a].degree++] = b;
    nodes[b].neighbours[nodes[b].degree++] = a;
}

static bool refuse_mesh(const sr_graph *g, int line) {
    return sr_fail(
        g->curves, line,
        "expected a curve, but this is a surface mesh of %d faces: export its centre line as edges",
        g->face_count);
}

static bool join_links(const sr_graph *g, node *nodes) {
    for (int i = 0; i < g->link_count; i++) {
        sr_link link = g->links[i];
        int wrong = link.from < 0 || link.from >= g->vertex_count ? link.from : link.to;
        if (wrong < 0 || wrong >= g->vertex_count) {
            return sr_fail(g->curves, link.line, "expected one of the %d vertices, but got %d",
                           g->vertex_count, wrong + g->first_number);
        }
        // Loose triangles or quadrilaterals share no vertex, but are a surface all the same.
        bool is_of_many = link.is_of_face && g->face_count > 1;
        if (is_of_many && g->largest_face <= 4) return refuse_mesh(g, link.line);
        if (link.from == link.to || is_joined(&nodes[link.from], link.to)) continue;

        int busiest = nodes[link.from].degree == 2 ? link.from : link.to;
        if (nodes[busiest].degree == 2) {
            if (is_of_many) return refuse_mesh(g, link.line);
            return sr_fail(g->curves, link.line,
                           "expected a simple curve, but it branches at vertex %d",
                           busiest + g->first_number);
        }
        join(nodes, link.from, link.to);
        nodes[link.from].successor = link.to;
    }
    return true;
}

static int compare_places(const void *left, const void *right) {
    sr_vec3 d = sr_sub(((const loose_end *)left)->place, ((const loose_end *)right)->place);
    double first = d.x != 0 ? d.x : d.y != 0 ? d.y : d.z;
    return (first > 0) - (first < 0);
}

// Some programs give each piece of a curve its own copies of the vertices at its ends.
static bool weld_loose_ends(const sr_graph *g, node *nodes) {
    loose_end *ends = malloc(((size_t)g->vertex_count + 1) * sizeof *ends);
    if (!ends) return sr_fail_for_memory(g->curves);
    size_t count = 0;
    for (int i = 0; i < g->vertex_count; i++) {
        if (nodes[i].degree == 1) ends[count++] = (loose_end){g->vertices[i], i};
    }
    qsort(ends, count, sizeof *ends, compare_places);
    for (size_t i = 1; i < count; i++) {
        int a = ends[i - 1].vertex, b = ends[i].vertex;
        if (compare_places(&ends[i - 1], &ends[i]) == 0 && nodes[a].degree == 1 &&
            !is_joined(&nodes[a], b))
            join(nodes, a, b);
    }
    free(ends);
    return true;
}

static int onward(const node *at, int from) { return at->neighbours[at->neighbours[0] == from]; }

// Walks from `start` until the curve ends or comes round. Returns the last vertex, and counts the
// steps that agree with the file's direction, less those against it.
static int walk(const node *nodes, int start, int next, int *agreement) {
    int at = start;
    while (next != NONE) {
        *agreement += (nodes[at].successor == next) - (nodes[next].successor == at);
        if (next == start) break;
        int after = onward(&nodes[next], at);
        at = next;
        next = after;
    }
    return at;
}

// The direction is the sign of the flow, so it goes with most of the file's edges.
static bool trace_from(const sr_graph *g, node *nodes, sr_link link) {
    int agreement = 0, disagreement = 0;
    int behind = onward(&nodes[link.from], link.to);
    int tail = walk(nodes, link.from, link.to, &agreement);
    bool is_closed = nodes[tail].degree == 2;
    int at = link.from, next = agreement >= 0 ? link.to : behind;
    if (!is_closed) {
        int head = walk(nodes, link.from, behind, &disagreement);
        at = agreement >= disagreement ? head : tail;
        next = nodes[at].neighbours[0];
    }
    while (at != NONE && !nodes[at].is_traced) {
        nodes[at].is_traced = true;
        if (!sr_add_point(g->curves, g->vertices[at])) return false;
        int after = next == NONE ? NONE : onward(&nodes[next], at);
        at = next;
        next = after;
    }
    return sr_end_loop(g->curves, link.line, is_closed);
}

bool sr_graph_trace(sr_graph *g) {
    if (g->link_count == 0)
        return sr_fail(g->curves, 0,
                       "expected lines between the vertices, but there are none: export the edges "
                       "too, or the points in their order as a table of x y z");
    node *nodes = calloc((size_t)g->vertex_count + 1, sizeof *nodes);
    if (!nodes) return sr_fail_for_memory(g->curves);
    for (int i = 0; i < g->vertex_count; i++) nodes[i] = (node){{NONE, NONE}, .successor = NONE};

    bool is_good = join_links(g, nodes) && weld_loose_ends(g, nodes);
    for (int i = 0; is_good && i < g->link_count; i++) {
        sr_link link = g->links[i];
        if (link.from != link.to && !nodes[link.from].is_traced)
            is_good = trace_from(g, nodes, link);
    }
    free(nodes);
    return is_good;
}
