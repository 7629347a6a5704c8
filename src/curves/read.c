// Tells a file's format by its content, and hands it to that format's reader.
#include "read.h"
#include "base/encoding.h"
#include "base/number.h"
#include "formats/foreign.h"
#include "formats/formats.h"
#include "table/list.h"
#include "table/table.h"

#include <stdlib.h>

static bool is_legacy_vtk(sr_scanner scanner) {
    while (sr_next_line(&scanner) && sr_is_empty(sr_take_word(&scanner))) {
        scanner.line.begin += !sr_is_empty(scanner.line); // past the #
        if (sr_is_word(sr_take_word(&scanner), "vtk") &&
            sr_is_word(sr_take_word(&scanner), "datafile"))
            return true;
    }
    return false;
}

// A table may label a row "v", but has no statements that join its rows.
static sr_curve_format format_by_lines(sr_scanner scanner) {
    bool has_vertex = false, has_other_row = false;
    while (sr_next_line(&scanner)) {
        sr_span word = sr_take_word(&scanner);
        if (sr_is_empty(word) || !sr_is_letter(*word.begin)) continue;
        sr_span second = sr_take_word(&scanner);
        if (sr_is_word(word, "begin") && sr_is_word(second, "filament")) return SR_FORMAT_MAKEGRID;
        double x = 0;
        if (sr_length(word) != 1 || !sr_has_digit(second)) continue;
        if (*word.begin == 'v') has_vertex |= sr_parse_number(second, &x);
        else has_other_row |= !sr_is_among(*word.begin, "flogsp");
    }
    return has_vertex && !has_other_row ? SR_FORMAT_OBJ : SR_FORMAT_ANY;
}

// Returns SR_FORMAT_ANY for a text that follows no specification.
static sr_curve_format specified_format_of(sr_span text) {
    sr_scanner top = sr_scan(text);
    if (is_legacy_vtk(top)) return SR_FORMAT_VTK;
    sr_span word = sr_take_any_word(&top);
    if (sr_is_word(word, "ply")) return SR_FORMAT_PLY;
    if (sr_starts_with(word, "<") && sr_find(text, "<vtkfile")) return SR_FORMAT_VTK_XML;
    if (sr_is_word(word, "{")) word = sr_take_any_word(&top);
    return sr_is_word(word, "vect") ? SR_FORMAT_VECT : format_by_lines(sr_scan(text));
}

static bool has_line_starting(sr_span text, const char *lower_case) {
    for (sr_scanner scanner = sr_scan(text); sr_next_line(&scanner);) {
        if (sr_starts_with(sr_trimmed(scanner.line), lower_case)) return true;
    }
    return false;
}

static bool refuse(sr_curves *curves, const char *advice) {
    return sr_fail(curves, 0, "expected a curve, but this is %s", advice);
}

static bool read_decoded(sr_curves *curves, sr_span bytes, sr_span text, sr_curve_format format) {
    if (format == SR_FORMAT_ANY) format = specified_format_of(text);
    if (format == SR_FORMAT_ANY) {
        const char *advice = sr_foreign_text(text);
        if (advice) return refuse(curves, advice);
        format = sr_is_list(text) ? SR_FORMAT_LIST : SR_FORMAT_TABLE;
    }
    switch (format) {
    case SR_FORMAT_OBJ: return sr_read_obj(curves, text);
    case SR_FORMAT_VECT: return sr_read_vect(curves, text);
    case SR_FORMAT_PLY: return sr_read_ply(curves, sr_is_binary_ply(text) ? bytes : text);
    case SR_FORMAT_VTK:
        return sr_read_vtk(curves, has_line_starting(text, "binary") ? bytes : text);
    case SR_FORMAT_VTK_XML:
        return sr_read_vtk_xml(curves, sr_find(text, "<appendeddata") ? bytes : text);
    case SR_FORMAT_MAKEGRID: return sr_read_makegrid(curves, text);
    case SR_FORMAT_LIST: return sr_read_list(curves, text);
    default: return sr_read_table(curves, text, NULL);
    }
}

bool sr_curves_read(sr_curves *curves, const void *bytes, size_t size, sr_curve_format format) {
    if (size > SR_MAX_FILE_BYTES) return sr_fail(curves, 0, "expected at most 32 MB");
    if (size == 0) return sr_fail(curves, 0, "expected a curve, but the file is empty");
    sr_span file = {bytes, (const char *)bytes + size};
    const char *advice = format == SR_FORMAT_ANY ? sr_foreign_binary(file) : NULL;
    if (advice) return refuse(curves, advice);

    char *text = malloc(2 * size);
    if (!text) return sr_fail_for_memory(curves);
    bool is_read =
        read_decoded(curves, file, (sr_span){text, text + sr_decode_text(file, text)}, format);
    free(text);
    return is_read && (curves->loop_count > 0 ||
                       sr_fail(curves, 0, "expected a curve, but the file has none"));
}
