// Tells a file's format by its content.
#include "loops.h"

#include <stdlib.h>
#include <string.h>

static sr_curve_format format_of(sr_scanner scanner) {
    sr_scanner top = scanner;
    while (sr_next_line(&top) && sr_is_empty(sr_take_word(&top))) {
        top.line.begin += !sr_is_empty(top.line); // past the #
        if (sr_is_word(sr_take_word(&top), "vtk") && sr_is_word(sr_take_word(&top), "datafile"))
            return SR_FORMAT_VTK;
    }
    top = scanner;
    sr_span word = sr_take_any_word(&top);
    if (sr_is_word(word, "{")) word = sr_take_any_word(&top);
    if (sr_is_word(word, "vect")) return SR_FORMAT_VECT;

    while (sr_next_line(&scanner)) {
        word = sr_take_word(&scanner);
        double x = 0;
        if (word.end - word.begin == 1 && *word.begin == 'v' &&
            sr_parse_number(sr_take_word(&scanner), &x))
            return SR_FORMAT_OBJ;
    }
    return SR_FORMAT_TABLE;
}

static bool read_text(sr_curves *curves, sr_span text, sr_curve_format format) {
    sr_scanner scanner = {.rest = text, .line = {text.begin, text.begin}};
    if (format == SR_FORMAT_ANY) format = format_of(scanner);
    // VTK has a word of its own for binary data.
    if (format == SR_FORMAT_VTK) return sr_read_vtk(curves, scanner);

    for (sr_scanner lines = scanner; sr_next_line(&lines);) {
        if (memchr(lines.line.begin, 0, (size_t)(lines.line.end - lines.line.begin)))
            return sr_fail(curves, lines.line_number, "expected text, but the file is binary");
    }
    if (format == SR_FORMAT_OBJ) return sr_read_obj(curves, scanner);
    return (format == SR_FORMAT_VECT ? sr_read_vect : sr_read_table)(curves, scanner);
}

bool sr_curves_read(sr_curves *curves, const void *bytes, size_t size, sr_curve_format format) {
    if (size > SR_MAX_FILE_BYTES) return sr_fail(curves, 0, "expected at most 32 MB");
    char *ascii = malloc(size + 1);
    if (!ascii) return sr_fail_for_memory(curves);
    size_t length = sr_decode_text(bytes, size, ascii);
    bool is_read = read_text(curves, (sr_span){ascii, ascii + length}, format);
    free(ascii);
    return is_read && (curves->loop_count > 0 ||
                       sr_fail(curves, 0, "expected a curve, but the file has none"));
}
