// The formats that have a specification, and those that are refused by name.
#include "curve_properties.h"
#include "curve_support.h"
#include "write.h"

#include <dirent.h>

#define VERTICES "v 0 0 0\nv 1.5 0 0\nv 1.5 1 -0.2\nv 0 1 0\n"
#define VTK "# vtk DataFile Version 3.0\ntitle\nASCII\nDATASET POLYDATA\nPOINTS 4 float\n" ROWS
#define PLY(count)                                                                                 \
    "ply\nformat ascii 1.0\nelement vertex " count "\nproperty float x\nproperty float y\n"        \
    "property float z\n"
#define EDGES(count)                                                                               \
    "element edge " count "\nproperty int vertex1\nproperty int vertex2\nend_header\n"
#define VTP(root, count, format, data)                                                             \
    "<VTKFile type='PolyData' " root "><PolyData><Piece NumberOfPoints='" count "'><Points>\n"     \
    "<DataArray type='Float64' NumberOfComponents='3' format='" format "'>" data "</DataArray>"    \
    "</Points></Piece></PolyData></VTKFile>"
#define ZLIB "compressor='vtkZLibDataCompressor'"

static void for_each_file(const char *folder, void (*check)(const char *bytes, size_t size)) {
    char path[512];
    snprintf(path, sizeof path, "fixtures/%s", folder);
    DIR *listing = opendir(path);
    if (!listing) abort();
    int count = 0;
    for (const struct dirent *entry = readdir(listing); entry; entry = readdir(listing)) {
        if (entry->d_name[0] == '.') continue;
        file loaded = load(folder, entry->d_name);
        check(loaded.bytes, loaded.size);
        count++;
    }
    closedir(listing);
    assert_true(count > 0);
}

static void expect_pair_in_each_encoding(const char *bytes, size_t size) {
    expect_pair(bytes, size, 2, NULL);
    const struct {
        const char *mark, *line_end;
        size_t width, offset;
    } codes[] = {{"\xef\xbb\xbf", "\r\n", 1, 0}, {"", "\r", 1, 0},         {"", "\r\r\n", 1, 0},
                 {"\xff\xfe", "\r\n", 2, 0},     {"\xfe\xff", "\n", 2, 1}, {"", "\n", 2, 0}};
    for (int i = 0; i < COUNT_OF(codes); i++) {
        char coded[4096] = {0};
        size_t length = strlen(codes[i].mark);
        memcpy(coded, codes[i].mark, length);
        for (size_t j = 0; j < size; j++) {
            const char *piece = bytes[j] == '\n' ? codes[i].line_end : (char[]){bytes[j], 0};
            for (; *piece; piece++, length += codes[i].width)
                coded[length + codes[i].offset] = *piece;
        }
        expect_pair(coded, length, 2, NULL);
    }
}

TEST(each_format_in_each_encoding) { for_each_file("curves", expect_pair_in_each_encoding); }

static void expect_both_loops(const char *bytes, size_t size) { expect_pair(bytes, size, 2, NULL); }

TEST(binary_files) { for_each_file("binary", expect_both_loops); }

TEST(a_binary_ply_header_may_have_tabs_and_carriage_returns) {
    file ply = load("binary", "little-endian.ply");
    char *end = strstr(ply.bytes, "end_header\n") + strlen("end_header\n");
    for (char *c = ply.bytes; c < end; c++) {
        if (*c == '\n') *c = '\r';
        if (*c == ' ') *c = '\t';
    }
    expect_both_loops(ply.bytes, ply.size);
}

TEST(a_ply_file_without_z_is_plane_and_says_so) {
    sr_curves curves = read_text("ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\n"
                                 "property float y\n" EDGES("3") "0 0\n1 0\n0 1\n0 1\n1 2\n2 0\n");
    assert_int_equal(curves.point_count, 3);
    assert_non_null(strstr(curves.warnings, "taken as plane"));
    sr_curves_release(&curves);
}

TEST(obj_forms) {
    const char *const texts[] = {
        VERTICES "l 1 2 3 4 1",
        VERTICES "l 1 2 3 4",
        VERTICES "l 1 2\nl 3 4\nl 1 4\nl 2 3\nl 2 1\nl 3 3\n",
        VERTICES "l -4 -3 -2 -1 -4\nv 9 9 9\n",
        VERTICES "vn 0 0 1\nf 1/1/1 2/2/1 3//1 4/4\n",
        VERTICES "l 1 2 \\\n 3\\\n4 1\n",
        "l 1 2 3 4 1\n" VERTICES,
        VERTICES "v 1.5 1 -0.2 1 0 0\nv 0 0 0\nl 1 2 3\nl 5 4 6\n",
    };
    expect_each(texts, COUNT_OF(texts), 1);
}

