// The Lax pair. A matrix (a −b; b a) is a + J b, where J² = −1 and J commutes with everything.
#include "polygon.h"
#include "quaternion.h"
#include "smokering.h"

sr_lax_matrix sr_lax_edge(sr_vec3 edge, sr_darboux spectral) {
    return (sr_lax_matrix){.a = {.w = spectral.l}, .b = {spectral.r, edge}};
}

sr_lax_matrix sr_lax_rung(sr_vec3 rung, double r, sr_darboux spectral) {
    return (sr_lax_matrix){.a = {.w = spectral.l}, .b = {spectral.r - r, rung}};
}

// Long products would overflow or vanish. Scaling by a power of two rounds nothing.
static inline sr_lax_matrix rescaled(sr_lax_matrix m) {
    double size = sr_quaternion_dot(m.a, m.a) + sr_quaternion_dot(m.b, m.b);
    if ((size > 0x1p-200 && size < 0x1p200) || !isnormal(size)) return m;
    int exponent = ilogb(size) / 2;
    double factor = ldexp(1, -exponent);
    return (sr_lax_matrix){sr_quaternion_scale(factor, m.a), sr_quaternion_scale(factor, m.b),
                           m.exponent + exponent};
}

sr_lax_matrix sr_lax_multiply(sr_lax_matrix left, sr_lax_matrix right) {
    sr_quaternion aa = sr_quaternion_multiply(left.a, right.a);
    sr_quaternion ab = sr_quaternion_multiply(left.a, right.b);
    sr_quaternion ba = sr_quaternion_multiply(left.b, right.a);
    sr_quaternion bb = sr_quaternion_multiply(left.b, right.b);
    return rescaled((sr_lax_matrix){
        .a = sr_quaternion_add(aa, sr_quaternion_scale(-1, bb)),
        .b = sr_quaternion_add(ab, ba),
        .exponent = left.exponent + right.exponent,
    });
}

// The `a` of an edge is the scalar l, which saves half of a general product.
sr_lax_matrix sr_lax_monodromy(const sr_vec3 *points, int count, sr_darboux spectral) {
    sr_lax_matrix product = {.a = {.w = 1}};
    for (int i = 0; i < count; i++) {
        sr_quaternion b = {spectral.r, sr_polygon_edge(points, count, i)};
        sr_quaternion ba = sr_quaternion_multiply(b, product.a),
                      bb = sr_quaternion_multiply(b, product.b);
        product.a = sr_quaternion_add(sr_quaternion_scale(spectral.l, product.a),
                                      sr_quaternion_scale(-1, bb));
        product.b = sr_quaternion_add(sr_quaternion_scale(spectral.l, product.b), ba);
        product = rescaled(product);
    }
    return product;
}

sr_complex sr_lax_trace(sr_lax_matrix matrix) {
    return (sr_complex){ldexp(2 * matrix.a.w, matrix.exponent),
                        ldexp(2 * matrix.b.w, matrix.exponent)};
}

sr_complex sr_lax_determinant(sr_lax_matrix matrix) {
    double re = sr_quaternion_dot(matrix.a, matrix.a) - sr_quaternion_dot(matrix.b, matrix.b);
    double im = 2 * sr_quaternion_dot(matrix.a, matrix.b);
    return (sr_complex){ldexp(re, 2 * matrix.exponent), ldexp(im, 2 * matrix.exponent)};
}
