// Shapes and scenes that the tests and the benchmarks share.
#pragma once

#include "random.h"
#include "smokering.h"

typedef sr_vec3 curve(double t);

sr_vec3 trefoil(double t);
sr_vec3 ellipse(double t);
// Writes curve(2π i / count).
void sample_curve(curve *shape, int count, sr_vec3 *points);
void add_curve(sr_world *world, curve *shape, int count, double thickness);
// A crumpled ring with unequal edges.
void random_polygon(sr_random *random, int count, sr_vec3 *points);
// Wavy 64-gons of thickness 0.1, one to 8 units of volume. The last one makes up the edge count.
void add_tangle(sr_world *world, int edges, uint64_t seed);
// Flat 16-gons of one radius, and a tenth as thick, one to 8 units of volume round `center`.
void add_swarm(sr_world *world, int rings, double radius, sr_vec3 center);
// Seeded points within 0.3 of a filament.
void points_near_filaments(const sr_world *world, int count, sr_vec3 *points);

void run_steps(sr_world *world, int steps);
// The root mean square of the difference, over that of `exact`.
double relative_rms_error(const sr_vec3 *values, const sr_vec3 *exact, int count);
// The velocity by the formula as the paper prints it, in scalar doubles.
sr_vec3 printed_velocity(const sr_world *world, sr_vec3 x);
