// A piece of filament at x, a distance r from the centre, has its image at R² x / r², with the
// strength −Γ r/R and the thickness a R/r. A filament has only one strength, so the image is cut
// into sectors of nearly constant r, each closed through the centre.
//
// One dipole at the centre then makes the total moment exactly −2πR³ u, where u is the velocity of
// the air there, relative to the ball. It stands for the wind, for the ball's own motion, and for
// filaments too faint to need an image.
#include "ball_images.h"

#include <stddef.h>

// The flow that one simplification may let through, over the fastest flow at the ball.
static const double TOLERANCE = 0.014;
// A dipole is a triangle of this many ball radii. Its error is about the square of that.
static const double DIPOLE_SIZE = 0.01;

enum {
    MOST_PIECES = 8,  // of one edge
    FEWEST_EDGES = 6, // of an image that skips vertices
    MOST_REFLECTIONS = 4,
    MOST_DIPOLES = 2 << MOST_REFLECTIONS,
};

// Points are relative to the ball's centre, until they go into the tangle.
typedef struct imager {
    sr_tangle *tangle;
    sr_sphere ball;
    double allowed; // the speed of the flow that may get through
    sr_vec3 moment; // Σ Γ · area vector, of the images so far
} imager;

// A filament, or its image in the floor.
typedef struct original {
    const sr_vec3 *points;
    int count;
    double strength, thickness;
    double size; // the radius of a ring as long
    const double *mirror;
} original;

static original original_of(const sr_tangle *tangle, int index, const double *mirror) {
    const sr_loop *loop = &tangle->loops[index];
    return (original){
        .points = tangle->vertices + loop->first,
        .count = loop->count,
        .strength = (mirror ? -1 : 1) * sr_loop_strength(loop),
        .thickness = loop->thickness,
        .size = sr_loop_length(tangle, loop) / (2 * SR_PI),
        .mirror = mirror,
    };
}

static sr_vec3 vertex_of(const imager *im, const original *o, int index) {
    sr_vec3 point = o->points[index < o->count ? index : 0];
    return sr_sub(o->mirror ? sr_mirror_point(point, *o->mirror) : point, im->ball.center);
}

static double nearest_squared(sr_vec3 p, sr_vec3 q) {
    sr_vec3 span = sr_sub(q, p);
    double along = sr_clamp(-sr_dot(p, span) / sr_or_default(sr_dot(span, span), 1), 0, 1);
    return sr_norm_squared(sr_add_scaled(p, along, span));
}

// The smoothed distance from the surface.
static double gap_at(const imager *im, const original *o, double r) {
    return sqrt(sr_square(sr_max(0, r - im->ball.radius)) + sr_square(o->thickness));
}

static double least_gap(const imager *im, const original *o) {
    double least = INFINITY;
    for (int i = 0; i < o->count; i++)
        least = sr_min(least, nearest_squared(vertex_of(im, o, i), vertex_of(im, o, i + 1)));
    return gap_at(im, o, sqrt(least));
}

// Roughly the speed that a filament induces across a gap: a line's, and farther off a dipole's.
static double speed_across(const original *o, double gap) {
    return fabs(o->strength) / (2 * SR_PI * gap) / (1 + sr_square(gap / o->size) / SR_PI);
}

// The relative error that the image may have, where its original is this far off.
static double slack_across(const imager *im, const original *o, double gap) {
    return im->allowed / speed_across(o, gap);
}

// The moment of the exact image, −2πR³ u(0).
static sr_vec3 exact_moment(const imager *im, const original *o, double thickness) {
    double R = im->ball.radius;
    sr_vec3 sum = {0};
    for (int i = 0; i < o->count; i++) {
        sr_vec3 p = vertex_of(im, o, i), q = vertex_of(im, o, i + 1);
        // An edge that cuts through the ball counts as if it went round.
        double a2 = sr_max(sr_square(thickness), R * R - nearest_squared(p, q));
        double P = sqrt(sr_dot(p, p) + a2), Q = sqrt(sr_dot(q, q) + a2);
        double closeness = sr_max(P * Q + sr_dot(p, q) + a2, a2);
        if (closeness > 0) sum = sr_add_scaled(sum, (P + Q) / (P * Q * closeness), sr_cross(p, q));
    }
    return sr_scale(-o->strength * R * R * R / 2, sum);
}

