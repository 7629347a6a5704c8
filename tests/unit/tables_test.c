// Tables and nested lists, case by case. habits_test.c mixes their habits at random.
#include "curve_support.h"

TEST(tables_of_one_loop) {
    const char *markdown =
        "| x | y | z |\n|---|---|---|\n| 0 | 0 | 0 |\n| 1.5 | 0 | 0 |\n| 1.5 | 1 | -0.2 |\n| 0 | 1 "
        "| 0 |\n";
    const char *const texts[] = {
        "0,0,0\n1.5,0,0\n1.5,1,-0.2\n0,1,0",
        "0\t0\t0\t\n1,5\t0\t0\t\n1,5\t1\t-0,2\t\n0\t1\t0\t\n",
        "0 0 0\n1,5 0 0\n1,5 1 -0,2\n0 1 0\n",
        "0, 0, 0\n1,5, 0, 0\n1,5, 1, -0,2\n0, 1, 0\n",
        "\"0\",\"0\",\"0\"\n\"1,5\",0,0\n\"1,5\",1,\"-0,2\"\n0,1,0\n",
        "{{0, 0, 0},\n{1.5, 0, 0},\n{1.5, 1, \xe2\x88\x92.2},\n{0, 1, 0}}\n",
        "1,0,0,0\n2,\"1,5\",0,0\n3,\"1,5\",1,\"-0,2\"\n4,0,1,0\n",
        "0|0|0\n+15e-1|0|0\n0.15D+01|1.|-0.2-000\n0|1|0\n",
        "Knot 3 1\nx (m)  y (m)  z (m)\n-----\n0 0 0\n1.5 0 0\n1.5 1 -0.2\n0 1 0\n",
        "% made by a program\n0 0 0 // start\n1.5 0 0\n! note\n1.5 1 -0.2\n0 1 0 # end\n",
        "4\ntitle\nC 0 0 0\nC 1.5 0 0\nC 1.5 1 -0.2\nC 0 1 0\n",
        ",x,y,z\n0,0,0,0\n1,1.5,0,0\n2,1.5,1,-0.2\n3,0,1,0\n",
        "0 0 0 7\n1.5 0 0 8\n1.5 1 -0.2 9\n0 1 0 10\n",
        "# t Z Y X\n0.1 0 0 0\n0.2 0 0 1.5\n0.3 -0.2 1 1.5\n0.4 0 1 0\n",
        "0 0 0\n\n1.5 0 0\n\n1.5 0 0\n\n1.5 1 -0.2\n\n0 1 0\n",
        "0,0,0\n,,\n1.5,0,0\n1.5,1,(0.2)\n0,1,0\n,,\n,,\n",
        "0 0 0\n1.5 0 0\n1.5 1 0.2-\n0 1 0\n",
        "```csv\nsep=;\n0;0;0\n\xef\xbc\x91,5;0;0\n1,5;1;(0,2)\n0;1;0\n```\n",
        markdown,
        "(0, 0, 0)\n(1.5, 0, 0)\n(1.5, 1, -0.2)\n(0, 1, 0)\n",
        "10 0 0 0\n20 1.5 0 0\n25 1.5 1 -0.2\n70 0 1 0\n10 0 0 0\n",
        "4 0 0 0\n3 1.5 0 0\n2 1.5 1 -0.2\n1 0 1 0\n",
        "# a\n0 0 0\n# b\n1.5 0 0\n# c\n1.5 1 -0.2\n# d\n0 1 0\n",
        "\x1b[1;32mx y z\x1b[0m\n0 0 0\n1.5 0 0\n1.5 1 \x1b[31m-0.2\x1b[m\n0 1 0\n",
        "0.0 0.0 0.0\n1.5 0.0 0.0\n1.5 1.0-0.2\n0.0 1.0-.0\n",
        "u 0 0 0\nv 1.5 0 0\nw 1.5 1 -0.2\nx 0 1 0\n",
    };
    expect_each(texts, COUNT_OF(texts), 1);
    const char *const counted[] = {"4\n\n" ROWS, "4 3\n" ROWS, "4\n" ROWS "1e-16 0 0\n"};
    expect_each(counted, COUNT_OF(counted), 1);
}

