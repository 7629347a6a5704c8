// Filaments as OBJ or VTK polylines, with enough digits to read back exactly.
#include "loops.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

// Generous: a vertex takes three numbers and an index, and a filament a name and two numbers.
enum { BYTES_IN_HEADER = 512, BYTES_IN_VERTEX = 96, BYTES_IN_FILAMENT = 160 };

typedef struct output {
    char *text;
    size_t length, capacity;
} output;

SR_PRINTF(2) static void print(output *out, const char *format, ...) {
    va_list values;
    va_start(values, format);
    out->length +=
        (size_t)vsnprintf(out->text + out->length, out->capacity - out->length, format, values);
    va_end(values);
}

static void print_points(output *out, const char *prefix, sr_filament filament) {
    for (const sr_vec3 *p = filament.points; p < filament.points + filament.count; p++)
        print(out, "%s%.17g %.17g %.17g\n", prefix, p->x, p->y, p->z);
}

static void print_closed_line(output *out, int first, int count) {
    for (int i = 0; i < count; i++) print(out, " %d", first + i);
    print(out, " %d\n", first);
}

static void print_obj(output *out, const sr_world *world) {
    print(out, "# Smokering filaments at time %g\n", sr_world_time(world));
    for (int i = 0, first = 1; i < sr_world_filament_count(world); i++) {
        sr_filament filament = sr_world_filament(world, i);
        print(out, "o filament_%d\n# strength %g, thickness %g\n", i + 1, filament.strength,
              filament.thickness);
        print_points(out, "v ", filament);
        print(out, "l");
        print_closed_line(out, first, filament.count);
        first += filament.count;
    }
}

static void print_vtk(output *out, const sr_world *world) {
    int count = sr_world_filament_count(world), edges = sr_world_counters(world).edges;
    print(out, "# vtk DataFile Version 3.0\nSmokering filaments at time %g\n",
          sr_world_time(world));
    print(out, "ASCII\nDATASET POLYDATA\nPOINTS %d double\n", edges);
    for (int i = 0; i < count; i++) print_points(out, "", sr_world_filament(world, i));
    print(out, "LINES %d %d\n", count, edges + 2 * count);
    for (int i = 0, first = 0; i < count; first += sr_world_filament(world, i++).count) {
        print(out, "%d", sr_world_filament(world, i).count + 1);
        print_closed_line(out, first, sr_world_filament(world, i).count);
    }
    // As a field, because VTK's reader skips all SCALARS but the first unless it is told not to.
    print(out, "CELL_DATA %d\nFIELD filaments 2\nstrength 1 %d double\n", count, count);
    for (int i = 0; i < count; i++) print(out, "%.17g\n", sr_world_filament(world, i).strength);
    print(out, "thickness 1 %d double\n", count);
    for (int i = 0; i < count; i++) print(out, "%.17g\n", sr_world_filament(world, i).thickness);
}

char *sr_curves_write(const sr_world *world, sr_curve_format format) {
    int capacity = BYTES_IN_HEADER + BYTES_IN_VERTEX * sr_world_counters(world).edges +
                   BYTES_IN_FILAMENT * sr_world_filament_count(world);
    output out = {malloc((size_t)capacity), 0, (size_t)capacity};
    if (out.text) (format == SR_FORMAT_VTK ? print_vtk : print_obj)(&out, world);
    return out.text;
}
