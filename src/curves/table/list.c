// A list is written out as a table, with a title before each loop, and then read as one.
#include "list.h"

#include "base/number.h"
#include "items.h"
#include "row.h"
#include "table.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char GEOMETRY_KEYS[] =
    "points point pts vertices verts coordinates coords positions position pos xyz nodes loops "
    "curves curve components knots links rings coils paths path data geometry features";

typedef struct writer {
    sr_curves *curves;
    char *text;
    size_t length, capacity;
    int *sources; // the file's line for each line of the text
    int line_count, line_capacity;
    const char *title;            // owed before the next row
    sr_span keys[SR_MAX_COLUMNS]; // the header, once points have come as objects
    int key_count;
} writer;

// What a group holds.
typedef struct contents {
    int atoms, groups, keyed;
    bool has_geometry_key;
    bool has_x, has_y, is_x_group; // among its keys
} contents;

static contents contents_of(sr_item group) {
    contents c = {0};
    sr_item item;
    for (sr_items items = sr_items_of(group); sr_next_item(&items, &item);) {
        c.groups += item.is_group;
        c.atoms += !item.is_group;
        if (sr_is_empty(item.key)) continue;
        c.keyed++;
        c.has_geometry_key |= item.is_group && sr_is_in(item.key, GEOMETRY_KEYS);
        c.has_x |= sr_is_word(item.key, "x");
        c.has_y |= sr_is_word(item.key, "y");
        c.is_x_group |= sr_is_word(item.key, "x") && item.is_group;
    }
    return c;
}

// ---- Writing -------------------------------------------------------------------------------

static bool append(writer *w, sr_span text, char after) {
    size_t needed = w->length + sr_length(text) + 1;
    if (needed > 2 * (size_t)SR_MAX_FILE_BYTES)
        return sr_fail(w->curves, 0, "expected at most 32 MB, once written as a table");
    if (!w->text || needed > w->capacity) {
        char *larger = realloc(w->text, needed + needed / 2);
        if (!larger) return sr_fail_for_memory(w->curves);
        w->text = larger;
        w->capacity = needed + needed / 2;
    }
    for (const char *c = text.begin; c < text.end; c++)
        w->text[w->length++] = (char)(sr_is_space(*c) ? ' ' : *c);
    w->text[w->length++] = after;
    return true;
}

static bool write_cell(writer *w, sr_span text) {
    // Mathematica keeps fractions exact.
    const char *slash = memchr(text.begin, '/', sr_length(text));
    int above = 0, below = 0;
    char quotient[32];
    if (slash && sr_parse_integer((sr_span){text.begin, slash}, &above) &&
        sr_parse_integer((sr_span){slash + 1, text.end}, &below) && below > 0) {
        int length = snprintf(quotient, sizeof quotient, "%.17g", (double)above / below);
        text = (sr_span){quotient, quotient + length};
    }
    return append(w, text, '\t');
}

// Takes a row of at least one cell.
static bool end_row(writer *w, int line) {
    int *sources = sr_grown(w->curves, w->sources, w->line_count, &w->line_capacity, sizeof line);
    if (!sources) return false;
    w->sources = sources;
    sources[w->line_count++] = line;
    w->text[w->length - 1] = '\n';
    return true;
}

static bool begin_row(writer *w, int line) {
    const char *title = w->title;
    w->title = NULL;
    return !title || w->line_count == 0 ||
           (write_cell(w, (sr_span){title, title + strlen(title)}) && end_row(w, line));
}

// ---- Points --------------------------------------------------------------------------------

// A matrix parts its rows by semicolons or by lines.
static bool write_flat(writer *w, sr_item group, bool is_matrix) {
    int line = 0;
    sr_item item;
    for (sr_items items = sr_items_of(group); sr_next_item(&items, &item);) {
        if (line > 0 && is_matrix && item.starts_row) {
            if (!end_row(w, line)) return false;
            line = 0;
        }
        if (line == 0) line = item.line;
        if (!begin_row(w, line) || !write_cell(w, item.text)) return false;
    }
    return line == 0 || end_row(w, line);
}

static bool write_header(writer *w, const sr_item *members, int count) {
    if (w->key_count > 0) return true;
    for (; w->key_count < count; w->key_count++) {
        w->keys[w->key_count] = members[w->key_count].key;
        if (!write_cell(w, w->keys[w->key_count])) return false;
    }
    return end_row(w, members->line);
}

// Writes the members under the header's keys, whatever their order.
static bool write_members(writer *w, const sr_item *members, int count) {
    if (!write_header(w, members, count) || !begin_row(w, members->line)) return false;
    for (int i = 0; i < w->key_count; i++) {
        sr_span text = {members->text.begin, members->text.begin};
        for (int j = 0; j < count; j++) {
            if (sr_is_same(members[j].key, w->keys[i])) text = members[j].text;
        }
        if (!write_cell(w, text)) return false;
    }
    return end_row(w, members->line);
}

// Returns how many of a group's items are groups, or are not; and the first of them.
static int gather(sr_item group, bool are_groups, sr_item *members) {
    enum { MOST_MEMBERS = 16 };
    int count = 0;
    sr_item item;
    for (sr_items items = sr_items_of(group);
         count < MOST_MEMBERS && sr_next_item(&items, &item);) {
        bool is_axis = sr_is_in(item.key, "x y z");
        bool is_wanted = is_axis || sr_is_empty(item.key) == are_groups;
        if (item.is_group == are_groups && is_wanted) members[count++] = item;
    }
    return count;
}

