// Vertices, and the lines and faces between them, as OBJ, PLY and VTK have them; and their loops.
#pragma once

#include "base/loops.h"

typedef struct sr_link {
    int from, to; // counted from zero
    int line;
    bool is_of_face;
} sr_link;

typedef struct sr_graph {
    sr_curves *curves;
    int first_number; // what the file calls its first vertex
    sr_vec3 *vertices;
    sr_link *links;
    int vertex_count, vertex_capacity, link_count, link_capacity;
    int face_count, largest_face;
    struct {
        int first, last, count;
        bool is_face;
    } path; // the one under way
} sr_graph;

bool sr_graph_add_vertex(sr_graph *graph, sr_vec3 vertex);
// A path is a line or a face: begin it, visit its vertices, and end it.
void sr_graph_begin_path(sr_graph *graph, bool is_face);
bool sr_graph_visit(sr_graph *graph, int vertex, int line);
bool sr_graph_end_path(sr_graph *graph, int line);
// Follows the links, and adds the loops that they form to the curves.
bool sr_graph_trace(sr_graph *graph);
void sr_graph_release(sr_graph *graph);
