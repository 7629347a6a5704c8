// Curve files, in and out.
#include "app.h"
#include "curves.h"

#include <stdlib.h>

// The file being read, until the page releases it.
static sr_curves curves;
static sr_fit fit;

EXPORT void app_release_curves(void) { sr_curves_release(&curves); }

EXPORT sr_error app_read_curves(const void *bytes, int size) {
    app_release_curves();
    return sr_curves_read(&curves, bytes, (size_t)size, SR_FORMAT_ANY) ? NULL : curves.error;
}

EXPORT sr_error app_fit_curves(int budget) {
    return sr_curves_fit(&curves, budget, &fit) ? NULL : curves.error;
}

EXPORT const double *app_curves(void) {
    RETURN_LIST(curves.loop_count, (uintptr_t)curves.points, (uintptr_t)curves.warnings,
                fit.thickness, fit.strength);
}

EXPORT int app_curve_end(int loop) { return curves.ends[loop]; }

EXPORT char *app_write_curves(sr_curve_format format) { return sr_curves_write(app.world, format); }

EXPORT void app_free(void *text) { free(text); }