// All the x's, then all the y's, then all the z's.
static bool write_columns(writer *w, sr_item group) {
    sr_item lists[SR_MAX_COLUMNS], cells[SR_MAX_COLUMNS];
    sr_items places[SR_MAX_COLUMNS];
    int count = gather(group, true, lists);
    for (int i = 0; i < count; i++) places[i] = sr_items_of(lists[i]);
    for (w->title = "loop";;) {
        int found = 0;
        for (int i = 0; i < count; i++) {
            found += sr_next_item(&places[i], &cells[i]);
            cells[i].key = lists[i].key;
        }
        if (found == 0) return true;
        if (found < count)
            return sr_fail(w->curves, group.line, "expected as many of x as of y and z");
        if (!sr_is_empty(lists->key)) {
            if (!write_members(w, cells, count)) return false;
            continue;
        }
        for (int i = 0; i < count; i++) {
            if (!begin_row(w, cells->line) || !write_cell(w, cells[i].text)) return false;
        }
        if (!end_row(w, cells->line)) return false;
    }
}

// Two or three lists that are too long to be points.
static bool is_transposed(sr_item group, contents c) {
    if (c.keyed > 0 || c.atoms > 0 || c.groups < 2 || c.groups > 3) return false;
    sr_item item;
    for (sr_items items = sr_items_of(group); sr_next_item(&items, &item);) {
        contents inner = contents_of(item);
        if (inner.groups > 0 || inner.keyed > 0 || inner.atoms <= 3) return false;
    }
    return true;
}

// ---- Lists of lists ------------------------------------------------------------------------

// An object may hold colours, normals or edges beside its points.
static bool holds_points(sr_item member, contents of_object, int depth) {
    if (sr_is_empty(member.key)) return true;
    if (of_object.has_geometry_key) return sr_is_in(member.key, GEOMETRY_KEYS);
    return (depth == 0 && of_object.groups == 1) || contents_of(member).groups > 0;
}

static bool pass_over(writer *w, sr_item item, int depth) {
    if (item.is_group) {
        if (sr_has_digit(item.text))
            sr_warn(w->curves, item.line, "%s was not taken as points",
                    sr_excerpt_of(item.key).text);
        return true;
    }
    if (!sr_is_empty(item.key) || sr_is_among(*item.text.begin, "\"'")) return true;
    if (depth > 0) return sr_fail_on_word(w->curves, item.line, "a point in brackets", item.text);
    double value = 0;
    if (sr_parse_number(item.text, &value))
        sr_warn(w->curves, item.line, "%s stands outside the list", sr_excerpt_of(item.text).text);
    return true;
}

// NOLINTNEXTLINE(misc-no-recursion): the depth of the brackets has been checked.
static bool write_group(writer *w, sr_item group, int depth, bool is_alone) {
    contents c = contents_of(group);
    if (c.has_x && c.has_y && c.is_x_group) return write_columns(w, group);
    if (c.keyed > 0 && (c.groups == 0 || (c.has_x && c.has_y))) {
        sr_item members[SR_MAX_COLUMNS];
        int count = gather(group, false, members);
        return count == 0 || write_members(w, members, count);
    }
    if (c.groups == 0) return write_flat(w, group, is_alone);
    if (is_transposed(group, c)) {
        sr_warn(w->curves, group.line, "%d long lists were taken as the coordinates' columns",
                c.groups);
        return write_columns(w, group);
    }

    // A pair of points is an edge, and joins the next as rows do across an empty one.
    bool is_run = c.keyed == 0 && c.groups > 1;
    if (is_run) w->title = c.groups > 2 ? "loop" : w->title ? w->title : "";
    sr_item item;
    for (sr_items items = sr_items_of(group); sr_next_item(&items, &item);) {
        bool is_good = item.is_group && holds_points(item, c, depth)
                           ? write_group(w, item, depth + 1, is_alone && c.groups == 1)
                           : pass_over(w, item, depth);
        if (!is_good) return false;
    }
    if (is_run && c.groups > 2) w->title = "loop";
    return true;
}

bool sr_read_list(sr_curves *curves, sr_span text) {
    writer w = {.curves = curves};
    bool is_good = sr_check_brackets(curves, text) &&
                   write_group(&w, (sr_item){.text = text, .line = 1}, 0, true) &&
                   (w.line_count > 0 || sr_fail(curves, 0, "expected points in the list")) &&
                   sr_read_table(curves, (sr_span){w.text, w.text + w.length}, w.sources);
    free(w.text);
    free(w.sources);
    return is_good;
}

// A list has most of its digits in brackets that hold more than one row, or in JSON's objects.
bool sr_is_list(sr_span text) {
    int depth = 0, lines = 0;
    long long in_list = 0, outside = 0, in_rows = 0;
    for (sr_scanner scanner = sr_scan(text); sr_next_line(&scanner);) {
        if (sr_take_comment_mark(&scanner.line)) continue;
        bool spans_rows = depth > 0;
        for (const char *c = scanner.line.begin; c < scanner.line.end; c++) {
            if (sr_is_digit(*c)) ++*(depth == 0 ? &outside : spans_rows ? &in_list : &in_rows);
            else if (*c == '(' || *c == '[' || *c == '{') depth++;
            else if (depth > 0 && (*c == ')' || *c == ']' || *c == '}')) depth--;
            bool ends_key = *c == '"' && c + 1 < scanner.line.end && c[1] == ':';
            spans_rows = depth > 1 || (depth > 0 && (spans_rows || ends_key));
        }
        lines += sr_has_digit(scanner.line);
    }
    if (depth > 2) return true; // no title leaves so many open
    // Three lines cannot be less than three points, but they can be x = […], y = […] and z = […].
    bool is_short = lines < 3 || (lines == 3 && sr_count_of(text, '=') == 3);
    return in_list + (is_short ? in_rows : 0) > outside + (is_short ? 0 : in_rows);
}
