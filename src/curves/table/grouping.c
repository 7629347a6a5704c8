#include "grouping.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef struct entry {
    uint64_t key;
    int row;
} entry;

static int compare_entries(const void *left, const void *right) {
    const entry *a = left, *b = right;
    return a->key != b->key ? (a->key > b->key) - (a->key < b->key) : a->row - b->row;
}

// Takes a character as a hand might have varied it: without its case and accent, or as zero if it
// is no letter or digit.
static char take_loosely(sr_span *label) {
    static const char LATIN_1[] = "aaaaaaaceeeeiiiidnooooo*ouuuuyts";
    char c = *label->begin++;
    bool is_accent = c == '\xcc' || c == '\xcd', is_latin = c == '\xc3';
    if ((is_accent || is_latin) && !sr_is_empty(*label)) {
        unsigned low = (unsigned char)*label->begin++ & 31U;
        return is_latin ? LATIN_1[low] : '\0';
    }
    return sr_is_letter(c) || sr_is_digit(c) ? sr_lower(c) : '\0';
}

// FNV-1a.
static uint64_t key_of(sr_span label, bool is_loose) {
    uint64_t key = 0xcbf29ce484222325U;
    while (!sr_is_empty(label)) {
        char c = is_loose ? take_loosely(&label) : *label.begin++;
        if (c) key = (key ^ (unsigned char)c) * 0x100000001b3U;
    }
    return key;
}

// Leaves the first row of each entry's group as its key. Returns a row whose group is too small,
// or −1.
static int find_groups(entry *entries, const sr_point_row *rows, int count, bool is_loose) {
    for (int i = 0; i < count; i++) {
        bool is_inherited = i > 0 && rows[i].label.begin == rows[i - 1].label.begin;
        entries[i] =
            (entry){is_inherited ? entries[i - 1].key : key_of(rows[i].label, is_loose), i};
    }
    qsort(entries, (size_t)count, sizeof *entries, compare_entries);
    int stray = -1;
    for (int first = 0, end = 0; first < count; first = end) {
        for (uint64_t key = entries[first].key; end < count && entries[end].key == key; end++)
            entries[end].key = (uint64_t)entries[first].row;
        if (end - first < 3 && (stray < 0 || entries[first].row < stray))
            stray = entries[first].row;
    }
    return stray;
}

static bool reorder(sr_curves *curves, entry *entries, sr_point_row *rows, int count) {
    sr_point_row *sorted = malloc((size_t)count * sizeof *rows);
    if (!sorted) return sr_fail_for_memory(curves);
    qsort(entries, (size_t)count, sizeof *entries, compare_entries);
    for (int i = 0; i < count; i++) {
        sorted[i] = rows[entries[i].row];
        sorted[i].before =
            i > 0 && entries[i].key != entries[i - 1].key ? SR_BREAK_FIRM : SR_NO_BREAK;
    }
    memcpy(rows, sorted, (size_t)count * sizeof *rows);
    free(sorted);
    return true;
}

bool sr_group_rows(sr_curves *curves, sr_point_row *rows, int count, bool must) {
    if (count == 0) return true;
    entry *entries = malloc((size_t)count * sizeof *entries);
    if (!entries) return sr_fail_for_memory(curves);
    int stray = find_groups(entries, rows, count, false);
    if (stray >= 0 && must) stray = find_groups(entries, rows, count, true);
    if (stray < 0 && !must)
        sr_warn(curves, rows->line, "the rows that share an id were taken as one loop");
    bool is_good = stray < 0 ? reorder(curves, entries, rows, count)
                             : !must || sr_fail(curves, rows[stray].line,
                                                "expected at least 3 rows for a loop, but fewer "
                                                "have the label %s",
                                                sr_excerpt_of(rows[stray].label).text);
    free(entries);
    return is_good;
}