TEST(a_loop_runs_with_most_of_its_edges) {
    const char *const texts[] = {VERTICES "l 1 4\nl 1 2\nl 2 3\nl 3 4\n",
                                 VERTICES "l 3 2\nl 3 4\nl 1 2\n"};
    expect_each(texts, COUNT_OF(texts), 1);
}

TEST(other_forms_of_one_loop) {
    const char *coil =
        "&coils_in\n/\nperiods 3\nbegin filament\nmirror NUL\n! one coil\n0 0 0 -1\n1.5 0 0 "
        "-1\n1.5 1 -0.2 -1\n0 1 0 0\nend\n1 2 3\n";
    const char *const texts[] = {
        PLY("4") "element edge 1\nproperty list int int vertex_indices\nend_header\n" ROWS
                 "5 0 1 2 3 0\n",
        PLY("4") "element face 0\nelement camera 1\nproperty float x\n" EDGES("3") ROWS
        "9\n0 1\n1 2\n2 3\n",
        PLY("4") "element edge 3\nproperty int vertex2\nproperty int vertex1\nend_header\n" ROWS
                 "1 0\n2 1\n3 2\n",
        VTK "VERTICES 1 2\n1 0\nLINES 1 5\n4 0 1 2 3\n",
        coil,
    };
    expect_each(texts, COUNT_OF(texts), 1);
}

TEST(makegrid_takes_commas_and_circles) {
    const char *text = "begin filament\n0,0,0,1 ! first\n1.5, 0, 0, 1\n1.5,1,-0.2,1\n0,1,0,0,1,a\n";
    expect_each(&text, 1, 1);
    sr_curves curves = read_text("begin filament\n2 0 -0.5 1e3 1 Circle\nend\n");
    assert_int_equal(curves.point_count, 64);
    assert_below(sr_distance(curves.points[16], (sr_vec3){0, 2, -0.5}), 1e-15);
    sr_curves_release(&curves);
}

TEST(refusals_name_the_line_and_the_cause) {
    const char *const cases[][2] = {
        {"", "the file is empty"},
        {VERTICES "l 1 2 3 1\nl 3 4\n",
         "line 6: expected a simple curve, but it branches at vertex 3"},
        {VERTICES "f 1 2 3\nf 1 3 4\n", "surface mesh"},
        {VERTICES "l 1 2 5\n", "line 5: expected one of the 4 vertices, but got 5"},
        {VERTICES "l 1 2 4294967299\n", "line 5: expected a vertex's number"},
        {VERTICES "l 1 2 -5\n", "line 5: expected a vertex's number"},
        {VERTICES "l 1 2\n", "line 5: expected a loop of at least 3 distinct points"},
        {VERTICES "curv 0 1 1 2 3 4\n", "line 5: expected a polyline"},
        {VERTICES, "expected lines between the vertices"},
        {"v 0 0\n", "line 1: expected a coordinate, but got nothing"},
        {"VECT\n1 5 0\n-4\n0\n" ROWS, "line 3: expected the polylines to have 5 vertices"},
        {"VECT\n1 999999999 0\n-999999999\n0\n" ROWS, "line 8: expected a coordinate"},
        {VTK "LINES 2 8\n4 0 1 2 0\n2 2 3\n",
         "line 12: expected a simple curve, but it branches at vertex 2"},
        {VTK "POLYGONS 2 8\n3 0 1 2\n3 0 2 3\n", "surface mesh"},
        {VTK "LINES 3 5\nOFFSETS int\n0 5 2\n", "line 12: expected an offset"},
        {VTK "TRIANGLE_STRIPS 1 5\n4 0 1 2 3\n", "a surface mesh of triangle strips"},
        {VTK "CELLS 1 5\n4 0 1 2 3\nCELL_TYPES 1\n10\n", "a mesh with cells of VTK's type 10"},
        {"# vtk DataFile Version 3.0\nt\nASCII\nDATASET STRUCTURED_POINTS\n",
         "line 4: expected POLYDATA or an UNSTRUCTURED_GRID"},
        {"<VTKFile type='vtkMultiBlockDataSet'/>", "save the lines alone"},
        {VTP("compressor='vtkLZMADataCompressor'", "4", "binary", "AAAA"), "vtkLZMADataCompressor"},
        {PLY("4") "end_header\n" ROWS, "export the edges too"},
        {PLY("4") "element face 2\nproperty list uchar int vertex_index\nend_header\n" ROWS
                  "3 0 1 2\n3 0 2 3\n",
         "surface mesh"},
        {"begin filament\n0 0 0 1\n1 0 0\n", "line 3: expected a current"},
        {"begin filament\n0 0 0 1\n1 0 0 1\n1 1 0 1\n", "line 2: expected this coil to end"},
    };
    expect_refusals(cases, COUNT_OF(cases));
}