TEST(tables_of_two_loops) {
    const char *loose_labels =
        "loop,x,y,z\nÉTÉ.,0,0,0\nété,1.5,0,0\nete,1.5,1,-0.2\nété,0,1,0\n\"b\nc\",0,0,3\n\"b\nc\","
        "1,0,3\n\"b\nc\",0,1,3.25\n";
    const char *const texts[] = {
        "2\n4\n" ROWS "3\n" SECOND_ROWS,
        "7\n" ROWS "\n" SECOND_ROWS,
        "Component 1 of 2:\n" ROWS "\nComponent 2 of 2:\n" SECOND_ROWS,
        "0,0,0\n1.5,0,0\n1.5,1,-0.2\n0,1,0\n,,\n0,0,3\n1,0,3\n0,1,3.25\n",
        "1 0 0 0\n2 1.5 0 0\n3 1.5 1 -0.2\n4 0 1 0\n1 0 0 3\n2 1 0 3\n3 0 1 3.25\n",
        "loop x y z\na 0 0 0\na 1.5 0 0\na 1.5 1 -0.2\na 0 1 0\nb 0 0 3\nb 1 0 3\nb 0 1 3.25\n",
        "# first\n" ROWS "# second\n" SECOND_ROWS,
        "Trefoil\n" ROWS "Unknot\n" SECOND_ROWS,
        "1\n" ROWS "2\n" SECOND_ROWS,
        "VARIABLES = \"X\", \"Y\", \"Z\"\nZONE T=\"a\", I=4\n" ROWS
        "ZONE T=\"b\", I=3\n" SECOND_ROWS,
        "x,y,z\n0,0,0\n1.5,0,0\n1.5,1,-0.2\n0,1,0\nx,y,z\n0,0,3\n1,0,3\n0,1,3.25\n",
        "7 0 0 0\n7 1.5 0 0\n7 1.5 1 -0.2\n7 0 1 0\n2 0 0 3\n2 1 0 3\n2 0 1 3.25\n",
        "0 0 0 a\n1.5 0 0 a\n1.5 1 -0.2 a\n0 1 0 a\n0 0 3 b\n1 0 3 b\n0 1 3.25 b\n",
        "1 5 0 0 0\n1 6 1.5 0 0\n1 7 1.5 1 -0.2\n1 8 0 1 0\n2 9 0 0 3\n2 10 1 0 3\n2 11 0 1 3.25\n",
        "а,0,0,0\nа,1.5,0,0\nа,1.5,1,-0.2\nа,0,1,0\nб,0,0,3\nб,1,0,3\nб,0,1,3.25\n",
        "coil #1,0,0,0\n,1.5,0,0\n,1.5,1,-0.2\n,0,1,0\ncoil #2,0,0,3\n,1,0,3\n,0,1,3.25\n",
        "ring,x,y,z\n0,0,0,0\n1,0,0,3\n0,1.5,0,0\n1,1,0,3\n0,1.5,1,-0.2\n1,0,1,3.25\n0,0,1,0\n",
        loose_labels,
    };
    expect_each(texts, COUNT_OF(texts), 2);
}