// ---- Sectors -------------------------------------------------------------------------------

enum { MOST_IN_SECTOR = 256 };

typedef struct sector {
    sr_vec3 points[MOST_IN_SECTOR + 1]; // and the centre
    int count;
    double least, most; // r, at the middles of its edges
    double weight, weighted_r;
} sector;

static bool append(imager *im, sr_vec3 *points, int count, double strength, double thickness,
                   int reserve) {
    sr_tangle *tangle = im->tangle;
    if (tangle->loop_count + 1 + reserve > SR_MAX_FILAMENTS ||
        tangle->vertex_count + count + 3 * reserve > SR_MAX_EDGES)
        return false;
    sr_polygon_translate(points, count, im->ball.center);
    sr_loop loop = {.strength = strength, .fade = 1};
    loop.thickness = sr_max(thickness, 1e-3 * im->ball.radius);
    sr_tangle_append(tangle, loop, points, count);
    return true;
}

static sr_vec3 inverted(const imager *im, sr_vec3 x) {
    double R = im->ball.radius;
    return sr_scale(R * R / sr_max(R, sr_norm(x)), sr_unit(x));
}

static void close_sector(imager *im, const original *o, sector *s, bool is_whole) {
    if (is_whole) s->count--; // its last point is its first
    else s->points[s->count++] = (sr_vec3){0};
    if (!(s->weight > 0)) return;
    double scale = s->weighted_r / s->weight / im->ball.radius, strength = -o->strength * scale;
    sr_vec3 area = sr_polygon_area(s->points, s->count);
    if (append(im, s->points, s->count, strength, o->thickness / scale, MOST_DIPOLES))
        im->moment = sr_add_scaled(im->moment, strength, area);
}

static void open_sector(sector *s, sr_vec3 start) {
    s->points[0] = start;
    s->count = 1;
    s->least = INFINITY;
    s->most = s->weight = s->weighted_r = 0;
}

// Adds the image of the edge from p to q. Returns true if it had to start a new sector.
static bool extend_sector(imager *im, const original *o, sector *s, sr_vec3 p, sr_vec3 q) {
    double r = sr_max(im->ball.radius, (sr_norm(p) + sr_norm(q)) / 2);
    double least = sr_min(s->least, r), most = sr_max(s->most, r);
    double slack = slack_across(im, o, gap_at(im, o, least));
    bool is_new = s->count == MOST_IN_SECTOR || most > least * (1 + sr_min(0.5, 4 * slack));
    if (is_new) {
        close_sector(im, o, s, false);
        open_sector(s, inverted(im, p));
    }
    s->points[s->count++] = inverted(im, q);
    s->least = sr_min(s->least, r);
    s->most = sr_max(s->most, r);
    // The nearest edges matter most.
    double weight = sr_distance(p, q) / sr_square(gap_at(im, o, r));
    s->weight += weight;
    s->weighted_r += weight * r;
    return is_new;
}

// The image of a straight edge is an arc. As a chord it is off by about h² / 4r, seen from here.
static double longest_edge(const imager *im, const original *o, double gap) {
    return sqrt(8 * sr_min(0.1, slack_across(im, o, gap)) * gap * (im->ball.radius + gap));
}

static void add_sectors(imager *im, const original *o, double gap) {
    double mean_edge = 2 * SR_PI * o->size / o->count;
    // To skip vertices also cuts corners, by about h² / 8 size.
    double shortcut =
        sqrt(4 * sr_min(0.1, slack_across(im, o, gap)) * sr_min(gap, o->size) * o->size);
    int stride = (int)sr_clamp(sr_min(shortcut, longest_edge(im, o, gap)) / mean_edge, 1,
                               sr_max_int(1, o->count / FEWEST_EDGES));
    sector s;
    open_sector(&s, inverted(im, vertex_of(im, o, 0)));
    bool is_whole = true;
    for (int i = 0; i < o->count; i += stride) {
        sr_vec3 p = vertex_of(im, o, i), q = vertex_of(im, o, i + stride);
        double longest = longest_edge(im, o, gap_at(im, o, sqrt(nearest_squared(p, q))));
        int pieces = (int)sr_clamp(ceil(sr_distance(p, q) / longest), 1, MOST_PIECES);
        for (int j = 0; j < pieces; j++) {
            if (extend_sector(im, o, &s, sr_lerp(p, q, (double)j / pieces),
                              sr_lerp(p, q, (j + 1.0) / pieces)))
                is_whole = false;
        }
    }
    close_sector(im, o, &s, is_whole);
}