TEST(counts_that_lie_are_refused) {
    const char *const cases[][2] = {
        {PLY("999999999") EDGES("1") ROWS "0 1\n", "the data end before their count does"},
        {PLY("3") EDGES("3") ROWS "0 1\n1 2\n", "line 14: expected one \"edge\" a line"},
        {PLY("4") EDGES("2") ROWS "0 1\n1 2\n2 3\n", "no more data than the header counts"},
        {PLY("4") "element nothing 999999999\nend_header\n" ROWS, "an element's properties"},
        {VTK "9 9 9\nLINES 1 5\n4 0 1 2 3\n", "line 10: expected a keyword after as many numbers"},
        {VTK "LINES 1 8\n3 0 1 2\n3 0 2 3\n", "line 10: expected the 8 numbers that this counts"},
        {VTK "LINES 1 999999999\n4 0 1 2 3\n", "the data end before their count does"},
        {VTK "FIELD f 1\na 999999999 999999999 string\nb\n", "the file ends"},
        {"# vtk DataFile Version 3.0\nt\nBINARY\nDATASET POLYDATA\nPOINTS 999999999 float\nabcd",
         "the data end before their count does"},
        {VTP("", "999999999", "ascii", ROWS), "the data end before their count does"},
        {VTP("", "3", "ascii", ROWS), "line 5: expected no more data than NumberOfPoints counts"},
        {VTP("", "4", "binary", "////fwAAAAAA"),
         "line 2: expected as many bytes as this array counts"},
        // One block that claims 32 MB and a byte; and 2³¹ − 1 empty blocks.
        {VTP(ZLIB, "4", "binary", "AQAAAAEAAAIAAAAAAQAAAA=="), "at most 32 MB, once unpacked"},
        {VTP(ZLIB, "4", "binary", "////fwAAAAAAAAAAAQAAAA=="),
         "as many bytes as this array counts"},
    };
    expect_refusals(cases, COUNT_OF(cases));
}

TEST(a_damaged_block_is_refused) {
    file packed = load("binary", "raw-zlib-big-32.vtu");
    size_t end = packed.size - strlen("\n  </AppendedData>\n</VTKFile>\n");
    packed.bytes[end - 1]++; // the last array's checksum
    expect_refusal(packed.bytes, packed.size, "a block to unpack to the size it states");
}

static char *repeated(const char *start, const char *piece, size_t count) {
    size_t used = strlen(start), length = strlen(piece);
    char *text = calloc(used + count * length + 1, 1);
    memcpy(text, start, used + 1);
    for (size_t i = 0; i < count; i++) memcpy(text + used + i * length, piece, length + 1);
    return text;
}

TEST(entities_and_deep_nesting_are_refused) {
    const char *const cases[][2] = {
        {"<?xml version='1.0'?>\n<!DOCTYPE a [<!ENTITY b 'bb'>]>" VTP("", "4", "ascii", "&b;"),
         "line 2: expected XML with no DOCTYPE, entity or CDATA"},
        {VTP("", "4", "ascii", "&b;"), "line 2: expected a coordinate, but got \"&b;\""},
        {"<VTKFile type='PolyData'><PolyData>", "the file is cut short"},
        {"<VTKFile type='PolyData'><a></b>", "tags to close in order"},
        {repeated("<VTKFile type='PolyData'>", "<a>", 100000), "nested at most 32 deep"},
        {repeated("", "[1,", 100000), "nested at most 12 deep"},
        {repeated("", "[", 100000), "nested at most 12 deep"},
    };
    expect_refusals(cases, COUNT_OF(cases));
    for (int i = 4; i < COUNT_OF(cases); i++) free((void *)cases[i][0]);
}

