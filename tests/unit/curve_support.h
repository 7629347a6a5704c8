// What the tests of curve files share.
#pragma once

#include "read.h"
#include "support.h"

// Every good file here holds the first of these loops, or both.
static const sr_vec3 PAIR[] = {{0, 0, 0}, {1.5, 0, 0}, {1.5, 1, -0.2}, {0, 1, 0},
                               {0, 0, 3}, {1, 0, 3},   {0, 1, 3.25}};
#define ROWS "0 0 0\n1.5 0 0\n1.5 1 -0.2\n0 1 0\n"
#define SECOND_ROWS "0 0 3\n1 0 3\n0 1 3.25\n"

typedef struct file {
    char bytes[4096];
    size_t size;
} file;

static inline file load(const char *folder, const char *name) {
    char path[512];
    snprintf(path, sizeof path, "fixtures/%s/%s", folder, name);
    file loaded = {0};
    FILE *stream = fopen(path, "rb");
    if (stream) {
        loaded.size = fread(loaded.bytes, 1, sizeof loaded.bytes, stream);
        fclose(stream);
    }
    assert_in_range(loaded.size, 1, sizeof loaded.bytes - 1);
    return loaded;
}

static inline sr_curves read_bytes(const char *bytes, size_t size) {
    sr_curves curves = {0};
    sr_curves_read(&curves, bytes, size, SR_FORMAT_ANY);
    return curves;
}

static inline sr_curves read_text(const char *text) { return read_bytes(text, strlen(text)); }

// `warning` is part of the one that is due, or NULL if there must be none.
static inline void expect_pair(const char *bytes, size_t size, int loops, const char *warning) {
    sr_curves curves = read_bytes(bytes, size);
    bool is_right = !curves.error[0] && curves.loop_count == loops && curves.ends[0] == 4 &&
                    curves.point_count == (loops == 1 ? 4 : 7) &&
                    (warning ? strstr(curves.warnings, warning) != NULL : !curves.warnings[0]) &&
                    largest_distance(curves.points, PAIR, curves.point_count) == 0;
    if (!is_right)
        fail_msg("misread (%s%s):\n%.*s", curves.error, curves.warnings, (int)size, bytes);
    sr_curves_release(&curves);
}

static inline void expect_each(const char *const *texts, int count, int loops) {
    for (int i = 0; i < count; i++) expect_pair(texts[i], strlen(texts[i]), loops, NULL);
}

static inline void expect_refusal(const char *bytes, size_t size, const char *reason) {
    sr_curves curves = read_bytes(bytes, size);
    if (!strstr(curves.error, reason))
        fail_msg("%.*s\ngave: %s", size < 2000 ? (int)size : 2000, bytes, curves.error);
    sr_curves_release(&curves);
}

// Takes texts, each with part of its error.
static inline void expect_refusals(const char *const (*cases)[2], int count) {
    for (int i = 0; i < count; i++) expect_refusal(cases[i][0], strlen(cases[i][0]), cases[i][1]);
}
