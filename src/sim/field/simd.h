// SR_LANES floats at a time, from the compiler's vector types. Four are SIMD128 in WASM, and SSE or
// NEON natively. A file that wants AVX's 8 or AVX-512's 16 defines SR_LANES first.
#pragma once

#include "smokering_flow.h"

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#ifndef SR_LANES
#define SR_LANES 4
#endif

// Goes before each function that handles vectors.
#if SR_LANES == 16
#define SR_WIDE __attribute__((target("avx512f")))
#elif SR_LANES == 8
#define SR_WIDE __attribute__((target("avx")))
#else
#define SR_WIDE
#endif

typedef float sr_wide __attribute__((vector_size(4 * SR_LANES)));
typedef int32_t sr_wide_mask __attribute__((vector_size(4 * SR_LANES)));
typedef struct sr_wide3 {
    sr_wide x, y, z;
} sr_wide3;

#if SR_LANES == 16
#include <immintrin.h>
SR_WIDE static inline sr_wide sr_wide_sqrt(sr_wide x) { return _mm512_sqrt_ps(x); }
SR_WIDE static inline sr_wide sr_wide_max(sr_wide a, sr_wide b) { return _mm512_max_ps(b, a); }
#elif SR_LANES == 8
#include <immintrin.h>
SR_WIDE static inline sr_wide sr_wide_sqrt(sr_wide x) { return _mm256_sqrt_ps(x); }
SR_WIDE static inline sr_wide sr_wide_max(sr_wide a, sr_wide b) { return _mm256_max_ps(b, a); }
#elif defined(__wasm_simd128__)
#include <wasm_simd128.h>
static inline sr_wide sr_wide_sqrt(sr_wide x) { return (sr_wide)wasm_f32x4_sqrt((v128_t)x); }
static inline sr_wide sr_wide_max(sr_wide a, sr_wide b) {
    return (sr_wide)wasm_f32x4_pmax((v128_t)a, (v128_t)b);
}
static inline sr_wide sr_wide_min(sr_wide a, sr_wide b) {
    return (sr_wide)wasm_f32x4_pmin((v128_t)a, (v128_t)b);
}
static inline bool sr_wide_any(sr_wide_mask mask) { return wasm_v128_any_true((v128_t)mask); }
#elif defined(__SSE__)
#include <xmmintrin.h>
static inline sr_wide sr_wide_sqrt(sr_wide x) { return _mm_sqrt_ps(x); }
static inline sr_wide sr_wide_max(sr_wide a, sr_wide b) { return _mm_max_ps(b, a); }
static inline sr_wide sr_wide_min(sr_wide a, sr_wide b) { return _mm_min_ps(b, a); }
static inline bool sr_wide_any(sr_wide_mask mask) { return _mm_movemask_ps((sr_wide)mask) != 0; }
#else
static inline sr_wide sr_wide_sqrt(sr_wide x) {
    return (sr_wide){sqrtf(x[0]), sqrtf(x[1]), sqrtf(x[2]), sqrtf(x[3])};
}
static inline sr_wide sr_wide_choose(sr_wide_mask mask, sr_wide yes, sr_wide no) {
    return (sr_wide)(((sr_wide_mask)yes & mask) | ((sr_wide_mask)no & ~mask));
}
static inline sr_wide sr_wide_max(sr_wide a, sr_wide b) { return sr_wide_choose(a < b, b, a); }
static inline sr_wide sr_wide_min(sr_wide a, sr_wide b) { return sr_wide_choose(b < a, b, a); }
static inline bool sr_wide_any(sr_wide_mask mask) {
    return (mask[0] | mask[1] | mask[2] | mask[3]) != 0;
}
#endif

// To subtract zero changes no float, so this costs nothing but the broadcast.
SR_WIDE static inline sr_wide sr_splat(float x) { return x - (sr_wide){0}; }
SR_WIDE static inline sr_wide sr_wide_load(const float *from) {
    sr_wide x;
    memcpy(&x, from, sizeof x);
    return x;
}
SR_WIDE static inline void sr_wide_add_to(float *sum, sr_wide x) {
    x += sr_wide_load(sum);
    memcpy(sum, &x, sizeof x);
}

SR_WIDE static inline sr_wide3 sr_splat3(sr_float3 a) {
    return (sr_wide3){sr_splat(a.x), sr_splat(a.y), sr_splat(a.z)};
}
SR_WIDE static inline sr_wide3 sr_wide_sub(sr_wide3 a, sr_wide3 b) {
    return (sr_wide3){a.x - b.x, a.y - b.y, a.z - b.z};
}
SR_WIDE static inline sr_wide3 sr_wide_add(sr_wide3 a, sr_wide3 b) {
    return (sr_wide3){a.x + b.x, a.y + b.y, a.z + b.z};
}
// s a + t b
SR_WIDE static inline sr_wide3 sr_wide_combine(sr_wide s, sr_wide3 a, sr_wide t, sr_wide3 b) {
    return (sr_wide3){s * a.x + t * b.x, s * a.y + t * b.y, s * a.z + t * b.z};
}
// a + s b
SR_WIDE static inline sr_wide3 sr_wide_add_scaled(sr_wide3 a, sr_wide s, sr_wide3 b) {
    return (sr_wide3){a.x + s * b.x, a.y + s * b.y, a.z + s * b.z};
}
SR_WIDE static inline sr_wide sr_wide_dot(sr_wide3 a, sr_wide3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}
SR_WIDE static inline sr_wide3 sr_wide_cross(sr_wide3 a, sr_wide3 b) {
    return (sr_wide3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
