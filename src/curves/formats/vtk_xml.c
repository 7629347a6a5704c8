// VTK's XML polydata (.vtp) and unstructured grids (.vtu): pieces, each with its own points and
// cells.
#include "base/number.h"
#include "formats.h"
#include "vtk_arrays.h"
#include "vtk_cells.h"
#include "xml.h"

#include <stdlib.h>

// The elements that hold cells.
static const char GROUP_NAMES[] = "lines polys strips cells";
static const struct {
    const char *count, *in_messages;
    sr_cell_type type;
} GROUPS[] = {
    {"numberoflines", "NumberOfLines counts", SR_CELL_POLY_LINE},
    {"numberofpolys", "NumberOfPolys counts", SR_CELL_POLYGON},
    {"numberofstrips", "NumberOfStrips counts", SR_CELL_TRIANGLE_STRIP},
    {"numberofcells", "NumberOfCells counts", SR_CELL_OF_GRID},
};
enum { GROUP_COUNT = sizeof GROUPS / sizeof *GROUPS };

static const char CELL_ARRAY_NAMES[] = "connectivity offsets types";
enum { CONNECTIVITY, OFFSETS, TYPES, CELL_ARRAY_COUNT };

typedef struct piece {
    sr_span attributes;
    int line;
    sr_array points, cells[GROUP_COUNT][CELL_ARRAY_COUNT];
} piece;

static bool take_count(sr_curves *curves, const piece *p, const char *name, int *count) {
    sr_span text = sr_xml_attribute(p->attributes, name);
    *count = 0;
    return sr_is_empty(text) || (sr_parse_integer(text, count) && *count >= 0) ||
           sr_fail_on_word(curves, p->line, "a count of points or cells", text);
}

static bool read_points(sr_graph *graph, sr_array_store *store, piece *p) {
    int count = 0;
    sr_values values;
    if (!take_count(graph->curves, p, "numberofpoints", &count)) return false;
    if (count == 0) return true;
    if (!sr_open_array(store, &p->points, "points", &values)) return false;
    sr_span components = sr_xml_attribute(p->points.attributes, "numberofcomponents");
    if (!sr_is_word(components, "3"))
        return sr_fail_on_word(graph->curves, p->points.line, "3 components a point", components);
    return sr_read_vtk_points(graph, &values, count) &&
           sr_expect_end(&values, "NumberOfPoints counts");
}

static bool read_group(sr_graph *graph, sr_array_store *store, piece *p, int group,
                       int first_point) {
    sr_cells cells = {.type = GROUPS[group].type, .has_offsets = true, .first_point = first_point};
    sr_array *arrays = p->cells[group];
    if (!take_count(graph->curves, p, GROUPS[group].count, &cells.count)) return false;
    if (cells.count == 0) return true;
    return sr_open_array(store, &arrays[CONNECTIVITY], "connectivity", &cells.connectivity) &&
           sr_open_array(store, &arrays[OFFSETS], "offsets", &cells.offsets) &&
           (cells.type != SR_CELL_OF_GRID ||
            sr_open_array(store, &arrays[TYPES], "types", &cells.types)) &&
           sr_read_vtk_cells(graph, &cells) &&
           sr_expect_end(&cells.offsets, GROUPS[group].in_messages) &&
           sr_expect_end(&cells.connectivity, "the offsets count");
}

static bool read_piece(sr_graph *graph, sr_array_store *store, piece *p) {
    int first_point = graph->vertex_count;
    bool is_good = read_points(graph, store, p);
    free(p->points.bytes);
    for (int group = 0; is_good && group < GROUP_COUNT; group++) {
        is_good = read_group(graph, store, p, group, first_point);
        for (int i = 0; i < CELL_ARRAY_COUNT; i++) free(p->cells[group][i].bytes);
    }
    *p = (piece){0};
    return is_good;
}

