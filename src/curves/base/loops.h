// A set of loops, how to build one up, and what is said about it. All return false on failure.
#pragma once

#include "text.h"
#include "vec3.h"

// No text within the limit on bytes has so many points. A packed file could.
enum { SR_MAX_FILE_BYTES = 32 << 20, SR_MAX_FILE_POINTS = 6000000 };

// Closed loops, one after another. Zero is an empty set.
typedef struct sr_curves {
    sr_vec3 *points;
    int *ends; // where each loop ends in `points`
    int point_count, loop_count;
    int point_capacity, loop_capacity;
    char error[320];     // "line 3: expected …"
    char warnings[6000]; // one a line
    struct {
        const char *format;
        int count;
    } warned[32]; // so that many warnings of one kind do not crowd out the others
} sr_curves;

// Frees the loops, after a success or a failure, and leaves an empty set.
void sr_curves_release(sr_curves *curves);

// Returns the index in `points` at which a loop starts.
static inline int sr_curves_start(const sr_curves *curves, int loop) {
    return loop > 0 ? curves->ends[loop - 1] : 0;
}
static inline int sr_curves_count(const sr_curves *curves, int loop) {
    return curves->ends[loop] - sr_curves_start(curves, loop);
}
static inline sr_vec3 *sr_curves_points(const sr_curves *curves, int loop) {
    return curves->points + sr_curves_start(curves, loop);
}

#define SR_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

// Line zero is the file as a whole.
SR_PRINTF(3) bool sr_fail(sr_curves *curves, int line, const char *format, ...);
SR_PRINTF(3) void sr_warn(sr_curves *curves, int line, const char *format, ...);
bool sr_fail_on_word(sr_curves *curves, int line, const char *expected, sr_span word);
bool sr_fail_for_memory(sr_curves *curves);

// Returns an array with room for one more item. Or it fails with NULL, and leaves it as it was.
void *sr_grown(sr_curves *curves, void *items, int count, int *capacity, size_t item_size);

bool sr_check_coordinate(sr_curves *curves, int line, double value);
// Adds a point to the loop under way, unless it repeats the last.
bool sr_add_point(sr_curves *curves, sr_vec3 point);
// Ends the loop that began on `line`. A large gap in one that the file left open gets a warning.
bool sr_end_loop(sr_curves *curves, int line, bool is_closed);

// In mean edges: an end this near the start is the start again, computed or rounded another way.
static const double SR_SAME_POINT = 1e-3;
// In longest edges: a curve whose ends are further apart is open.
static const double SR_LARGE_GAP = 2.5;
