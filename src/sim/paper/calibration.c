// The paper's choice of l and r.
#include "smokering.h"
#include "vec3.h"

// U = Γ/2L · (ln(4L / πa) − 1)
static double circle_speed(double length, double strength, double thickness) {
    return strength / (2 * length) * (log(4 * length / (SR_PI * thickness)) - 1);
}

// Ũ: Biot-Savart at one vertex of the regular polygon, walked edge by edge from that vertex.
// The halves of the polygon mirror each other, so one half counts twice.
static double polygon_speed(int count, double length, double strength, double thickness) {
    double a2 = thickness * thickness;
    double cosine = cos(2 * SR_PI / count), sine = sin(2 * SR_PI / count);
    sr_vec3 edge = {length / count, 0, 0};
    sr_vec3 p = edge;
    double P = sqrt(sr_norm_squared(p) + a2);
    double sum = 0;
    for (int i = 1; 2 * i < count; i++) {
        edge = (sr_vec3){cosine * edge.x - sine * edge.y, sine * edge.x + cosine * edge.y, 0};
        sr_vec3 q = sr_add(p, edge);
        double Q = sqrt(sr_norm_squared(q) + a2);
        double copies = 2 * i + 1 == count ? 1 : 2;
        sum += copies * sr_cross(p, edge).z * (P + Q) / (P * Q * (P * Q + sr_dot(p, q) + a2));
        p = q;
        P = Q;
    }
    return strength / (4 * SR_PI) * sum;
}

sr_calibration sr_darboux_calibrate(int count, double length, double strength, double thickness,
                                    double time_step) {
    sr_calibration result = {
        .circle_speed = circle_speed(length, strength, thickness),
        .polygon_speed = polygon_speed(count, length, strength, thickness),
    };
    result.sigma = (result.circle_speed - result.polygon_speed) * time_step / 2;
    result.darboux.l = hypot(length / count, result.sigma);
    result.darboux.r = result.sigma / tan(SR_PI / count);
    return result;
}
