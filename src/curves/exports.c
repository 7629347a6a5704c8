// smokering-curves.wasm, as web/element/curve-reader.ts calls it. An instance reads one file, and
// is then dropped with all its memory.
#include "boundary.h"
#include "fit/fit.h"
#include "read.h"

#include <stdint.h>

static sr_curves curves;
static sr_fit fit;

EXPORT sr_error file_read(const uint8_t *bytes, int count) {
    return sr_curves_read(&curves, bytes, (size_t)count, SR_FORMAT_ANY) ? NULL : curves.error;
}

EXPORT sr_error file_fit(sr_fit_def def) {
    return sr_curves_fit(&curves, def, &fit) ? NULL : curves.error;
}

EXPORT sr_fit file_material(void) { return fit; }
EXPORT const char *file_warnings(void) { return curves.warnings; }
EXPORT int file_loop_count(void) { return curves.loop_count; }

EXPORT sr_points file_loop(int loop) {
    return (sr_points){sr_curves_points(&curves, loop), sr_curves_count(&curves, loop)};
}
