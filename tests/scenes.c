#include "scenes.h"

#include "polygon.h"

sr_vec3 trefoil(double t) {
    double radius = 1 + 0.4 * cos(3 * t);
    return (sr_vec3){radius * cos(2 * t), radius * sin(2 * t), 0.4 * sin(3 * t)};
}

sr_vec3 ellipse(double t) { return (sr_vec3){1.3 * cos(t), 0.77 * sin(t), 0}; }

void sample_curve(curve *shape, int count, sr_vec3 *points) {
    for (int i = 0; i < count; i++) points[i] = shape(2 * SR_PI * i / count);
}

void add_curve(sr_world *world, curve *shape, int count, double thickness) {
    static sr_vec3 points[SR_MAX_EDGES];
    sample_curve(shape, count, points);
    sr_world_add_filament(
        world, &(sr_filament_def){.points = points, .count = count, .thickness = thickness});
}

void random_polygon(sr_random *random, int count, sr_vec3 *points) {
    for (int i = 0; i < count; i++) {
        double t = 2 * SR_PI * i / count;
        points[i] = sr_add((sr_vec3){cos(t), sin(t), 0}, sr_random_vec3(random, 2.0 / count));
    }
}

void add_tangle(sr_world *world, int edges, uint64_t seed) {
    sr_random random = {seed};
    int rings = (edges + 63) / 64;
    for (int i = 0; i < rings; i++) {
        sr_ring_def ring = {.thickness = 0.1, .vertices = sr_min_int(64, edges - 64 * i)};
        ring.center = sr_random_vec3(&random, cbrt(rings));
        ring.normal = sr_random_vec3(&random, 1);
        for (int j = 0; j < 2; j++) {
            sr_vec3 draw = sr_random_vec3(&random, 1);
            ring.waves[j] = (sr_wave){3 + 2 * j, 0.12 * draw.x, 0.12 * draw.y, SR_PI * draw.z};
        }
        sr_world_add_ring(world, &ring);
    }
}

void add_swarm(sr_world *world, int rings, double radius, sr_vec3 center) {
    sr_random random = {(uint64_t)rings};
    for (int i = 0; i < rings; i++) {
        sr_ring_def ring = {.radius = radius, .thickness = radius / 10, .vertices = 16};
        ring.center = sr_add(center, sr_random_vec3(&random, cbrt(rings)));
        ring.normal = sr_random_vec3(&random, 1);
        sr_world_add_ring(world, &ring);
    }
}

void points_near_filaments(const sr_world *world, int count, sr_vec3 *points) {
    sr_random random = {7};
    for (int i = 0; i < count; i++) {
        sr_filament filament = sr_world_filament(
            world, (int)(sr_random_unit(&random) * sr_world_filament_count(world)));
        sr_vec3 vertex = filament.points[(int)(sr_random_unit(&random) * filament.count)];
        points[i] = sr_add(vertex, sr_random_vec3(&random, 0.3 / sqrt(3)));
    }
}

void run_steps(sr_world *world, int steps) {
    for (int i = 0; i < steps; i++) sr_world_step(world);
}

double relative_rms_error(const sr_vec3 *values, const sr_vec3 *exact, int count) {
    double error = 0, size = 0;
    for (int i = 0; i < count; i++) {
        error += sr_norm_squared(sr_sub(values[i], exact[i]));
        size += sr_norm_squared(exact[i]);
    }
    return sqrt(error / size);
}

// The antiderivative is ⟨γ, γ′⟩ / (√(a² + |γ|²) (|γ′|² a² + |γ × γ′|²)) · γ × γ′, with γ from x.
sr_vec3 printed_velocity(const sr_world *world, sr_vec3 x) {
    sr_vec3 velocity = {0};
    for (int i = 0; i < sr_world_filament_count(world); i++) {
        sr_filament filament = sr_world_filament(world, i);
        double a2 = sr_square(filament.thickness);
        sr_vec3 sum = {0};
        for (int j = 0; j < filament.count; j++) {
            sr_vec3 from = sr_sub(filament.points[j], x);
            sr_vec3 to = sr_sub(filament.points[sr_next(j, filament.count)], x);
            sr_vec3 tangent = sr_sub(to, from);
            sr_vec3 cross = sr_cross(from, tangent);
            double ends = sr_dot(to, tangent) / sqrt(a2 + sr_norm_squared(to)) -
                          sr_dot(from, tangent) / sqrt(a2 + sr_norm_squared(from));
            sum = sr_add_scaled(
                sum, ends / (sr_norm_squared(tangent) * a2 + sr_norm_squared(cross)), cross);
        }
        velocity = sr_add_scaled(velocity, filament.strength / (4 * SR_PI), sum);
    }
    return velocity;
}
