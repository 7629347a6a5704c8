// Legacy VTK: polydata or an unstructured grid. Keywords are text, and the numbers after them are
// text or big-endian. Up to version 4.2 each cell is a count and its points. From 5.1 there is one
// list of OFFSETS into another of CONNECTIVITY.
#include "formats.h"
#include "vtk_cells.h"

static const sr_number_type INT = {SR_SIGNED, 4};

static sr_span take_keyword(sr_values *file) {
    sr_span word = sr_take_any_word(&file->scanner);
    // Any array may be followed by metadata, which end at an empty line.
    while (sr_is_word(word, "metadata")) {
        while (sr_next_line(&file->scanner) && !sr_is_empty(sr_trimmed(file->scanner.line)))
            continue;
        word = sr_take_any_word(&file->scanner);
    }
    return word;
}

static bool expect(sr_values *file, const char *lower_case, const char *expected) {
    sr_span word = take_keyword(file);
    return sr_is_word(word, lower_case) ||
           sr_fail_on_word(file->curves, sr_line_of(file), expected, word);
}

// The counts beside a keyword are text even in a binary file.
static bool take_count(sr_values *file, const char *expected, int *count) {
    return sr_scan_integer(file->curves, &file->scanner, expected, 0, count);
}

static bool take_type(sr_values *file) { return sr_set_type(file, sr_take_word(&file->scanner)); }

static bool skip_bytes(sr_values *file, long long count) {
    file->type = (sr_number_type){SR_UNSIGNED, 1};
    return sr_skip_values(file, "field data", count);
}

// In text, a string is a line. In binary, the top two bits tell how many bytes hold its length.
static bool skip_string(sr_values *file) {
    sr_span *rest = &file->scanner.rest;
    if (sr_is_empty(*rest)) return sr_fail(file->curves, 0, "expected a string, but the file ends");
    if (file->storage == SR_AS_TEXT) {
        sr_next_line(&file->scanner);
        file->scanner.line.begin = file->scanner.line.end;
        return true;
    }
    const char *begin = rest->begin;
    size_t size = 8U >> ((unsigned char)*begin >> 6U);
    if (!skip_bytes(file, (long long)size)) return false;
    uint64_t mask = ((uint64_t)1 << (8 * size - 2)) - 1;
    return skip_bytes(file, (long long)(sr_unsigned_at(begin, size, SR_BIG_ENDIAN) & mask));
}

static bool skip_field_array(sr_values *file) {
    int components = 0, tuples = 0;
    if (sr_is_word(take_keyword(file), "null_array")) return true;
    if (!take_count(file, "an array's number of components", &components) ||
        !take_count(file, "an array's number of tuples", &tuples))
        return false;
    long long count = (long long)components * tuples;
    sr_span type = sr_take_word(&file->scanner);
    if (sr_is_word(type, "bit"))
        return skip_bytes(file, file->storage == SR_AS_TEXT ? count : (count + 7) / 8);
    if (!sr_is_in(type, "string utf8_string"))
        return sr_set_type(file, type) && sr_skip_values(file, "field data", count);
    for (; count > 0; count--) {
        if (!skip_string(file)) return false;
    }
    return true;
}

static bool skip_field(sr_values *file) {
    int arrays = 0;
    sr_take_word(&file->scanner); // its name
    if (!take_count(file, "the number of arrays", &arrays)) return false;
    for (; arrays > 0; arrays--) {
        if (!skip_field_array(file)) return false;
    }
    return true;
}

// Finds where the offsets start, and leaves the file at the connectivity.
static bool find_offsets(sr_values *file, sr_cells *cells) {
    int first = 0;
    if (!take_type(file)) return false;
    // There is one more offset than there are cells.
    if (cells->count > 0) {
        if (!sr_take_whole(file, "an offset", 0, &first)) return false;
        cells->count--;
    }
    if (first != 0)
        return sr_fail(file->curves, sr_line_of(file), "expected the first offset to be 0");
    cells->offsets = *file;
    for (int i = 0, last = 0; i < cells->count; i++) {
        if (!sr_take_whole(file, "an offset, no less than the last", last, &last)) return false;
    }
    return expect(file, "connectivity", "CONNECTIVITY") && take_type(file);
}

