// Random loops, written in a random mix of habits, read back as they were.
#include "curve_support.h"

#include <stdarg.h>

enum { TABLES = 4000, LISTS = 500, MOST_LOOPS = 3, MOST_POINTS = 12 };

typedef struct drawing {
    sr_vec3 points[MOST_LOOPS][MOST_POINTS];
    int counts[MOST_LOOPS], loops, dimensions;
} drawing;

typedef enum parting { BLANK, COMMENT, TITLE, COUNT, LETTERS, NUMBERS, RESTART, PARTINGS } parting;
typedef enum column { X, Y, Z, INDEX, LABEL, SPEED, REMARK, COLUMN_KINDS } column;
typedef enum notation {
    PLAIN,
    EXPONENT,
    BRACKETS,
    TRAILING_MINUS,
    TYPESET_MINUS,
    NOTATIONS
} notation;

typedef struct habits {
    const char *separator, *line_end, *axis_format, *label_name;
    parting parting;
    notation notation;
    column columns[COLUMN_KINDS];
    int width, first_index, index_step;
    bool has_header, is_header_comment, has_title, has_decimal_commas, has_quotes, is_closed,
        has_empty_row;
} habits;

typedef struct page {
    sr_random random;
    char text[16384];
    size_t length;
} page;

static int roll(page *p, int sides) { return (int)(sr_random_unit(&p->random) * sides); }
#define PICK(p, ...)                                                                               \
    ((const char *[]){__VA_ARGS__})[roll(p, COUNT_OF(((const char *[]){__VA_ARGS__})))]

SR_PRINTF(2) static void put(page *p, const char *format, ...) {
    va_list values;
    va_start(values, format);
    p->length += (size_t)vsnprintf(p->text + p->length, sizeof p->text - p->length, format, values);
    va_end(values);
}

// Sticks between points in sixteenths, which print exactly. A loop whose ends are much further
// apart than its other points would be an open curve, and is drawn again.
static drawing draw(page *p) {
    drawing d = {.loops = 1 + roll(p, MOST_LOOPS), .dimensions = roll(p, 5) ? 3 : 2};
    for (int loop = 0; loop < d.loops;) {
        int count = d.counts[loop] = 4 + roll(p, MOST_POINTS - 3);
        sr_vec3 *points = d.points[loop];
        double longest = 0;
        for (int i = 0; i < count; i++) {
            sr_vec3 v = sr_random_vec3(&p->random, 2000);
            points[i] = sr_scale(
                1.0 / 16, (sr_vec3){round(v.x), round(v.y), d.dimensions == 3 ? round(v.z) : 0});
            if (i > 0) longest = sr_max(longest, sr_distance(points[i - 1], points[i]));
        }
        loop += sr_distance(points[0], points[count - 1]) <= 1.5 * longest;
    }
    return d;
}

static double coordinate(sr_vec3 point, int axis) {
    return axis == X ? point.x : axis == Y ? point.y : point.z;
}

// Without a header, the coordinates stand together and in order, and nothing else is measured.
static void choose_columns(page *p, habits *h, int dimensions) {
    bool has_label = h->parting == LETTERS || h->parting == NUMBERS, is_label_last = roll(p, 2);
    if (has_label && !is_label_last) h->columns[h->width++] = LABEL;
    if (h->parting == RESTART || roll(p, 3) == 0) h->columns[h->width++] = INDEX;
    for (int axis = 0; axis < dimensions; axis++) h->columns[h->width++] = (column)axis;
    if (has_label && is_label_last) h->columns[h->width++] = LABEL;
    h->has_header = roll(p, 2) || (dimensions == 2 && h->width > 2);
    if (!h->has_header) return;
    if (roll(p, 3) == 0) h->columns[h->width++] = SPEED;
    if (roll(p, 3) == 0) h->columns[h->width++] = REMARK;
    for (int i = h->width - 1; i > 0; i--) {
        int j = roll(p, i + 1);
        column swapped = h->columns[i];
        h->columns[i] = h->columns[j];
        h->columns[j] = swapped;
    }
}

