// A break in a table starts a loop, unless the points show that it cannot, or that the curve runs
// on across it. Wherever both readings would make a curve, a warning says which was taken.
#include "parting.h"

enum { FEWEST_ROWS = 3 };

// In longest edges; or a jump in whole lengths, after rows that would not close.
static const double LIKE_AN_EDGE = 1.5, JUMP = 5;
// The cosine of the sharpest turn that still counts as running on.
static const double GENTLE_TURN = 0.64;

// Rows that follow each other.
typedef struct piece {
    const sr_point_row *first, *end;
    double length, longest; // of the edges between them
} piece;

typedef enum verdict { GOES_ON, STARTS_LOOP, REFUSED } verdict;

static double step_to(const sr_point_row *row) { return sr_distance(row[-1].point, row->point); }
static int count_of(piece p) { return (int)(p.end - p.first); }
static double gap_of(piece p) { return sr_distance(p.end[-1].point, p.first->point); }

static void extend(piece *p) {
    double step = step_to(p->end++);
    p->length += step;
    p->longest = sr_max(p->longest, step);
}

static piece piece_from(const sr_point_row *first, const sr_point_row *end) {
    piece p = {first, first + 1, 0, 0};
    while (p.end < end && p.end->before == SR_NO_BREAK) extend(&p);
    return p;
}

static bool is_at_start(piece p, sr_vec3 point) {
    return p.length > 0 && sr_distance(point, p.first->point) <= 1e-6 * p.length / count_of(p);
}

static bool is_closed(piece p) {
    return count_of(p) > FEWEST_ROWS && is_at_start(p, p.end[-1].point);
}

static bool turns_gently(const sr_point_row *row) {
    return sr_dot(sr_unit(sr_sub(row->point, row[-1].point)),
                  sr_unit(sr_sub(row[1].point, row->point))) > GENTLE_TURN;
}

static const char *name_of(sr_break kind) {
    if (kind == SR_BREAK_BLANK || kind == SR_BREAK_STRAY_BLANK) return "the empty row above";
    if (kind == SR_BREAK_COMMENT) return "the comment above";
    return kind == SR_BREAK_TITLE ? "the title above" : "the change of label here";
}

static verdict tell(sr_curves *curves, const sr_point_row *row, verdict taken) {
    if (taken == STARTS_LOOP)
        sr_warn(curves, row->line, "%s was taken to start a new loop", name_of(row->before));
    else sr_warn(curves, row->line, "the loop was taken to go on past %s", name_of(row->before));
    return taken;
}

// One of the two pieces is too short to be a loop, and so belongs to a neighbour.
static verdict judge_stub(sr_curves *curves, piece loop, piece next, const sr_point_row *end) {
    const sr_point_row *row = next.first;
    if (row->before == SR_BREAK_TITLE) {
        sr_fail(curves, row->line,
                "expected at least 3 rows on each side of the title above, but got %d",
                sr_min_int(count_of(loop), count_of(next)));
        return REFUSED;
    }
    bool has_other_neighbour = count_of(loop) >= FEWEST_ROWS && next.end < end &&
                               next.end->before < SR_BREAK_TITLE &&
                               count_of(piece_from(next.end, end)) >= FEWEST_ROWS;
    if (has_other_neighbour)
        return tell(curves, row, step_to(next.end) < step_to(row) ? STARTS_LOOP : GOES_ON);
    double edge = sr_max(loop.longest, next.longest);
    bool is_plain = row->before != SR_BREAK_LABEL && row->before != SR_BREAK_HINT &&
                    (edge == 0 || step_to(row) <= LIKE_AN_EDGE * edge);
    return is_plain ? GOES_ON : tell(curves, row, GOES_ON);
}

