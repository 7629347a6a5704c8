// The geometry in Smokering's public interface. smokering.h includes it.
#ifndef SMOKERING_GEOMETRY_H
#define SMOKERING_GEOMETRY_H

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sr_vec3 {
    double x, y, z;
} sr_vec3;

typedef struct sr_quaternion {
    double w;
    sr_vec3 v;
} sr_quaternion;

// Returns the length of a closed polygon.
double sr_polygon_length(const sr_vec3 *points, int count);
// Returns the area vector ½ Σ γᵢ × γᵢ₊₁.
sr_vec3 sr_polygon_area(const sr_vec3 *points, int count);

#ifdef __cplusplus
}
#endif

#endif