// Returns the moment that the filament's image should have.
static sr_vec3 add_image(imager *im, const original *o) {
    double gap = least_gap(im, o);
    // The dipole answers a uniform flow, and leaves how it varies across the ball.
    double variation = 2 * speed_across(o, gap) * im->ball.radius / (im->ball.radius + gap);
    if (!(variation > im->allowed)) return exact_moment(im, o, o->thickness);
    add_sectors(im, o, gap);
    return exact_moment(im, o, 0);
}

// ---- Dipoles -------------------------------------------------------------------------------

static void add_dipole(imager *im, double height, sr_vec3 moment) {
    if (!(sr_norm(moment) > 0)) return;
    double size = DIPOLE_SIZE * im->ball.radius, area = 0.75 * sqrt(3) * size * size;
    sr_vec3 normal = sr_unit(moment), x = sr_perpendicular(normal), y = sr_cross(normal, x);
    sr_vec3 center = {0, height, 0}, back = sr_add_scaled(center, -size / 2, x);
    sr_vec3 points[3] = {sr_add_scaled(center, size, x), sr_add_scaled(back, size * sqrt(0.75), y),
                         sr_add_scaled(back, -size * sqrt(0.75), y)};
    append(im, points, 3, sr_norm(moment) / area, 0, 0);
}

// A dipole in the ball has an image in the floor, which has an image in the ball, and so on.
// From a distance f, that is −(R/f)³ of the upright part at the inverse point, and +(R/f)³ of the
// level part there, less half as much along the way to the centre. `depth` is the centre's height.
// NOLINTNEXTLINE(misc-no-recursion): `left` bounds it
static void add_reflections(imager *im, double depth, double height, sr_vec3 moment, int left) {
    double R = im->ball.radius, f = 2 * depth + height;
    if (left <= 0 || sr_norm(moment) / (4 * SR_PI * pow(f - R, 3)) < im->allowed) return;
    sr_vec3 point = sr_scale(pow(R / f, 3), moment), line = {-point.x / 2, 0, -point.z / 2};
    double inverse = -R * R / f, centroid = 2 * inverse / 3;
    add_dipole(im, inverse, point);
    add_dipole(im, centroid, line);
    add_reflections(im, depth, inverse, point, left - 1);
    add_reflections(im, depth, centroid, line, left - 2); // it is weaker, and farther off
}

void sr_add_ball_images(sr_tangle *tangle, const sr_body *ball, sr_vec3 wind, const double *floor) {
    imager im = {.tangle = tangle, .ball = ball->sphere};
    int count = tangle->loop_count;
    sr_vec3 stream = sr_sub(wind, ball->velocity);
    double fastest = sr_norm(stream);
    for (int i = 0; i < count; i++) {
        original o = original_of(tangle, i, NULL);
        fastest = sr_max(speed_across(&o, least_gap(&im, &o)), fastest);
    }
    im.allowed = TOLERANCE * fastest;

    sr_vec3 moment = sr_scale(-2 * SR_PI * pow(im.ball.radius, 3), stream);
    for (int i = 0; i < (floor ? 2 : 1) * count; i++) {
        original o = original_of(tangle, i % count, i < count ? NULL : floor);
        if (sr_polygon_is_sound(o.points, o.count)) moment = sr_add(moment, add_image(&im, &o));
    }
    add_dipole(&im, 0, sr_sub(moment, im.moment));
    if (floor) add_reflections(&im, im.ball.center.y - *floor, 0, moment, MOST_REFLECTIONS);
}
