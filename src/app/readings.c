// What the page can ask about the running scene.
#include "app.h"

enum { SR_FLAKES_IN_READING = 16384 };

typedef struct sr_counts {
    double time;
    int filament_count, particle_count;
    sr_counters counters;
    double resolution;
} sr_counts;

EXPORT sr_counts app_counts(void) {
    return (sr_counts){sr_world_time(app.world), sr_world_filament_count(app.world),
                       app.smoke ? sr_flakes_count(&app.smoke->flakes) : sr_planned_count(),
                       sr_world_counters(app.world), sr_governor_quality(&app.governor).resolution};
}

typedef struct sr_invariants {
    double energy, helicity, length;
    sr_vec3 impulse;
} sr_invariants;

// The first two cost a pass over all pairs of edges.
EXPORT sr_invariants app_invariants(void) {
    return (sr_invariants){sr_world_energy(app.world), sr_world_helicity(app.world),
                           sr_world_length(app.world), sr_world_impulse(app.world)};
}

typedef struct sr_fallbacks {
    bool uses_cpu, has_float_targets;
    int most_flakes;
} sr_fallbacks;

EXPORT sr_fallbacks app_fallbacks(void) {
    return (sr_fallbacks){app.smoke && app.smoke->flakes.uses_cpu, app.has_float_targets,
                          app.smoke ? app.smoke->most_flakes : SR_MAX_FLAKES};
}

// From now on, the phases of each step are timed.
EXPORT sr_stats app_stats(void) {
    app.stats.is_on = true;
    return app.stats;
}

EXPORT double app_phase_time(sr_phase phase) { return sr_world_phase_time(app.world, phase); }
EXPORT sr_camera app_camera(void) { return app.camera; }
EXPORT sr_filament app_filament(int index) { return sr_world_filament(app.world, index); }

// They take the points' place.
EXPORT sr_points app_velocities(sr_vec3 *points, int count) {
    sr_world_velocities(app.world, points, count, points);
    return (sr_points){points, count};
}

typedef struct sr_centers {
    const double *coordinates;
    int count;
} sr_centers;

// Of the flakes in up to SR_FLAKES_IN_READING slots. Some slots may have none.
EXPORT sr_centers app_read_flakes(int first_slot, int slots) {
    static sr_vec3 centers[SR_FLAKES_IN_READING];
    int live = sr_smoke_read(app.smoke, first_slot, slots, centers);
    return (sr_centers){&centers->x, 3 * live};
}
