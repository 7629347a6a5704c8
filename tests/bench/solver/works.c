// The solver's works, through the public header of version 1. solver.ts times them.
// Natively, `works WORK SIZE RUNS` prints the fastest run's milliseconds of CPU time.
#include "scenes.h"

#include <stddef.h>

// solver.ts has the same numbers.
typedef enum work { TANGLE_STEP, SWARM_STEP, VELOCITIES, DIAGNOSTICS } work;

enum { POINTS = 16384 };

static work chosen;
static sr_world *world;
static sr_vec3 points[POINTS], velocities[POINTS];

// With an advector, a step also builds the fields that particles need.
static void advect_nothing(void *context, const sr_flow *flow) {
    (void)context;
    (void)flow;
}

// The size is in rings for a swarm, and otherwise in edges.
void prepare(work wanted, int size) {
    chosen = wanted;
    sr_world_destroy(world);
    world = sr_world_create(&(sr_world_def){0});
    if (chosen == SWARM_STEP) add_swarm(world, size, 1, (sr_vec3){0});
    else add_tangle(world, size, 1);
    points_near_filaments(world, POINTS, points);
    sr_world_set_advector(world, advect_nothing, NULL);
}

double perform(void) {
    if (chosen == DIAGNOSTICS) return sr_world_energy(world) + sr_world_helicity(world);
    if (chosen == VELOCITIES) sr_world_velocities(world, points, POINTS, velocities);
    else sr_world_step(world);
    return 0;
}

#ifndef __EMSCRIPTEN__
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

int main(int count, char **arguments) {
    if (count != 4) return EXIT_FAILURE;
    prepare((work)strtol(arguments[1], NULL, 10), (int)strtol(arguments[2], NULL, 10));
    double fastest = INFINITY;
    for (long runs = strtol(arguments[3], NULL, 10); runs > 0; runs--) {
        clock_t start = clock();
        perform();
        fastest = fmin(fastest, 1e3 * (double)(clock() - start) / CLOCKS_PER_SEC);
    }
    printf("%g\n", fastest);
}
#endif