TEST(headers) {
    const char *const headers[] = {
        "z y x w",
        "Z [m] Y [m] X [m] B [T]",
        "\"pos z\" \"pos y\" \"pos x\" \"v x\"",
        "Position Z  Position Y  Position X  Speed",
        "z coordinate y coordinate x coordinate arc length",
        "zpos ypos xpos vx",
        "pZ pY pX w",
        "coordZ, coordY, coordX, index",
        "z/mm y/mm x/mm t/s",
        "# columns: z y x w",
        "Points:2 Points:1 Points:0 Normals:0",
        "pos[2] pos[1] pos[0] mass",
        "x3 x2 x1 s",
        "z_height y_north x_east w",
        "height y x w",
        "Group\nz y x w\nm m m T",
    };
    for (int i = 0; i < COUNT_OF(headers); i++) {
        char text[256];
        snprintf(text, sizeof text, "%s\n0 0 0 .3\n0 0 1.5 .1\n-0.2 1 1.5 .7\n0 1 0 .2\n",
                 headers[i]);
        expect_pair(text, strlen(text), 1, NULL);
    }
    const char *const texts[] = {
        "vx,vy,vz,x,y,z\n.1,2,3,0,0,0\n4,5,6,1.5,0,0\n1,2,3,1.5,1,-0.2\n3,2,1,0,1,0\n",
        "\"z\" \"y\" \"x\"\n\"1\" 0 0 0\n\"2\" 0 0 1.5\n\"3\" -0.2 1 1.5\n\"4\" 0 1 0\n",
        "x id y z\n0,0 A 0,0 0,0\n1,5 A 0,0 0,0\n1,5 A 1,0 -0,2\n0,0 A 1,0 0,0\n",
        "a,b,c\n0,0,0\n1.5,0,0\n1.5,1,-0.2\n0,1,0\n",
        "x,y,z,w\n0,0,0,\n1.5,0,0,#DIV/0!\n1.5,1,-0.2,4\n0,1,0\n",
    };
    expect_each(texts, COUNT_OF(texts), 1);
}

TEST(nested_lists) {
    const char *const ones[] = {
        "[[0,0,0],[1.5,0,0],[1.5,1,-0.2],[0,1,0]]",
        "pts = Line[{{0, 0, 0}, {3/2, 0, 0},\n {1.5`, 1, -2.`16.*^-1}, {0, 1, 0}}];",
        "(0, 0, 0), (1.5, 0, 0), (1.5, 1, -0.2), (0, 1, 0)",
        "array([[ 0. ,  0. ,  0. ],\n [ 1.5,  0. ,  0. ],\n [ 1.5,  1. , -0.2],\n [ 0. ,  1. ,  0. "
        "]], dtype=float32)",
        "[[ 0.   0.   0. ]\n [ 1.5  0.   0. ]\n [ 1.5  1.  -0.2]\n [ 0.   1.   0. ]]",
        "[(0, 0, 0), # it's 1 of 4\n (np.float64(1.5), 0, 0), array([1.5, 1, -0.2]), (0, 1, 0),]",
        "A = [0 0 0; 1.5 0 0; 1.5 1 -0.2; 0 1 0];",
        "A = [0 0 0\n1.5 0 0\n1.5 1 -0.2\n0 1 0];",
        "[{\"x\":0,\"y\":0,\"z\":0},{\"z\":0,\"y\":0,\"x\":1.5},{\"x\":1.5,\"y\":1,\"z\":-0.2},{"
        "\"x\":0,\"y\":1,\"z\":0}]",
        "{'z': [0, 0, -0.2, 0], 'x': [0, 1.5, 1.5, 0], 'y': [0, 0, 1, 1]}",
        "x = [0, 1.5, 1.5, 0]\ny = [0, 0, 1, 1]\nz = [0, 0, -0.2, 0]\n",
        "[[\"y\",\"x\",\"z\"],[0,0,0],[0,1.5,0],[1,1.5,-0.2],[1,0,0]]",
        "[[[0,0,0],[1.5,0,0]],[[1.5,0,0],[1.5,1,-0.2]],[[1.5,1,-0.2],[0,1,0]]]",
        "{\"type\":\"Feature\",\"geometry\":{\"coordinates\":[[0,0,0],[1.5,0,0],[1.5,1,-0.2],[0,1,"
        "0]]}}",
    };
    expect_each(ones, COUNT_OF(ones), 1);
    const char *json_lines = "{\"x\":0,\"y\":0,\"z\":0}\n{\"x\":1.5,\"y\":0,\"z\":0}\n"
                             "{\"x\":1.5,\"y\":1,\"z\":-0.2}\n{\"x\":0,\"y\":1,\"z\":0}\n";
    expect_each(&json_lines, 1, 1);
    const char *const twos[] = {
        "{{{0,0,0},{1.5,0,0},{1.5,1,-0.2},{0,1,0}},{{0,0,3},{1,0,3},{0,1,3.25}}}",
        "a = [(0,0,0),(1.5,0,0),(1.5,1,-0.2),(0,1,0)]\nb = [(0,0,3),(1,0,3),(0,1,3.25)]\n",
    };
    expect_each(twos, COUNT_OF(twos), 2);
}

