// Points and cells, which VTK's legacy and XML formats share.
#pragma once

#include "graph.h"
#include "values.h"

typedef enum sr_cell_type {
    SR_CELL_OF_GRID = -1, // each has its own, in `types`
    SR_CELL_EMPTY = 0,
    SR_CELL_VERTEX = 1,
    SR_CELL_POLY_VERTEX = 2,
    SR_CELL_LINE = 3,
    SR_CELL_POLY_LINE = 4,
    SR_CELL_TRIANGLE = 5,
    SR_CELL_TRIANGLE_STRIP = 6,
    SR_CELL_POLYGON = 7,
    SR_CELL_QUAD = 9,
    SR_CELL_QUADRATIC_EDGE = 21,
    SR_CELL_CUBIC_LINE = 35,
    SR_CELL_LAGRANGE_CURVE = 68,
} sr_cell_type;

typedef struct sr_cells {
    int count;
    sr_cell_type type;
    // With offsets, these tell where each cell ends. Without, each starts with its size.
    bool has_offsets;
    sr_values offsets, connectivity, types;
    int first_point; // the graph's vertex that the cells call zero
    int used;        // how many numbers of the connectivity have been read
} sr_cells;

bool sr_read_vtk_points(sr_graph *graph, sr_values *values, int count);
bool sr_read_vtk_cells(sr_graph *graph, sr_cells *cells);
