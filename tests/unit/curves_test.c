#include "curve_properties.h"
#include "support.h"

#include <dirent.h>

// Every good file here holds the first of these loops, or both.
static const sr_vec3 PAIR[] = {{0, 0, 0}, {1.5, 0, 0}, {1.5, 1, -0.2}, {0, 1, 0},
                               {0, 0, 3}, {1, 0, 3},   {0, 1, 3.25}};
#define VERTICES "v 0 0 0\nv 1.5 0 0\nv 1.5 1 -0.2\nv 0 1 0\n"
#define ROWS "0 0 0\n1.5 0 0\n1.5 1 -0.2\n0 1 0\n"
#define SECOND_ROWS "0 0 3\n1 0 3\n0 1 3.25\n"
#define VTK "# vtk DataFile Version 3.0\ntitle\nASCII\nDATASET POLYDATA\nPOINTS 4 float\n" ROWS

static sr_curves read_text(const char *text) {
    sr_curves curves = {0};
    sr_curves_read(&curves, text, strlen(text), SR_FORMAT_ANY);
    return curves;
}

static void expect_pair(const char *bytes, size_t size, int loops) {
    sr_curves curves = {0};
    bool is_right = sr_curves_read(&curves, bytes, size, SR_FORMAT_ANY) &&
                    curves.loop_count == loops && curves.ends[0] == 4 &&
                    curves.point_count == (loops == 1 ? 4 : 7) && !curves.warnings[0] &&
                    largest_distance(curves.points, PAIR, curves.point_count) == 0;
    if (!is_right) fail_msg("misread (%s):\n%.*s", curves.error, (int)size, bytes);
    sr_curves_release(&curves);
}

static void expect_each(const char *const *texts, int count, int loops) {
    for (int i = 0; i < count; i++) expect_pair(texts[i], strlen(texts[i]), loops);
}

static void for_each_file(const char *folder, void (*check)(char *bytes, size_t size)) {
    DIR *listing = opendir(folder);
    if (!listing) abort();
    int count = 0;
    for (const struct dirent *entry = readdir(listing); entry; entry = readdir(listing)) {
        if (entry->d_name[0] == '.') continue;
        char path[512], bytes[4096];
        snprintf(path, sizeof path, "%s/%s", folder, entry->d_name);
        FILE *file = fopen(path, "rb");
        if (!file) abort();
        size_t size = fread(bytes, 1, sizeof bytes, file);
        fclose(file);
        check(bytes, size);
        count++;
    }
    closedir(listing);
    assert_true(count > 0);
}

static void expect_pair_in_each_encoding(char *bytes, size_t size) {
    expect_pair(bytes, size, 2);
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
        expect_pair(coded, length, 2);
    }
}

