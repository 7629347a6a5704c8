#include "sheet.h"

#include "polygon.h"
#include "random.h"

// Half the band, in sizes. Its ends lie just outside the fluid that a ring carries, and trail.
static const double HALF_WIDTH = 0.7;
// A ring's speed, in units of Γ / size.
static const double RING_SPEED = 0.27;

enum { ROLLING_STEPS = 40 };

static sr_vec3 tangent_at(const sr_vec3 *points, int count, int index) {
    return sr_unit(sr_sub(points[sr_next(index, count)], points[sr_previous(index, count)]));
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

// A line vortex in a head wind, which is how the flow looks from a ring's core.
static sr_profile_point roll_up(double start, double thickness, double duration) {
    double x = start, z = 0, a2 = thickness * thickness, step = duration / ROLLING_STEPS;
    for (int i = 0; i < ROLLING_STEPS; i++) {
        double r2 = x * x + z * z;
        double angle = -step / (2 * SR_PI * (r2 + a2)), cosine = cos(angle), sine = sin(angle);
        double turned = cosine * x - sine * z;
        z = sine * x + cosine * z - 0.6 * RING_SPEED * step * r2 / (r2 + 4 * a2);
        // The axis is a wall.
        x = turned - (turned - x) * sr_smoothstep(0.4, 1, -turned);
    }
    return (sr_profile_point){x, z, hypot(x, z) / (2 * SR_PI * (x * x + z * z + a2))};
}

static sr_vec3 turned_about(sr_vec3 axis, sr_vec3 v, double angle) {
    return sr_add_scaled(sr_scale(cos(angle), v), sin(angle), sr_cross(axis, v));
}

// Carries a normal around the curve without twist, and returns the angle by which it fails to
// close.
static double transport_normals(sr_sheet *sheet) {
    sr_vec3 first_tangent = tangent_at(sheet->centers, sheet->columns, 0);
    sr_vec3 first = sr_perpendicular(first_tangent), normal = first;
    for (int i = 0; i < sheet->columns; i++) {
        sheet->sections[i].forward = normal;
        sr_vec3 tangent = tangent_at(sheet->centers, sheet->columns, sr_next(i, sheet->columns));
        normal = sr_unit_or(sr_add_scaled(normal, -sr_dot(normal, tangent), tangent),
                            sr_perpendicular(tangent));
    }
    return atan2(sr_dot(sr_cross(normal, first), first_tangent), sr_dot(normal, first));
}

// Closes the normals up, and returns the turn that points them best along κb, the way of travel.
static double close_normals(sr_sheet *sheet, double gap) {
    double along = 0, across = 0;
    for (int i = 0; i < sheet->columns; i++) {
        sr_vec3 tangent = tangent_at(sheet->centers, sheet->columns, i);
        sr_vec3 normal =
            turned_about(tangent, sheet->sections[i].forward, gap * i / sheet->columns);
        sr_vec3 binormal = sr_cross(
            tangent, tangent_at(sheet->centers, sheet->columns, sr_next(i, sheet->columns)));
        along += sr_dot(normal, binormal);
        across += sr_dot(sr_cross(tangent, normal), binormal);
        sheet->sections[i].forward = normal;
    }
    return atan2(across, along);
}

// Smooth, periodic and about 1 in size.
static double wobble(uint64_t seed, double angle, double waves) {
    sr_random random = {seed};
    double sum = 0;
    for (int mode = 1; mode <= 7; mode++) {
        sum += sin(round(mode * waves) * angle + sr_random_between(&random, 0, 2 * SR_PI)) /
               (1 + 0.6 * mode);
    }
    return sum;
}

void sr_sheet_lay(sr_sheet *sheet, const sr_sheet_def *def) {
    sr_filament filament = def->filament;
    double size = sr_filament_size(filament);
    sheet->columns = def->columns;
    sheet->rows = def->rows;
    for (int i = 0; i < def->rows; i++) {
        double start = def->width * HALF_WIDTH * (2 * (i + 0.5) / def->rows - 1);
        sheet->profile[i] = roll_up(start, sr_max(filament.thickness / size, 0.08), def->rolled);
        sheet->profile[i].speed *= fabs(filament.strength) / size;
    }

    sr_polygon_resample(filament.points, filament.count, sheet->centers, def->columns);
    double aim = close_normals(sheet, transport_normals(sheet));
    double waves =
        sr_max(1, sr_polygon_length(filament.points, filament.count) / (2 * SR_PI * size));
    uint64_t seed = (uint64_t)(def->seed * 1e9);
    for (int i = 0; i < def->columns; i++) {
        double angle = 2 * SR_PI * i / def->columns;
        sr_vec3 tangent = tangent_at(sheet->centers, def->columns, i);
        sr_vec3 forward = turned_about(tangent, sheet->sections[i].forward,
                                       aim + 0.12 * wobble(seed, angle, waves));
        forward = sr_scale(size * (1 + 0.05 * wobble(seed + 1, angle, waves)), forward);
        sheet->sections[i] = (sr_section){sr_cross(tangent, forward),
                                          sr_scale(filament.strength < 0 ? -1 : 1, forward)};
    }
}

sr_vec3 sr_sheet_point(const sr_sheet *sheet, int index) {
    int column = index / sheet->rows % sheet->columns;
    sr_profile_point profile = sheet->profile[index % sheet->rows];
    sr_vec3 point =
        sr_add_scaled(sheet->centers[column], profile.outward, sheet->sections[column].outward);
    return sr_add_scaled(point, profile.forward, sheet->sections[column].forward);
}