TEST(a_warning_says_how_a_doubtful_table_was_taken) {
    const struct {
        const char *text, *warning;
        int loops;
    } cases[] = {
        {"0.1 0 0 0\n0.2 1.5 0 0\n0.3 1.5 1 -0.2\n0.4 0 1 0\n",
         "line 1: columns 2, 3 and 4 were taken as x, y and z", 1},
        {"t x y z\n" ROWS, "line 1: these names do not line up with the columns", 1},
        {"x (m),y (m),z (mm)\n0,0,0\n1.5,0,0\n1.5,1,-0.2\n0,1,0\n", "have different units", 1},
        {"# x y plane\n" ROWS, "\"plane\" was taken as the third", 1},
        {"0,1,2\n0.0,0.0,0.0\n1.5,0.0,0.0\n1.5,1.0,-0.2\n0.0,1.0,0.0\n",
         "line 1: 0, 1, 2 were taken as the columns' names", 1},
        {"0;0;0\n1,500;0;0\n1,500;1;-2e-1\n0;1;0\n",
         "line 2: the comma in \"1,500\" was taken as a decimal one", 1},
        {"Knot 3 1\n" ROWS, "line 1: \"Knot 3 1\" was taken as a title", 1},
        {ROWS "Total 3 2 -0.2\n", "line 5: \"Total 3 2 -0.2\" was taken as a title", 1},
        {ROWS "x=0.5,y=0.5\n", "line 5: \"x=0.5,y=0.5\" was taken as a title", 1},
        {ROWS "10.2510.2510.25\n", "line 5: \"10.2510.2510.25\" was taken as a title", 1},
        {ROWS "# 5 5 5\n", "line 5: \"5 5 5\" was taken as a comment", 1},
        {ROWS "0 0 0\n1.5 0 0\n", "line 6: 1 rows go over the loop again", 1},
        {ROWS "NaN NaN NaN\n" SECOND_ROWS, "line 5: a row of NaN was taken as an empty row", 2},
        {ROWS "0 0 0\n" SECOND_ROWS, "line 6: the curve came back to its first point", 2},
        {"id,x,y,z\n5,0,0,0\n2,0,0,3\n5,1.5,0,0\n2,1,0,3\n5,1.5,1,-0.2\n2,0,1,3.25\n5,0,1,0\n",
         "the rows that share an id were taken as one loop", 2},
        {"[[0,1.5,1.5,0],[0,0,1,1],[0,0,-0.2,0]]",
         "3 long lists were taken as the coordinates' columns", 1},
        {"{\"points\":[[0,0,0],[1.5,0,0],[1.5,1,-0.2],[0,1,0]],\n\"normals\":[[0,0,1],[0,1,0],[1,0,"
         "0]]}",
         "line 2: \"normals\" was not taken as points", 1},
    };
    for (int i = 0; i < COUNT_OF(cases); i++)
        expect_pair(cases[i].text, strlen(cases[i].text), cases[i].loops, cases[i].warning);
}