static habits choose_habits(page *p, int dimensions) {
    habits h = {0};
    h.separator = PICK(p, " ", "   ", "\t", ",", ", ", ";", " | ");
    h.line_end = PICK(p, "\n", "\r\n", "\r", " \n");
    h.axis_format =
        PICK(p, "?", "? (mm)", "?[m]", "pos_?", "?_coord", "\"Position ?\"", "?/cm", "p?");
    h.label_name = PICK(p, "loop", "ID", "component_id", "label", "\"Coil name\"");
    h.parting = (parting)roll(p, PARTINGS);
    h.notation = (notation)roll(p, NOTATIONS);
    h.first_index = roll(p, 2) ? roll(p, 2) : roll(p, 500) - 100;
    h.index_step = roll(p, 2) ? 1 : 10;
    h.has_title = roll(p, 3) == 0;
    h.has_quotes = roll(p, 5) == 0;
    h.has_decimal_commas = roll(p, 3) == 0 && (h.has_quotes || strcmp(h.separator, ",") != 0);
    h.is_header_comment = roll(p, 4) == 0;
    h.is_closed = roll(p, 3) == 0;
    h.has_empty_row = roll(p, 4) == 0;
    choose_columns(p, &h, dimensions);
    return h;
}

static void put_number(page *p, const habits *h, double value) {
    static const char *const SIGNS[NOTATIONS][2] = {
        {"-", ""}, {"-", ""}, {"(", ")"}, {"", "-"}, {"−", ""}};
    char digits[32];
    snprintf(digits, sizeof digits, h->notation == EXPONENT ? "%.8E" : "%.4f", fabs(value));
    if (h->has_decimal_commas) *strchr(digits, '.') = ',';
    put(p, "%s%s%s", value < 0 ? SIGNS[h->notation][0] : "", digits,
        value < 0 ? SIGNS[h->notation][1] : "");
}

static void put_header(page *p, const habits *h) {
    const char *names[] = {[INDEX] = PICK(p, "i", "index", "\"Point No.\"", "t (s)"),
                           [LABEL] = h->label_name,
                           [SPEED] = "vx",
                           [REMARK] = "Notes"};
    const char *letters = PICK(p, "xyz", "XYZ");
    put(p, "%s", h->is_header_comment ? "# " : "");
    for (int i = 0; i < h->width; i++) {
        for (const char *c = h->columns[i] <= Z ? h->axis_format : names[h->columns[i]]; *c; c++)
            put(p, "%c", *c == '?' ? letters[h->columns[i]] : *c);
        put(p, "%s", i + 1 < h->width ? h->separator : h->line_end);
    }
}

static void put_row(page *p, const habits *h, sr_vec3 point, int loop, int index) {
    const char *quote = h->has_quotes ? "\"" : "";
    for (int i = 0; i < h->width; i++) {
        column kind = h->columns[i];
        put(p, "%s", quote);
        if (kind <= Z) put_number(p, h, coordinate(point, (int)kind));
        else if (kind == SPEED) put_number(p, h, sr_random_between(&p->random, -9, 9));
        else if (kind == INDEX) put(p, "%d", index);
        else if (kind == REMARK) put(p, "%s", PICK(p, "ok", "checked"));
        else if (h->parting == NUMBERS) put(p, "%d", 7 * loop % 5);
        else put(p, "%c", 'A' + loop);
        put(p, "%s%s", quote, i + 1 < h->width ? h->separator : h->line_end);
    }
}

static void put_empty_row(page *p, const habits *h) {
    for (int i = 1; i < h->width; i++) put(p, "%s", h->separator);
    put(p, "%s", h->line_end);
}