static verdict judge_soft_break(sr_curves *curves, piece loop, const sr_point_row *end) {
    const sr_point_row *row = loop.end;
    if (is_closed(loop)) return STARTS_LOOP;
    piece next = piece_from(row, end);
    if (count_of(loop) < FEWEST_ROWS || count_of(next) < FEWEST_ROWS)
        return judge_stub(curves, loop, next, end);
    bool is_apart = step_to(row) > LIKE_AN_EDGE * loop.longest || is_closed(next);
    if (row->before == SR_BREAK_STRAY_BLANK)
        return tell(curves, row, is_apart ? STARTS_LOOP : GOES_ON);
    if (is_apart) return STARTS_LOOP;

    if (gap_of(loop) <= LIKE_AN_EDGE * loop.longest) {
        bool is_usual = row->before == SR_BREAK_BLANK || row->before == SR_BREAK_LABEL;
        return is_usual ? STARTS_LOOP : tell(curves, row, STARTS_LOOP);
    }
    bool runs_on = gap_of(loop) > SR_LARGE_GAP * loop.longest ||
                   gap_of(next) > SR_LARGE_GAP * next.longest ||
                   (turns_gently(row - 1) && turns_gently(row));
    return tell(curves, row, runs_on ? GOES_ON : STARTS_LOOP);
}

// Nothing stands between the rows, but a loop may end all the same.
static verdict judge_plain_row(sr_curves *curves, piece loop) {
    const sr_point_row *row = loop.end;
    if (is_closed(loop) && !is_at_start(loop, row->point)) {
        sr_warn(curves, row->line,
                "the curve came back to its first point, so a new loop was taken to start here");
        return STARTS_LOOP;
    }
    bool could_close =
        count_of(loop) >= 2 * FEWEST_ROWS && gap_of(loop) <= LIKE_AN_EDGE * loop.longest;
    if (count_of(loop) >= FEWEST_ROWS && loop.length > 0 &&
        step_to(row) > JUMP * (could_close ? loop.longest : loop.length)) {
        sr_warn(curves, row->line,
                "the curve jumps, and was taken to go on: if a new loop starts here, put an "
                "empty line above");
    }
    return GOES_ON;
}

static verdict judge(sr_curves *curves, piece loop, const sr_point_row *end) {
    const sr_point_row *row = loop.end;
    switch (row->before) {
    case SR_NO_BREAK: return judge_plain_row(curves, loop);
    case SR_BREAK_FIRM: return STARTS_LOOP;
    case SR_BREAK_INDEX:
        return !is_closed(loop) && is_at_start(loop, row->point) ? GOES_ON : STARTS_LOOP;
    default: return judge_soft_break(curves, loop, end);
    }
}

// Splines want a loop's first few points again at its end. Returns the row after those.
static const sr_point_row *skip_overlap(sr_curves *curves, piece loop, const sr_point_row *end) {
    const sr_point_row *row = loop.end;
    for (const sr_point_row *earlier = loop.first + 1;
         row < end && row->before == SR_NO_BREAK && sr_distance(row->point, earlier->point) == 0;
         earlier++)
        row++;
    if (row > loop.end) {
        sr_warn(curves, loop.end->line, "%d rows go over the loop again, and were left out",
                (int)(row - loop.end));
    }
    return row;
}

static bool add_loop(sr_curves *curves, piece loop) {
    for (const sr_point_row *row = loop.first; row < loop.end; row++) {
        if (!sr_add_point(curves, row->point)) return false;
    }
    return sr_end_loop(curves, loop.first->line, false);
}

bool sr_part_rows(sr_curves *curves, const sr_point_row *rows, int count) {
    if (count == 0) return true;
    for (const sr_point_row *next = rows, *end = rows + count; next < end;) {
        piece loop = {next, next + 1, 0, 0};
        for (next = loop.end; next < end; next = loop.end) {
            if (is_closed(loop)) next = skip_overlap(curves, loop, end);
            verdict taken = next > loop.end ? STARTS_LOOP : judge(curves, loop, end);
            if (taken == REFUSED) return false;
            if (taken == STARTS_LOOP) break;
            extend(&loop);
        }
        if (!add_loop(curves, loop)) return false;
    }
    return true;
}
