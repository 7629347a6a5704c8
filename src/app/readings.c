// What the page can ask about the running scene. Lists of numbers come back in the buffer.
#include "app.h"

EXPORT const double *app_counts(void) {
    sr_counters counters = sr_world_counters(app.world);
    RETURN_LIST(sr_world_time(app.world), sr_world_filament_count(app.world), counters.edges,
                app.smoke ? sr_flakes_count(&app.smoke->flakes) : sr_planned_count(),
                counters.reconnections, counters.discarded, counters.substeps,
                sr_governor_quality(&app.governor).resolution);
}

// The first two cost a pass over all pairs of edges.
EXPORT const double *app_invariants(void) {
    sr_vec3 impulse = sr_world_impulse(app.world);
    RETURN_LIST(sr_world_energy(app.world), sr_world_helicity(app.world),
                sr_world_length(app.world), impulse.x, impulse.y, impulse.z);
}

EXPORT const double *app_fallbacks(void) {
    RETURN_LIST(app.smoke && app.smoke->flakes.uses_cpu,
                app.smoke ? app.smoke->most_flakes : SR_MAX_FLAKES);
}

EXPORT double app_phase_time(sr_phase phase) { return sr_world_phase_time(app.world, phase); }

EXPORT const double *app_filament(int index) {
    sr_filament f = sr_world_filament(app.world, index);
    RETURN_LIST(f.count, f.strength, f.thickness, f.lifetime, f.spacing, f.tag, f.spawned, f.smoke);
}

EXPORT const sr_vec3 *app_filament_points(int index) {
    return sr_world_filament(app.world, index).points;
}

// In place.
EXPORT void app_velocities(sr_vec3 *points, int count) {
    sr_world_velocities(app.world, points, count, points);
}

// Returns how many of these slots hold a flake.
EXPORT int app_read_particles(int first, int count, sr_vec3 *centers) {
    return sr_smoke_read(app.smoke, first, count, centers);
}
