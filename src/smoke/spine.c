#include "spine.h"

#include "polygon.h"
#include "random.h"

// Enough for the finest of the streaks.
enum { SECTIONS_IN_TURN = 64 };

static sr_vec3 tangent_at(const sr_spine *spine, int index) {
    return sr_unit(sr_sub(spine->sections[sr_next(index, spine->count)].center,
                          spine->sections[sr_previous(index, spine->count)].center));
}

double sr_filament_size(sr_filament filament) {
    double turning = 0;
    for (int i = 0; i < filament.count; i++) {
        sr_vec3 before =
            sr_polygon_edge(filament.points, filament.count, sr_previous(i, filament.count));
        sr_vec3 after = sr_polygon_edge(filament.points, filament.count, i);
        turning += atan2(sr_norm(sr_cross(before, after)), sr_dot(before, after));
    }
    return sr_max(sr_polygon_length(filament.points, filament.count) / sr_max(turning, 2 * SR_PI),
                  2 * filament.thickness);
}

static sr_vec3 turned_about(sr_vec3 axis, sr_vec3 v, double angle) {
    return sr_add_scaled(sr_scale(cos(angle), v), sin(angle), sr_cross(axis, v));
}

// Carries a normal around the curve without twist, and returns the angle by which it fails to
// close.
static double transport_normals(sr_spine *spine) {
    sr_vec3 first_tangent = tangent_at(spine, 0);
    sr_vec3 first = sr_perpendicular(first_tangent), normal = first;
    for (int i = 0; i < spine->count; i++) {
        spine->sections[i].forward = normal;
        sr_vec3 tangent = tangent_at(spine, sr_next(i, spine->count));
        normal = sr_unit_or(sr_add_scaled(normal, -sr_dot(normal, tangent), tangent),
                            sr_perpendicular(tangent));
    }
    return atan2(sr_dot(sr_cross(normal, first), first_tangent), sr_dot(normal, first));
}

// Closes the normals up, and returns the turn that points them best along κb, the way of travel.
static double close_normals(sr_spine *spine, double gap) {
    double along = 0, across = 0;
    for (int i = 0; i < spine->count; i++) {
        sr_vec3 tangent = tangent_at(spine, i);
        sr_vec3 normal = turned_about(tangent, spine->sections[i].forward, gap * i / spine->count);
        sr_vec3 binormal = sr_cross(tangent, tangent_at(spine, sr_next(i, spine->count)));
        along += sr_dot(normal, binormal);
        across += sr_dot(sr_cross(tangent, normal), binormal);
        spine->sections[i].forward = normal;
    }
    return atan2(across, along);
}

void sr_spine_build(sr_spine *spine, sr_filament filament, int count) {
    spine->length = sr_polygon_length(filament.points, filament.count);
    spine->size = sr_filament_size(filament);
    double turns = sr_max(1, round(spine->length / (2 * SR_PI * spine->size)));
    spine->count = count > 0 ? count : (int)sr_min(SECTIONS_IN_TURN * turns, SR_MAX_STATIONS);

    sr_vec3 centers[SR_MAX_STATIONS];
    sr_polygon_resample(filament.points, filament.count, centers, spine->count);
    for (int i = 0; i < spine->count; i++) spine->sections[i].center = centers[i];
    double aim = close_normals(spine, transport_normals(spine));
    for (int i = 0; i < spine->count; i++) {
        sr_vec3 tangent = tangent_at(spine, i);
        sr_vec3 forward = turned_about(tangent, spine->sections[i].forward, aim);
        spine->sections[i].outward = sr_cross(tangent, forward);
        spine->sections[i].forward = sr_scale(filament.strength < 0 ? -1 : 1, forward);
    }
}

sr_vec3 sr_section_point(const sr_section *section, double outward, double forward) {
    return sr_add_scaled(sr_add_scaled(section->center, outward, section->outward), forward,
                         section->forward);
}

// A wave that creeps around the loop at a pace of its own.
static double wave(sr_random *random, int mode, double angle, double time) {
    double phase = sr_random_between(random, 0, 2 * SR_PI);
    return sin(mode * angle + phase + sr_random_between(random, -1, 1) * time);
}

double sr_wobble(uint64_t seed, double angle, double time) {
    sr_random random = {seed};
    double sum = 0;
    for (int mode = 1; mode <= 5; mode++)
        sum += wave(&random, mode, angle, time) / (1 + 0.8 * mode);
    return sum;
}

double sr_streaks(uint64_t seed, double angle, double time) {
    static const int modes[] = {2, 5, 9, 14, 19};
    sr_random random = {~seed};
    double sum = 0, bent = angle + 0.15 * wave(&random, 3, angle, time);
    for (int i = 0; i < 5; i++) sum += wave(&random, modes[i], bent, time) * (0.42 - 0.04 * i);
    return sum;
}