TEST(other_formats_are_refused_by_name) {
    const char *const cases[][2] = {
        {"solid a\n facet normal 0 0 1\n  outer loop\n   vertex 0 0 0\n", "an STL surface: export"},
        {"HEADER\nATOM      1  CA  MET A   1      11.104   6.134  -6.504  1.00  0.00\n",
         "a PDB structure: export"},
        {"data_a\nloop_\n_atom_site.Cartn_x\n1 2 3\n", "an mmCIF structure: export"},
        {"ITEM: TIMESTEP\n0\nITEM: ATOMS x y z\n" ROWS, "a LAMMPS dump: export"},
        {"OFF\n4 1 0\n" ROWS "4 0 1 2 3\n", "an OFF surface: export"},
        {"0\nSECTION\n2\nENTITIES\n0\nENDSEC\n", "a DXF drawing: export"},
        {"PK\x03\x04 knots/a.txt", "a zip archive: unpack"},
        {"PK\x03\x04 xl/workbook.xml", "an Excel workbook: save the sheet as CSV"},
        {"\xd0\xcf\x11\xe0\xa1\xb1", "an Excel workbook"},
        {"\x1f\x8b\x08", "a gzip archive: unpack"},
        {"\x89PNG\r\n", "a PNG picture: export"},
        {"\xff\xd8\xff\xe0", "a JPEG picture: export"},
        {"<?xml version='1.0'?><svg><path d='M 0 0 1 1'/></svg>", "an SVG picture: export"},
        {"<!DOCTYPE html>\n<p>1 2 3", "a web page: download"},
        {"\x01\x02\x03\x04 1 2 3", "binary data"},
        {"xcos,xsin,ycos,ysin,zcos,zsin\n0,1,1,0,0,0\n0,2,-2,0,0,0\n0,0,0,0,0,-1\n",
         "Fourier coefficients: sample"},
        {"0 1.1 1.2 0 0 .1\n.1 2 -2 0 .3 0\n.2 0 0 .1 0 -1\n.01 0 .002 0 0 -.001\n",
         "Fourier coefficients: sample"},
    };
    expect_refusals(cases, COUNT_OF(cases));
    char stl[84 + 50] = "solid, though binary";
    stl[80] = 1;
    expect_refusal(stl, sizeof stl, "an STL surface");
}

TEST(written_curves_read_back_exactly) {
    sr_world *world = sr_world_create(&(sr_world_def){0});
    add_tangle(world, 300, 5);
    sr_world_add_ring(world, &(sr_ring_def){.radius = 1e-5, .center = {-1e-7, 0, 1e-300}});
    sr_written_loop loops[8];
    sr_writing writing = {.loops = loops, .count = sr_world_filament_count(world)};
    for (int i = 0; i < writing.count; i++) {
        sr_filament filament = sr_world_filament(world, i);
        loops[i] = (sr_written_loop){filament.points, filament.count, 1, 0.1};
    }
    char *texts[] = {sr_write_obj(&writing), sr_write_vtk(&writing)};
    for (int format = 0; format < COUNT_OF(texts); format++) {
        sr_curves curves = read_text(texts[format]);
        assert_int_equal(curves.loop_count, writing.count);
        for (int i = 0; i < curves.loop_count; i++) {
            assert_int_equal(sr_curves_count(&curves, i), loops[i].count);
            assert_below(
                largest_distance(sr_curves_points(&curves, i), loops[i].points, loops[i].count), 0);
        }
        sr_curves_release(&curves);
        free(texts[format]);
    }
    sr_world_destroy(world);
}

static void check_properties(const char *bytes, size_t size, sr_curve_format format) {
    const char *broken = broken_curve_property((const uint8_t *)bytes, size, format);
    if (broken) fail_msg("does not hold: %s\n%.*s", broken, (int)size, bytes);
}

// Each is read as what it is, and as one of the other formats.
static void check_mutations(const char *bytes, size_t size) {
    static const char LETTERS[] = "0123456789-+.,;e \n\n#/\\lfv\"[(<>\0\xff";
    sr_random random = {size};
    for (int i = 0; i < 600; i++) {
        char mutant[4096];
        memcpy(mutant, bytes, size);
        for (int edits = 1 + i % 4; edits > 0; edits--) {
            size_t place = (size_t)(sr_random_unit(&random) * (double)size);
            mutant[place] = LETTERS[(int)(sr_random_unit(&random) * (sizeof LETTERS - 1))];
        }
        size_t kept = i % 3 ? size : (size_t)(sr_random_unit(&random) * (double)size);
        check_properties(mutant, kept, SR_FORMAT_ANY);
        check_properties(mutant, kept, (sr_curve_format)(i % SR_FORMAT_ANY));
    }
}

TEST(damaged_files_give_loops_or_a_reason) {
    for_each_file("curves", check_mutations);
    for_each_file("binary", check_mutations);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_format_in_each_encoding),
        cmocka_unit_test(binary_files),
        cmocka_unit_test(a_binary_ply_header_may_have_tabs_and_carriage_returns),
        cmocka_unit_test(a_ply_file_without_z_is_plane_and_says_so),
        cmocka_unit_test(obj_forms),
        cmocka_unit_test(a_loop_runs_with_most_of_its_edges),
        cmocka_unit_test(other_forms_of_one_loop),
        cmocka_unit_test(makegrid_takes_commas_and_circles),
        cmocka_unit_test(refusals_name_the_line_and_the_cause),
        cmocka_unit_test(counts_that_lie_are_refused),
        cmocka_unit_test(a_damaged_block_is_refused),
        cmocka_unit_test(entities_and_deep_nesting_are_refused),
        cmocka_unit_test(other_formats_are_refused_by_name),
        cmocka_unit_test(written_curves_read_back_exactly),
        cmocka_unit_test(damaged_files_give_loops_or_a_reason),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