// Returns the place for the present <DataArray>, or NULL if it is of no use.
static sr_array *place_of_array(const sr_xml *xml, piece *p) {
    if (sr_is_word(sr_xml_parent(xml), "points")) return &p->points;
    int group = sr_place_in(sr_xml_parent(xml), GROUP_NAMES);
    int array = sr_place_in(sr_xml_attribute(xml->attributes, "name"), CELL_ARRAY_NAMES);
    return group >= 0 && array >= 0 ? &p->cells[group][array] : NULL;
}

// The numbers may stand before an array's <InformationKey> elements, or after them.
static void note_text(const sr_xml *xml, sr_array *array) {
    if (!sr_is_empty(sr_trimmed(array->text))) return;
    array->text = sr_xml_text(xml);
    if (xml->opens || !sr_is_empty(sr_trimmed(array->text))) array->line = xml->line;
}

static bool read_pieces(sr_graph *graph, sr_array_store *store, sr_xml *xml) {
    piece p = {0};
    sr_array *array = NULL;
    while (sr_xml_next(xml)) {
        if (sr_is_empty(xml->name) || sr_is_word(xml->name, "appendeddata")) return true;
        if (sr_is_word(xml->name, "piece")) {
            array = NULL;
            if (xml->opens) p = (piece){.attributes = xml->attributes, .line = xml->line};
            if (xml->closes && p.line > 0 && !read_piece(graph, store, &p)) return false;
        } else if (sr_is_word(xml->name, "dataarray")) {
            array = xml->opens ? place_of_array(xml, &p) : NULL;
            if (!array) continue;
            *array =
                (sr_array){xml->attributes, {xml->rest.begin, xml->rest.begin}, xml->line, NULL};
            note_text(xml, array);
        } else if (array && xml->closes && sr_is_word(sr_xml_parent(xml), "dataarray")) {
            note_text(xml, array);
        }
    }
    return false;
}

// Looks ahead, since the arrays come before the data that they point into.
static bool find_appended(sr_array_store *store, sr_xml xml) {
    do {
        if (!sr_xml_next(&xml)) return false;
    } while (!sr_is_empty(xml.name) && !sr_is_word(xml.name, "appendeddata"));
    const char *underscore = sr_is_empty(xml.name) ? NULL : sr_find(xml.rest, "_");
    store->appended = (sr_span){underscore ? underscore + 1 : xml.rest.end, xml.rest.end};
    store->is_appended_raw = sr_is_word(sr_xml_attribute(xml.attributes, "encoding"), "raw");
    return true;
}

static bool read_root(sr_array_store *store, sr_xml *xml) {
    if (!sr_xml_next(xml)) return false;
    if (!sr_is_word(xml->name, "vtkfile"))
        return sr_fail_on_word(xml->curves, xml->line, "a VTKFile", xml->name);
    sr_span type = sr_xml_attribute(xml->attributes, "type");
    if (!sr_is_in(type, "polydata unstructuredgrid")) {
        return sr_fail(
            xml->curves, xml->line,
            "expected PolyData or an UnstructuredGrid, but got %s: save the lines alone, "
            "as one .vtp file",
            sr_excerpt_of(type).text);
    }
    bool is_big = sr_is_word(sr_xml_attribute(xml->attributes, "byte_order"), "bigendian");
    store->byte_order = is_big ? SR_BIG_ENDIAN : SR_LITTLE_ENDIAN;
    store->header_size =
        sr_is_word(sr_xml_attribute(xml->attributes, "header_type"), "uint64") ? 8 : 4;
    store->compressor = sr_xml_attribute(xml->attributes, "compressor");
    return true;
}

bool sr_read_vtk_xml(sr_curves *curves, sr_span file) {
    sr_xml xml = {.curves = curves, .rest = file, .line = 1};
    sr_array_store store = {
        .curves = curves, .may_read = sr_length(file), .may_unpack = SR_MAX_FILE_BYTES};
    sr_graph graph = {.curves = curves};
    bool is_good = read_root(&store, &xml) && find_appended(&store, xml) &&
                   read_pieces(&graph, &store, &xml) && sr_graph_trace(&graph);
    sr_graph_release(&graph);
    return is_good;
}
