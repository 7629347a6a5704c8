// Four floats at a time: SIMD128 in WASM, SSE or NEON natively, from the compiler's vector types.
#pragma once

#include "smokering_flow.h"

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

#if defined(__wasm_simd128__)
#include <wasm_simd128.h>
#elif defined(__SSE__)
#include <xmmintrin.h>
#endif

enum { SR_LANES = 4 };

typedef float sr_wide __attribute__((vector_size(16)));
typedef int32_t sr_wide_mask __attribute__((vector_size(16)));
typedef struct sr_wide3 {
    sr_wide x, y, z;
} sr_wide3;

static inline sr_wide sr_splat(float x) { return (sr_wide){x, x, x, x}; }

#if defined(__wasm_simd128__)
static inline sr_wide sr_wide_sqrt(sr_wide x) { return (sr_wide)wasm_f32x4_sqrt((v128_t)x); }
static inline sr_wide sr_wide_max(sr_wide a, sr_wide b) {
    return (sr_wide)wasm_f32x4_pmax((v128_t)a, (v128_t)b);
}
static inline bool sr_wide_any(sr_wide_mask mask) { return wasm_v128_any_true((v128_t)mask); }
#elif defined(__SSE__)
static inline sr_wide sr_wide_sqrt(sr_wide x) { return _mm_sqrt_ps(x); }
static inline sr_wide sr_wide_max(sr_wide a, sr_wide b) { return _mm_max_ps(b, a); }
static inline bool sr_wide_any(sr_wide_mask mask) { return _mm_movemask_ps((sr_wide)mask) != 0; }
#else
static inline sr_wide sr_wide_sqrt(sr_wide x) {
    return (sr_wide){sqrtf(x[0]), sqrtf(x[1]), sqrtf(x[2]), sqrtf(x[3])};
}
static inline sr_wide sr_wide_max(sr_wide a, sr_wide b) {
    sr_wide_mask is_less = a < b;
    return (sr_wide)(((sr_wide_mask)b & is_less) | ((sr_wide_mask)a & ~is_less));
}
static inline bool sr_wide_any(sr_wide_mask mask) {
    return (mask[0] | mask[1] | mask[2] | mask[3]) != 0;
}
#endif

static inline sr_wide3 sr_splat3(sr_float3 a) {
    return (sr_wide3){sr_splat(a.x), sr_splat(a.y), sr_splat(a.z)};
}
static inline sr_wide3 sr_wide_sub(sr_wide3 a, sr_wide3 b) {
    return (sr_wide3){a.x - b.x, a.y - b.y, a.z - b.z};
}
// a + s b
static inline sr_wide3 sr_wide_add_scaled(sr_wide3 a, sr_wide s, sr_wide3 b) {
    return (sr_wide3){a.x + s * b.x, a.y + s * b.y, a.z + s * b.z};
}
static inline sr_wide sr_wide_dot(sr_wide3 a, sr_wide3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}
static inline sr_wide3 sr_wide_cross(sr_wide3 a, sr_wide3 b) {
    return (sr_wide3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
