#include "topology.h"

#include "polygon.h"

#include <assert.h>
#include <stdint.h>
#include <stdlib.h>

enum { MOST_CROSSINGS = 1024 };

static const int64_t PRIME = 2147483647;

// Places are an edge's index plus the share of that edge.
typedef struct crossing {
    double over, under;
    int sign;
} crossing;

// A shear keeps a link's type, and this one puts no vertex in line with an edge.
static sr_vec3 seen(sr_vec3 p) {
    return (sr_vec3){p.x + 0.1234567 * p.z, p.y + 0.0765431 * p.z, p.z};
}

// Finds where `upper` passes over `lower`.
static int find_crossings(closed_polygon upper, closed_polygon lower, crossing *found) {
    int count = 0;
    for (int i = 0; i < upper.count; i++) {
        sr_vec3 a = seen(upper.points[i]), u = seen(sr_polygon_edge(upper.points, upper.count, i));
        double reach = fabs(u.x) + 1e-9;
        for (int j = 0; j < lower.count; j++) {
            const sr_vec3 *from = &lower.points[j], *to = &lower.points[sr_next(j, lower.count)];
            double x0 = seen(*from).x - a.x, x1 = seen(*to).x - a.x;
            if (sr_min(x0, x1) > reach || sr_max(x0, x1) < -reach) continue;
            if (upper.points == lower.points &&
                (i == j || i == sr_next(j, lower.count) || j == sr_next(i, lower.count)))
                continue;
            sr_vec3 w = sr_sub(seen(*from), a), v = seen(sr_sub(*to, *from));
            double turn = sr_cross(u, v).z, s = sr_cross(w, v).z / turn,
                   t = sr_cross(w, u).z / turn;
            if (!(s >= 0 && s < 1 && t >= 0 && t < 1 && s * u.z > w.z + t * v.z)) continue;
            assert(count < MOST_CROSSINGS);
            found[count++] = (crossing){i + s, j + t, turn > 0 ? 1 : -1};
        }
    }
    return count;
}

static int64_t inverse(int64_t x) {
    int64_t result = 1;
    for (int64_t power = PRIME - 2; power > 0; power /= 2, x = x * x % PRIME) {
        if (power % 2) result = result * x % PRIME;
    }
    return result;
}

// Up to its sign, of the first `size` rows and columns.
static int determinant_of(int64_t (*rows)[MOST_CROSSINGS], int size) {
    int64_t product = 1;
    for (int k = 0; k < size; k++) {
        for (int i = k + 1; i < size && rows[k][k] == 0; i++) {
            for (int j = k; j < size; j++) rows[k][j] = (rows[k][j] + rows[i][j]) % PRIME;
        }
        product = product * rows[k][k] % PRIME;
        int64_t scale = inverse(rows[k][k]);
        for (int i = k + 1; i < size; i++) {
            int64_t factor = rows[i][k] * scale % PRIME;
            for (int j = k; factor && j < size; j++)
                rows[i][j] = (rows[i][j] - factor * rows[k][j]) % PRIME;
        }
    }
    product = llabs(product);
    return (int)(product < PRIME - product ? product : PRIME - product);
}

// An arc runs from one underpass to the next.
static int arc_at(const crossing *crossings, int count, double place) {
    int passed = 0;
    for (int i = 0; i < count; i++) passed += crossings[i].under < place;
    return passed % count;
}

// Any minor of the colouring matrix, which has 2 over − under − under at each crossing.
static int knot_determinant(closed_polygon knot) {
    crossing crossings[MOST_CROSSINGS];
    int count = find_crossings(knot, knot, crossings);
    int64_t (*rows)[MOST_CROSSINGS] = calloc((size_t)count + 1, sizeof *rows);
    for (int i = 0; i < count; i++) {
        int before = arc_at(crossings, count, crossings[i].under);
        rows[i][arc_at(crossings, count, crossings[i].over)] += 2;
        rows[i][before]--;
        rows[i][sr_next(before, count)]--;
    }
    int determinant = determinant_of(rows, count - 1);
    free(rows);
    return determinant;
}

link_type link_type_of(const closed_polygon *loops, int count) {
    link_type type = {.components = count};
    for (int i = 0; count <= MOST_COMPONENTS && i < count; i++) {
        type.determinants[i] = knot_determinant(loops[i]);
        for (int j = 0; j < i; j++) {
            crossing crossings[MOST_CROSSINGS];
            int found = find_crossings(loops[i], loops[j], crossings);
            for (int k = 0; k < found; k++) type.linking[i][j] += crossings[k].sign;
        }
    }
    return type;
}

bool is_plain(link_type type) {
    bool is_tangled = false;
    for (int i = 0; i < type.components; i++) {
        is_tangled |= type.determinants[i] != 1;
        for (int j = 0; j < i; j++) is_tangled |= type.linking[i][j] != 0;
    }
    return !is_tangled;
}
