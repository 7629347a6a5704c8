#include "terms.h"

#ifdef SR_HAS_WIDE_KERNELS
#define SR_LANES 16
#include "formulas.h"

SR_WIDE void sr_kernel_of_16(const sr_terms *terms, const sr_lanes *points, int count,
                             sr_lanes *velocities) {
    sr_sum_terms(terms, points, count, velocities);
}
#endif