static void expect_reading(const char *text, int loops, sr_vec3 second, const char *warning) {
    sr_curves curves = read_text(text);
    if (curves.error[0] || curves.loop_count != loops ||
        sr_distance(curves.points[1], second) != 0 ||
        (*warning ? !strstr(curves.warnings, warning) : curves.warnings[0] != 0))
        fail_msg("%s\ngave %d loops: %s%s", text, curves.loop_count, curves.error, curves.warnings);
    sr_curves_release(&curves);
}

TEST(plane_curves) {
    sr_vec3 second = {1.5, 0.5, 0};
    expect_reading("0,5;0,5\n1,5;0,5\n1,5;1,5\n", 1, second, "");
    expect_reading("n y x\n1 0 0\n2 .5 1.5\n3 1 0\n", 1, second, "");
    expect_reading("x z\n0 0\n1.5 .5\n0 1\n", 1, (sr_vec3){1.5, 0, 0.5}, "");
    expect_reading("[[0, 0], [1.5, 0.5], [0, 1]]", 1, second, "");
    expect_reading("x y speed\n0 0 .7\n1.5 .5 .2\n0 1 .9\n", 1, second,
                   "\"speed\" was taken as no coordinate");
    expect_reading("1 0 0\n2 1.5 .5\n3 2 2\n4 0 1\n", 1, second,
                   "column 1 was taken as a numbering");
}

TEST(thousands) {
    expect_reading("0,0,0\n\"1,204.5\",0,0\n0,900,0\n", 1, (sr_vec3){1204.5, 0, 0}, "");
    expect_reading("0;0;0\n1.204,5;1 000 000;0\n0;9000;0\n", 1, (sr_vec3){1204.5, 1e6, 0}, "");
    expect_reading("0.5,0,0\n\"1,204\",0,0\n0,900,0\n", 1, (sr_vec3){1204, 0, 0},
                   "\"1,204\" was taken as 1204");
}

// Two circles of 12 points, the second moved by `shift`, with a text before row `at`.
static void expect_circles(int rows, double shift, int at, const char *text, int loops,
                           const char *warning) {
    char table[2048], *end = table;
    for (int i = 0; i < rows; i++) {
        double angle = SR_PI * i / 6;
        end += sprintf(end, "%s%.2f %.2f 0.5\n", i == at ? text : "",
                       cos(angle) + (i < 12 ? 0 : shift), sin(angle));
    }
    expect_reading(table, loops, (sr_vec3){0.87, 0.5, 0.5}, warning);
}

TEST(the_points_tell_whether_a_break_parts_loops) {
    for (int at = 3; at < 10; at++) {
        expect_circles(12, 0, at, "\n", 1, "the loop was taken to go on past the empty row above");
        expect_circles(12, 0, at, "# note\n", 1, "the loop was taken to go on past the comment");
    }
    expect_circles(24, 0.1, 12, "\n", 2, "");
    expect_circles(24, 0.1, 12, "# ring 2\n", 2, "");
    expect_circles(24, 0.1, 12, "# note\n", 2,
                   "line 14: the comment above was taken to start a new loop");
    expect_circles(24, 9, 12, "", 1, "line 13: the curve jumps");
    expect_reading(ROWS "90 0 3\n91 0 3\n90 1 3.25\n", 1, PAIR[1], "line 5: the curve jumps");
}

