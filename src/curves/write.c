#include "write.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

// Generous: a vertex takes three numbers and an index, and a filament a name and two numbers.
enum { BYTES_IN_HEADER = 512, BYTES_IN_VERTEX = 96, BYTES_IN_FILAMENT = 160 };

typedef struct output {
    char *text;
    size_t length, capacity;
} output;

__attribute__((format(printf, 2, 3))) static void print(output *out, const char *format, ...) {
    va_list values;
    va_start(values, format);
    out->length +=
        (size_t)vsnprintf(out->text + out->length, out->capacity - out->length, format, values);
    va_end(values);
}

static void print_points(output *out, const char *prefix, sr_written_loop loop) {
    for (const sr_vec3 *p = loop.points; p < loop.points + loop.count; p++)
        print(out, "%s%.17g %.17g %.17g\n", prefix, p->x, p->y, p->z);
}

static void print_closed_line(output *out, int first, int count) {
    for (int i = 0; i < count; i++) print(out, " %d", first + i);
    print(out, " %d\n", first);
}

static int count_edges(const sr_writing *writing) {
    int edges = 0;
    for (int i = 0; i < writing->count; i++) edges += writing->loops[i].count;
    return edges;
}

static output output_for(const sr_writing *writing) {
    int capacity = BYTES_IN_HEADER + BYTES_IN_VERTEX * count_edges(writing) +
                   BYTES_IN_FILAMENT * writing->count;
    return (output){malloc((size_t)capacity), 0, (size_t)capacity};
}

char *sr_write_obj(const sr_writing *writing) {
    output out = output_for(writing);
    if (!out.text) return NULL;
    print(&out, "# Smokering filaments at time %g\n", writing->time);
    for (int i = 0, first = 1; i < writing->count; first += writing->loops[i++].count) {
        sr_written_loop loop = writing->loops[i];
        print(&out, "o filament_%d\n# strength %g, thickness %g\n", i + 1, loop.strength,
              loop.thickness);
        print_points(&out, "v ", loop);
        print(&out, "l");
        print_closed_line(&out, first, loop.count);
    }
    return out.text;
}

char *sr_write_vtk(const sr_writing *writing) {
    output out = output_for(writing);
    if (!out.text) return NULL;
    const sr_written_loop *loops = writing->loops;
    int count = writing->count, edges = count_edges(writing);
    print(&out, "# vtk DataFile Version 3.0\nSmokering filaments at time %g\n", writing->time);
    print(&out, "ASCII\nDATASET POLYDATA\nPOINTS %d double\n", edges);
    for (int i = 0; i < count; i++) print_points(&out, "", loops[i]);
    print(&out, "LINES %d %d\n", count, edges + 2 * count);
    for (int i = 0, first = 0; i < count; first += loops[i++].count) {
        print(&out, "%d", loops[i].count + 1);
        print_closed_line(&out, first, loops[i].count);
    }
    // As a field, because VTK's reader skips all SCALARS but the first unless it is told not to.
    print(&out, "CELL_DATA %d\nFIELD filaments 2\nstrength 1 %d double\n", count, count);
    for (int i = 0; i < count; i++) print(&out, "%.17g\n", loops[i].strength);
    print(&out, "thickness 1 %d double\n", count);
    for (int i = 0; i < count; i++) print(&out, "%.17g\n", loops[i].thickness);
    return out.text;
}
