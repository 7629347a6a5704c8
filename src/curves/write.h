// Filaments as OBJ or VTK polylines, with enough digits to read back exactly.
#pragma once

#include "vec3.h"

typedef struct sr_written_loop {
    const sr_vec3 *points;
    int count;
    double strength, thickness;
} sr_written_loop;

typedef struct sr_writing {
    const sr_written_loop *loops;
    int count;
    double time;
} sr_writing;

// Each returns a text, to be freed, or NULL if memory is short.
char *sr_write_obj(const sr_writing *writing);
char *sr_write_vtk(const sr_writing *writing);
