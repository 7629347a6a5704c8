#include "smokering_ring.h"

#include "vec3.h"

sr_ring_def sr_ring_with_defaults(const sr_ring_def *def) {
    sr_ring_def ring = *def;
    ring.normal = sr_unit(def->normal);
    ring.radius = sr_or_default(def->radius, 1);
    ring.vertices = def->vertices != 0 ? def->vertices : 32;
    return ring;
}

sr_vec3 sr_ring_point(const sr_ring_def *def, double angle) {
    sr_ring_def ring = sr_ring_with_defaults(def);
    double radial = 1, axial = 0;
    for (int i = 0; i < SR_MAX_WAVES; i++) {
        double height = cos(ring.waves[i].mode * angle + ring.waves[i].phase);
        radial += ring.waves[i].radial * height;
        axial += ring.waves[i].axial * height;
    }
    sr_vec3 x = sr_perpendicular(ring.normal);
    sr_vec3 outward = sr_add_scaled(sr_scale(cos(angle), x), sin(angle), sr_cross(ring.normal, x));
    return sr_add_scaled(ring.center, ring.radius,
                         sr_add_scaled(sr_scale(radial, outward), axial, ring.normal));
}

sr_ring_def sr_ring_jittered(const sr_ring_def *def, double jitter, sr_random *random) {
    sr_ring_def ring = sr_ring_with_defaults(def);
    ring.center = sr_add(ring.center, sr_random_vec3(random, jitter * ring.radius));
    ring.normal = sr_add(ring.normal, sr_random_vec3(random, jitter));
    for (int i = 0; i < SR_MAX_WAVES; i++) {
        if (ring.waves[i].radial != 0 || ring.waves[i].axial != 0) continue;
        int mode = i + 2;
        sr_vec3 draw = sr_random_vec3(random, 1);
        ring.waves[i] =
            (sr_wave){mode, jitter * draw.x / mode, jitter * draw.y / mode, SR_PI * draw.z};
    }
    return ring;
}