TEST(each_format_in_each_encoding) {
    for_each_file("fixtures/curves", expect_pair_in_each_encoding);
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

TEST(tables_of_one_loop) {
    const char *const texts[] = {
        "0,0,0\n1.5,0,0\n1.5,1,-0.2\n0,1,0",
        "0\t0\t0\t\n1,5\t0\t0\t\n1,5\t1\t-0,2\t\n0\t1\t0\t\n",
        "0 0 0\n1,5 0 0\n1,5 1 -0,2\n0 1 0\n",
        "0, 0, 0\n1,5, 0, 0\n1,5, 1, -0,2\n0, 1, 0\n",
        "\"0\",\"0\",\"0\"\n\"1,5\",0,0\n\"1,5\",1,\"-0,2\"\n0,1,0\n",
        "{{0, 0, 0},\n{1.5, 0, 0},\n{1.5, 1, \xe2\x88\x92.2},\n{0, 1, 0}}\n",
        "1,0,0,0\n2,\"1,5\",0,0\n3,\"1,5\",1,\"-0,2\"\n4,0,1,0\n",
        "0|0|0\n+15e-1|0|0\n0.15D+01|1.|-0.2-000\n0|1|0\n",
        "Knot 3 1\nx (m)  y (m)  z (m)\n-----\n" ROWS,
        "% made by a program\n0 0 0 // start\n1.5 0 0\n! note\n1.5 1 -0.2\n0 1 0 # end\n",
        "4\n\n" ROWS,
        "4 3\n" ROWS,
        "4\n" ROWS "1e-16 0 0\n",
        "4\ntitle\nC 0 0 0\nC 1.5 0 0\nC 1.5 1 -0.2\nC 0 1 0\n",
        ",x,y,z\n0,0,0,0\n1,1.5,0,0\n2,1.5,1,-0.2\n3,0,1,0\n",
        "0 0 0 7\n1.5 0 0 8\n1.5 1 -0.2 9\n0 1 0 10\n",
        "# t Z Y X\n0.1 0 0 0\n0.2 0 0 1.5\n0.3 -0.2 1 1.5\n0.4 0 1 0\n",
        "0 0 0\n\n1.5 0 0\n\n1.5 0 0\n\n1.5 1 -0.2\n\n0 1 0\n",
    };
    expect_each(texts, COUNT_OF(texts), 1);
}

TEST(tables_of_two_loops) {
    const char *const texts[] = {
        "2\n4\n" ROWS "3\n" SECOND_ROWS,
        "7\n" ROWS "\n" SECOND_ROWS,
        "Component 1 of 2:\n" ROWS "\nComponent 2 of 2:\n" SECOND_ROWS,
        "0,0,0\n1.5,0,0\n1.5,1,-0.2\n0,1,0\n,,\n0,0,3\n1,0,3\n0,1,3.25\n",
        "1 0 0 0\n2 1.5 0 0\n3 1.5 1 -0.2\n4 0 1 0\n1 0 0 3\n2 1 0 3\n3 0 1 3.25\n",
        "loop x y z\na 0 0 0\na 1.5 0 0\na 1.5 1 -0.2\na 0 1 0\nb 0 0 3\nb 1 0 3\nb 0 1 3.25\n",
    };
    expect_each(texts, COUNT_OF(texts), 2);
}

TEST(refusals_name_the_line_and_the_cause) {
    const char *const cases[][2] = {
        {"", "line 1: expected a scene, OBJ, VECT, VTK or rows of x y z"},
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
        {"# vtk DataFile Version 3.0\nt\nBINARY\n", "line 3: expected an ASCII file"},
        {"0 0 0\n1 O 0\n1 1 0\n", "line 2: expected a coordinate, but got \"O\""},
        {"0.5 O.5 0\n" ROWS, "line 1: expected a coordinate"},
        {"0 0 0\n1 nan 0\n1 1 0\n", "line 2: expected finite coordinates"},
        {"0 0 0\n1 1e999 0\n1 1 0\n", "line 2: expected finite coordinates"},
        {ROWS "NA NA NA\n" SECOND_ROWS, "line 5: expected x y z"},
        {ROWS "1 2 3 4\n", "line 5: expected 3 columns, as on line 1, but got 4"},
        {"0,5;0,5\n1,5;0,5\n1,5;1,5\n", "line 1: expected one point a line, as x y z, but got 2"},
        {"0,5,0,5,0,5\n1,5,0,5,0,5\n1,5,1,5,0,5\n", "if the commas are decimal"},
        {"0.1 0 0 0\n0.2 1 0 0\n0.3 1 1 0\n", "line 1: cannot tell which of 4 columns"},
        {"n;x;y;z\n1;0;0;\n2;1;0;\n3;0;1;\n", "line 2: expected x y z after the row's number"},
        {"n x y\n1 0 0\n2 1 0\n3 0 1\n", "z is missing"},
        {"9\n" ROWS, "line 1: expected the 9 points that this counts, but got 4"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        sr_curves curves = read_text(cases[i][0]);
        if (!strstr(curves.error, cases[i][1])) fail_msg("%s\ngave: %s", cases[i][0], curves.error);
        sr_curves_release(&curves);
    }
}

TEST(a_large_gap_gets_a_warning) {
    sr_curves curves = read_text("# open\n0 0 0\n1 1 0\n2 1 0\n3 1 0\n4 0 0\n");
    assert_int_equal(curves.point_count, 5);
    assert_string_equal(curves.warnings,
                        "line 2: the curve is open, and was closed across a gap of 4\n");
    sr_curves_release(&curves);
}

TEST(written_curves_read_back_exactly) {
    sr_world *world = sr_world_create(&(sr_world_def){0});
    add_tangle(world, 300, 5);
    sr_world_add_ring(world, &(sr_ring_def){.radius = 1e-5, .center = {-1e-7, 0, 1e-300}});
    for (sr_curve_format format = SR_FORMAT_OBJ; format <= SR_FORMAT_VTK; format++) {
        char *text = sr_curves_write(world, format);
        sr_curves curves = read_text(text);
        assert_int_equal(curves.loop_count, sr_world_filament_count(world));
        for (int i = 0; i < curves.loop_count; i++) {
            sr_filament filament = sr_world_filament(world, i);
            int start = sr_curves_start(&curves, i);
            assert_int_equal(curves.ends[i] - start, filament.count);
            assert_below(largest_distance(curves.points + start, filament.points, filament.count),
                         0);
        }
        sr_curves_release(&curves);
        free(text);
    }
    sr_world_destroy(world);
}

static sr_curves trefoil_table(int count, double flatness) {
    char *text = malloc(64 * (size_t)count), *end = text;
    for (int i = 0; i < count; i++) {
        sr_vec3 p = trefoil(2 * SR_PI * i / count);
        end += sprintf(end, "%.4f %.4f %.4f\n", 5e3 + 300 * p.x, 300 * p.y, 300 * flatness * p.z);
    }
    sr_curves curves = read_text(text);
    free(text);
    return curves;
}

TEST(a_fit_keeps_the_knot_and_keeps_strands_apart) {
    const struct {
        int count;
        double flatness;
    } cases[] = {{12, 1}, {100000, 1}, {300, 0.15}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        sr_curves curves = trefoil_table(cases[i].count, cases[i].flatness);
        sr_fit fit;
        assert_true(sr_curves_fit(&curves, 500, &fit));
        assert_between(curves.point_count, 50, 500);
        sr_world *world = sr_world_create(&(sr_world_def){0});
        sr_world_add_filament(world, &(sr_filament_def){curves.points, curves.point_count,
                                                        fit.strength, fit.thickness, .tag = 0});
        double writhe = sr_world_helicity(world) / sr_square(fit.strength);
        assert_between(fabs(writhe), 2.9, 3.7); // a trefoil's three crossings
        run_steps(world, 5);
        assert_int_equal(sr_world_counters(world).reconnections, 0);
        assert_near(sr_world_filament(world, 0).thickness, fit.thickness, 0);
        sr_world_destroy(world);
        sr_curves_release(&curves);
    }
}

static void check_properties(char *bytes, size_t size) {
    for (sr_curve_format format = SR_FORMAT_OBJ; format <= SR_FORMAT_ANY; format++) {
        const char *broken = broken_curve_property((uint8_t *)bytes, size, format);
        if (broken) fail_msg("does not hold: %s\n%.*s", broken, (int)size, bytes);
    }
}

static void check_mutations(char *bytes, size_t size) {
    static const char LETTERS[] = "0123456789-+.,;e \n\n#/\\lfv\0\xff";
    sr_random random = {size};
    for (int i = 0; i < 1500; i++) {
        char mutant[4096];
        memcpy(mutant, bytes, size);
        for (int edits = 1 + i % 4; edits > 0; edits--) {
            size_t place = (size_t)(sr_random_unit(&random) * (double)size);
            mutant[place] = LETTERS[(int)(sr_random_unit(&random) * (sizeof LETTERS - 1))];
        }
        check_properties(mutant, i % 3 ? size : (size_t)(sr_random_unit(&random) * (double)size));
    }
}

TEST(damaged_files_give_loops_or_a_reason) { for_each_file("fixtures/curves", check_mutations); }

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_format_in_each_encoding),
        cmocka_unit_test(obj_forms),
        cmocka_unit_test(a_loop_runs_with_most_of_its_edges),
        cmocka_unit_test(tables_of_one_loop),
        cmocka_unit_test(tables_of_two_loops),
        cmocka_unit_test(refusals_name_the_line_and_the_cause),
        cmocka_unit_test(a_large_gap_gets_a_warning),
        cmocka_unit_test(written_curves_read_back_exactly),
        cmocka_unit_test(a_fit_keeps_the_knot_and_keeps_strands_apart),
        cmocka_unit_test(damaged_files_give_loops_or_a_reason),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