TEST(refusals_name_the_line_and_the_cause) {
    const char *const cases[][2] = {
        {"x,y,z\n", "the file has no rows of numbers"},
        {"1m 2m 3m\n",
         "line 1: expected a scene, OBJ, VECT, PLY, VTK or rows of x y z, but got \"1m 2m 3m\""},
        {"0 0 0\n1 O 0\n1 1 0\n", "line 2: expected a coordinate, but got \"O\""},
        {"0.5 O.5 0\n" ROWS, "line 1: expected a coordinate"},
        {"0 0 0\n1 nan 0\n1 1 0\n", "line 2: expected finite coordinates"},
        {"0 0 0\n1 1e999 0\n1 1 0\n", "line 2: expected finite coordinates"},
        {ROWS "NA NA NA\n" SECOND_ROWS, "line 5: expected a coordinate, but got \"NA\""},
        {"#N/A #N/A #N/A\n" ROWS, "line 1: expected a coordinate, but got \"#N/A\""},
        {ROWS "1 2 #DIV/0!\n", "line 5: expected a coordinate, but got \"#DIV/0!\""},
        {ROWS "1 2 1.#INF\n", "line 5: expected a coordinate, but got \"1.#INF\""},
        {"0;0;0\n#WERT!;1;0\n1;1;0\n0;1;0\n", "line 2: expected a coordinate, but got \"#WERT!\""},
        {"0,0,0\n####,1,0\n1,1,0\n0,1,0\n", "line 2: expected a coordinate, but got \"####\""},
        {"0\t0\t0\n1\t\t0\n1\t1\t0\n0\t1\t0\n", "line 2: expected a coordinate, but got nothing"},
        {"a,0,0,0\na,1,O,0\na,1,1,0\na,0,1,0\n", "line 2: expected a coordinate, but got \"O\""},
        {ROWS "1 2 3 4\n", "line 5: expected 3 columns, as most rows have, but got 4"},
        {ROWS "1.5 2\n", "line 5: expected 3 columns, as most rows have, but got 2"},
        {"0,5,0,5,0,5\n1,5,2,3,0,5\n0,7,1,5,1,2\n1,1,0,9,0,4\n", "if the commas are decimal"},
        {".3 0 0 .1\n.1 1 0 .7\n.4 1 1 .2\n.2 0 1 .5\n", "line 1: cannot tell which of 4 columns"},
        {"0 .3 1 .7 .2\n0 .9 .1 .4 .3\n.5 .1 .8 0 1\n", "line 1: expected one point a line"},
        {"0 0 0 1 0 0 1 1 0 0 1 0\n", "line 1: expected one point a line"},
        {"x1 y1 x2 y2\n0 0 5 0\n1 0 6 0\n1 1 6 1\n",
         "line 1: cannot tell whether \"x1\" in column 1 or \"x2\""},
        {"r phi z\n1 0 0\n1.1 2 0\n1 4 1\n",
         "line 1: expected x, y and z, but \"phi\" is an angle"},
        {"x y z\n" ROWS "z y x\n" SECOND_ROWS,
         "line 6: expected x, y and z to stay in the same columns"},
        {"n;x;y;z\n1;0;0;\n2;1;0;\n3;0;1;\n", "line 2: expected a coordinate, but got nothing"},
        {"loop x y z\na 0 0 0\nb 1 0 0\nb 1 1 0\nb 0 1 0\n",
         "line 2: expected at least 3 rows for a loop, but fewer have the label \"a\""},
        {"3 100 0.01\nx y z\n" ROWS, "line 3: expected at least 3 rows on each side of the title"},
        {"9\n" ROWS, "line 1: expected the 9 points that this counts, but got 4"},
        {"[[0,0,0],\n[1,0,0],\n...,\n[0,1,0]]",
         "line 3: expected a point in brackets, but got \"...\""},
        {"{{0,0,0},\n{1,0,0},\n{Sqrt[2],1,0},{0,1,0}}",
         "line 3: expected a coordinate, but got \"Sqrt[2]\""},
        {"[[0,0,0],\n[1,null,0],[1,1,0],[0,1,0]]",
         "line 2: expected a coordinate, but got \"null\""},
        {"[[0,0,0],[1,0,0],[1,1,0]", "the list is cut short"},
        {"{\"x\":[0,1,1,0],\"y\":[0,0,1]}", "expected as many of x as of y"},
    };
    expect_refusals(cases, COUNT_OF(cases));
}

