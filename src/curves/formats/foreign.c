#include "foreign.h"

#include "base/encoding.h"
#include "values.h"

#include <string.h>

#define AS_TABLE ": export the curve's points as a table of x y z"
#define AS_EDGES ": export the curve as OBJ, with its edges"
#define AS_CSV ": save the sheet as CSV"
#define UNPACK ": unpack it, and open the curve file inside"

static const char STL[] = "an STL surface: export the centre line as OBJ, with its edges";

typedef struct signature {
    const char *start, *advice;
} signature;

static const signature BINARY_SIGNATURES[] = {
    {"\x89PNG", "a PNG picture" AS_TABLE},
    {"\xff\xd8\xff", "a JPEG picture" AS_TABLE},
    {"GIF8", "a GIF picture" AS_TABLE},
    {"II*", "a TIFF picture" AS_TABLE},
    {"%PDF-", "a PDF document" AS_TABLE},
    {"{\\rtf", "an RTF document: save it as plain text"},
    {"\xd0\xcf\x11\xe0", "an Excel workbook or another Office file" AS_CSV},
    {"\x1f\x8b", "a gzip archive" UNPACK},
    {"BZh9", "a bzip2 archive" UNPACK},
    {"\xfd\x37zXZ", "an xz archive" UNPACK},
    {"7z\xbc\xaf", "a 7-Zip archive" UNPACK},
    {"Rar!\x1a", "a RAR archive" UNPACK},
    {"\x89HDF", "an HDF5 file" AS_TABLE},
    {"CDF\x01", "a NetCDF file" AS_TABLE},
    {"CDF\x02", "a NetCDF file" AS_TABLE},
    {"\x93NUMPY", "a NumPy array: write it with numpy.savetxt"},
    {"MATLAB 5.0 MAT", "a MATLAB file: write the points with writematrix"},
    {"MATLAB 7.3 MAT", "a MATLAB file: write the points with writematrix"},
    {"KnotPlot 1.0", "KnotPlot's binary format: save the knot as plain coordinates"},
    {"BLENDER", "a Blender file" AS_EDGES},
    {"glTF\x02", "a glTF model" AS_EDGES},
    {"Kaydara FBX", "an FBX model" AS_EDGES},
    {"3D Geometry File Format", "a Rhino model" AS_EDGES},
};

static bool has_at(sr_span bytes, size_t offset, const char *text) {
    return sr_length(bytes) >= offset + strlen(text) &&
           memcmp(bytes.begin + offset, text, strlen(text)) == 0;
}

static uint64_t size_at(sr_span bytes, size_t offset) {
    return sr_length(bytes) < offset + 4
               ? 0
               : sr_unsigned_at(bytes.begin + offset, 4, SR_LITTLE_ENDIAN);
}

static const char *kind_of_zip(sr_span bytes) {
    if (sr_find(bytes, "xl/workbook")) return "an Excel workbook" AS_CSV;
    if (sr_find(bytes, "opendocument.spreadsheet")) return "an OpenDocument workbook" AS_CSV;
    return "a zip archive" UNPACK;
}

const char *sr_foreign_binary(sr_span bytes) {
    for (size_t i = 0; i < sizeof BINARY_SIGNATURES / sizeof *BINARY_SIGNATURES; i++) {
        if (has_at(bytes, 0, BINARY_SIGNATURES[i].start)) return BINARY_SIGNATURES[i].advice;
    }
    if (has_at(bytes, 0, "PK\x03\x04") || has_at(bytes, 0, "PK\x05\x06")) return kind_of_zip(bytes);
    if (has_at(bytes, 0, "RIFF") && has_at(bytes, 8, "WEBP")) return "a WebP picture" AS_TABLE;
    if (has_at(bytes, 0, "BM") && size_at(bytes, 2) == sr_length(bytes))
        return "a BMP picture" AS_TABLE;
    if (has_at(bytes, 4, "ftyp")) return "a picture or a video" AS_TABLE;
    if (has_at(bytes, 257, "ustar")) return "a tar archive" UNPACK;
    // Binary STL has no signature, but a count of triangles of 50 bytes each.
    return sr_length(bytes) == 84 + 50 * size_at(bytes, 80) ? STL : NULL;
}

// What a line starts with, and what must come somewhere in the text too.
static const struct {
    const char *start, *also, *advice;
} TEXT_SIGNATURES[] = {
    {"facet normal", "outer loop", STL},
    {"_atom_site.", "cartn_x", "an mmCIF structure: export the backbone as a table of x y z"},
    {"item: timestep", "", "a LAMMPS dump: export the chain, in its order, as a table of x y z"},
    {"iso-10303-21", "", "a STEP model" AS_EDGES},
    {"entities", "endsec", "a DXF drawing" AS_EDGES},
    {"$meshformat", "", "a Gmsh mesh: export its lines as VTK"},
    {"<svg", "", "an SVG picture" AS_TABLE},
    {"<html", "", "a web page: download the file itself, not the page that shows it"},
    {"<!doctype html", "", "a web page: download the file itself, not the page that shows it"},
    {"<workbook", "", "an Excel workbook" AS_CSV},
    {"version https://git-lfs", "", "a Git LFS pointer: download the file that it stands for"},
    {"#nfcoil", "", "a FOCUS table of Fourier coefficients: export the coils for MAKEGRID"},
    {"pd[", "", "a knot's diagram code, which has no coordinates" AS_TABLE},
};

// Its fields have fixed columns, so the three coordinates have their points in known places.
static bool is_pdb_atom(sr_span line) {
    return (has_at(line, 0, "ATOM  ") || has_at(line, 0, "HETATM")) && has_at(line, 34, ".") &&
           has_at(line, 42, ".") && has_at(line, 50, ".");
}

static const char *advice_by_lines(sr_span text) {
    enum { COUNT = sizeof TEXT_SIGNATURES / sizeof *TEXT_SIGNATURES };
    bool is_ruled_out[COUNT] = {false};
    for (sr_scanner scanner = sr_scan(text); sr_next_line(&scanner);) {
        sr_span line = sr_trimmed(scanner.line);
        if (sr_is_empty(line) || sr_is_digit(*line.begin)) continue;
        if (is_pdb_atom(line)) return "a PDB structure: export the backbone as a table of x y z";
        for (size_t i = 0; i < COUNT; i++) {
            if (is_ruled_out[i] || !sr_starts_with(line, TEXT_SIGNATURES[i].start)) continue;
            const char *also = TEXT_SIGNATURES[i].also;
            if (!*also || sr_find(text, also)) return TEXT_SIGNATURES[i].advice;
            is_ruled_out[i] = true;
        }
    }
    return NULL;
}

const char *sr_foreign_text(sr_span text) {
    // A stray control character may be in a label. Binary numbers are full of them.
    int controls = sr_count_of(text, SR_CONTROL);
    if (controls > 2 && (size_t)controls > sr_length(text) / 24)
        return "binary data of no format known here" AS_TABLE;
    const char *advice = advice_by_lines(text);
    if (advice) return advice;
    sr_scanner scanner = sr_scan(text);
    sr_span word = sr_take_any_word(&scanner);
    if (sr_is_in(word, "off coff noff")) return "an OFF surface" AS_EDGES;
    if (!sr_starts_with(word, "<?xml")) return NULL;
    return sr_find(text, "<svg") ? "an SVG picture" AS_TABLE : "XML other than VTK's" AS_TABLE;
}