static bool find_types(sr_values *file, sr_cells *cells) {
    int count = 0;
    if (!expect(file, "cell_types", "CELL_TYPES") ||
        !take_count(file, "the number of cells", &count))
        return false;
    if (count != cells->count) {
        return sr_fail(file->curves, sr_line_of(file), "expected %d cells' types, but got %d",
                       cells->count, count);
    }
    file->type = INT;
    cells->types = *file;
    return sr_skip_values(file, "a cell's type", count);
}

static bool read_cells(sr_graph *graph, sr_values *file, sr_cell_type type) {
    sr_cells cells = {.type = type};
    int size = 0, line = sr_line_of(file);
    if (!take_count(file, "the number of cells", &cells.count) ||
        !take_count(file, "the size of the list of cells", &size))
        return false;
    file->type = INT;
    sr_values ahead = *file;
    cells.has_offsets = sr_is_word(sr_take_any_word(&ahead.scanner), "offsets");
    if (cells.has_offsets) {
        *file = ahead;
        if (!find_offsets(file, &cells)) return false;
    }
    cells.connectivity = *file;
    if (!sr_skip_values(file, "a point's number", size)) return false;
    if (type == SR_CELL_OF_GRID && !find_types(file, &cells)) return false;
    return sr_read_vtk_cells(graph, &cells) &&
           (cells.used == size ||
            sr_fail(file->curves, line, "expected the %d numbers that this counts, but got %d",
                    size, cells.used));
}

static bool read_section(sr_graph *graph, sr_values *file, sr_span keyword) {
    static const sr_cell_type TYPES[] = {SR_CELL_POLY_VERTEX, SR_CELL_POLY_LINE, SR_CELL_POLYGON,
                                         SR_CELL_TRIANGLE_STRIP, SR_CELL_OF_GRID};
    int kind = sr_place_in(keyword, "vertices lines polygons triangle_strips cells"), count = 0;
    if (kind >= 0) return read_cells(graph, file, TYPES[kind]);
    if (sr_is_word(keyword, "field")) return skip_field(file);
    if (!sr_is_word(keyword, "points") || graph->vertex_count > 0) {
        return sr_fail_on_word(file->curves, sr_line_of(file),
                               "a keyword after as many numbers as were counted", keyword);
    }
    return take_count(file, "the number of points", &count) && take_type(file) &&
           sr_read_vtk_points(graph, file, count);
}

static bool read_dataset(sr_graph *graph, sr_values *file) {
    if (!expect(file, "dataset", "DATASET")) return false;
    sr_span word = take_keyword(file);
    if (!sr_is_in(word, "polydata unstructured_grid")) {
        return sr_fail(file->curves, sr_line_of(file),
                       "expected POLYDATA or an UNSTRUCTURED_GRID, but got %s: extract the "
                       "lines, and save those",
                       sr_excerpt_of(word).text);
    }
    for (;;) {
        word = take_keyword(file);
        if (sr_is_empty(word) || sr_is_in(word, "point_data cell_data")) return true;
        if (!read_section(graph, file, word)) return false;
    }
}

bool sr_read_vtk(sr_curves *curves, sr_span bytes) {
    sr_values file = {.curves = curves, .scanner = sr_scan(bytes)};
    // The version is the first line with a # on it, and the next one is a free title.
    while (sr_next_line(&file.scanner) && sr_count_of(file.scanner.line, '#') == 0) continue;
    sr_next_line(&file.scanner);
    sr_next_line(&file.scanner);
    sr_span word = sr_take_any_word(&file.scanner);
    if (!sr_is_in(word, "ascii binary"))
        return sr_fail_on_word(curves, sr_line_of(&file), "ASCII or BINARY", word);
    if (sr_is_word(word, "binary")) file.storage = SR_BIG_ENDIAN;

    sr_graph graph = {.curves = curves};
    bool is_good = read_dataset(&graph, &file) && sr_graph_trace(&graph);
    sr_graph_release(&graph);
    return is_good;
}