TEST(a_large_gap_gets_a_warning) {
    sr_curves curves = read_text("# open\n0 0 0\n1 1 0\n2 1 0\n3 1 0\n4 0 0\n");
    assert_int_equal(curves.point_count, 5);
    assert_string_equal(curves.warnings,
                        "line 2: the curve is open, and was closed across a gap of 4\n");
    sr_curves_release(&curves);
}

TEST(many_warnings_of_one_kind_leave_room_for_another) {
    char text[4096], *end = text;
    for (int i = 0; i < 200; i++) end += sprintf(end, "# 1 2 %d\n", i);
    sprintf(end, "0 0 0\n1 1 0\n2 1 0\n3 1 0\n4 0 0\n");
    expect_reading(text, 1, (sr_vec3){1, 1, 0}, "not listed)\nline 201: the curve is open");
}

TEST(files_that_were_once_misread) {
    static const sr_vec3 LINK[] = {{2, 0, 0.5}, {0, 2, -0.5}, {-2, 0, 0.5}, {0, -2, -0.5},
                                   {4, 0.5, 0}, {2, -0.5, 2}, {0, 0.5, 0},  {2, -0.5, -2}};
    static const sr_vec3 SQUARE[] = {{2, 0, 0}, {0, 2, 0}, {-2, 0, 0}, {0, -2, 0}};
    static const sr_vec3 SMALL_SQUARE[] = {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}};
    static const sr_vec3 SIGNED[] = {
        {3, 0.2, 0.5}, {0.4, 2, -0.3}, {-1, 0.6, 0.8}, {0.1, -4, -0.2}};
    const struct {
        const char *name;
        const sr_vec3 *points;
        int loops;
    } cases[] = {
        {"comment-between-loops.txt", LINK, 2},
        {"id-column.csv", LINK, 2},
        {"component-titles.txt", LINK, 2},
        {"bracket-negatives.csv", SIGNED, 1},
        {"t-x-y.csv", SQUARE, 1},
        {"plane.csv", SQUARE, 1},
        {"closing-index.xyz", LINK, 1},
        {"units-in-header.csv", LINK, 1},
        {"one-line-list.txt", LINK, 1},
        {"empty-row.csv", LINK, 1},
        {"edges.ply", LINK, 1},
        {"line.vtp", LINK, 1},
        {"unstructured.vtk", LINK, 1},
        {"coil.txt", LINK, 1},
        {"binary.vtk", SMALL_SQUARE, 1},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        file loaded = load("habits", cases[i].name);
        sr_curves curves = read_bytes(loaded.bytes, loaded.size);
        if (curves.loop_count != cases[i].loops || curves.ends[0] != 4 ||
            curves.point_count != 4 * cases[i].loops || curves.warnings[0] ||
            largest_distance(curves.points, cases[i].points, curves.point_count) != 0)
            fail_msg("misread %s: %s%s", cases[i].name, curves.error, curves.warnings);
        sr_curves_release(&curves);
    }
    file damaged = load("habits", "error-cell.csv"), fourier = load("habits", "fourier.txt");
    expect_refusal(damaged.bytes, damaged.size, "line 2: expected a coordinate, but got \"#N/A\"");
    expect_refusal(fourier.bytes, fourier.size, "a table of Fourier coefficients");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tables_of_one_loop),
        cmocka_unit_test(tables_of_two_loops),
        cmocka_unit_test(headers),
        cmocka_unit_test(nested_lists),
        cmocka_unit_test(a_warning_says_how_a_doubtful_table_was_taken),
        cmocka_unit_test(plane_curves),
        cmocka_unit_test(thousands),
        cmocka_unit_test(the_points_tell_whether_a_break_parts_loops),
        cmocka_unit_test(refusals_name_the_line_and_the_cause),
        cmocka_unit_test(a_large_gap_gets_a_warning),
        cmocka_unit_test(many_warnings_of_one_kind_leave_room_for_another),
        cmocka_unit_test(files_that_were_once_misread),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