static void put_parting(page *p, const habits *h, const drawing *d, int loop) {
    if (h->parting == BLANK && loop > 0) put_empty_row(p, h);
    if (h->parting == COMMENT)
        put(p, "%s%s", PICK(p, "# loop 2", "% the next one", "// ----"), h->line_end);
    if (h->parting == TITLE)
        put(p, "%s%s", PICK(p, "Component 1 of 2:", "Trefoil", "[knot]"), h->line_end);
    if (h->parting == COUNT) put(p, "%d%s", d->counts[loop] + h->is_closed, h->line_end);
}

static void put_table(page *p, const drawing *d) {
    habits h = choose_habits(p, d->dimensions);
    if (h.has_title)
        put(p, "%s%s", PICK(p, "Measured curves", "# Exported: 2020-01-31", "Run 7"), h.line_end);
    if (h.has_header) put_header(p, &h);
    for (int loop = 0, index = h.first_index; loop < d->loops; loop++) {
        put_parting(p, &h, d, loop);
        if (h.parting == RESTART) index = h.first_index;
        int first_index = index;
        for (int i = 0; i < d->counts[loop]; i++, index += 1 + roll(p, h.index_step)) {
            put_row(p, &h, d->points[loop][i], loop, index);
            if (h.has_empty_row && loop == 0 && i == 0) put_empty_row(p, &h);
        }
        if (h.is_closed)
            put_row(p, &h, d->points[loop][0], loop, h.index_step == 1 ? first_index : index++);
    }
}

static void put_list(page *p, const drawing *d) {
    // The brackets of a list and of a point, and what stands before each coordinate.
    static const char *const SYNTAXES[][7] = {
        {"[", "]", "[", "]", "", "", ""},
        {"{", "}", "{", "}", "", "", ""},
        {"[", "]", "(", ")", "", "", ""},
        {"array([", "])", "[", "]", "", "", ""},
        {"{\"points\": [", "]}", "{", "}", "\"x\": ", "\"y\": ", "\"z\": "},
    };
    const char *const *syntax = SYNTAXES[roll(p, COUNT_OF(SYNTAXES))];
    const char *comma = PICK(p, ",", ", ", ",\n  ");
    bool is_wrapped = d->loops > 1 || roll(p, 2);
    put(p, "%s%s", PICK(p, "", "knot = ", "# two\n"), is_wrapped ? "[" : "");
    for (int loop = 0; loop < d->loops; loop++) {
        put(p, "%s%s", loop ? comma : "", syntax[0]);
        for (int i = 0; i < d->counts[loop]; i++) {
            put(p, "%s%s", i ? comma : "", syntax[2]);
            for (int axis = 0; axis < d->dimensions; axis++)
                put(p, "%s%s%.8g", axis ? comma : "", syntax[4 + axis],
                    coordinate(d->points[loop][i], axis));
            put(p, "%s", syntax[3]);
        }
        put(p, "%s", syntax[1]);
    }
    put(p, "%s", is_wrapped ? "]" : "");
}

static void check_seeds(int seeds, void (*write)(page *, const drawing *)) {
    for (int seed = 0; seed < seeds; seed++) {
        page p = {.random = {(uint64_t)seed}};
        drawing d = draw(&p);
        write(&p, &d);
        sr_curves curves = read_text(p.text);
        bool is_right = !curves.error[0] && curves.loop_count == d.loops;
        for (int i = 0; is_right && i < d.loops; i++) {
            is_right =
                sr_curves_count(&curves, i) == d.counts[i] &&
                largest_distance(sr_curves_points(&curves, i), d.points[i], d.counts[i]) == 0;
        }
        if (!is_right) fail_msg("seed %d (%s%s):\n%s", seed, curves.error, curves.warnings, p.text);
        sr_curves_release(&curves);
    }
}

TEST(random_tables_read_back) { check_seeds(TABLES, put_table); }
TEST(random_lists_read_back) { check_seeds(LISTS, put_list); }

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_tables_read_back),
        cmocka_unit_test(random_lists_read_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
