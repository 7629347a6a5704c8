#include "kernel.h"

#include "formulas.h"

static void kernel_of_4(const sr_terms *terms, const sr_lanes *points, int count,
                        sr_lanes *velocities) {
    sr_sum_terms(terms, points, count, velocities);
}

sr_kernel *sr_kernel_for(int count) {
#ifdef SR_HAS_WIDE_KERNELS
    if (count > 8 && __builtin_cpu_supports("avx512f")) return sr_kernel_of_16;
    if (count > 4 && __builtin_cpu_supports("avx")) return sr_kernel_of_8;
#endif
    (void)count;
    return kernel_of_4;
}
