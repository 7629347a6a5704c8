// smokering-curves.wasm, as web/element/curve-reader.ts calls it. An instance reads one file, and
// is then dropped with all its memory.
#include "fit/fit.h"
#include "read.h"

#include <emscripten/emscripten.h>
#include <stdlib.h>

#define EXPORT EMSCRIPTEN_KEEPALIVE

static sr_curves curves;
static sr_fit fit;

EXPORT void *allocate(size_t size) { return malloc(size + 1); }

// Where these two return false, `error_text` says why.
EXPORT bool read_file(const void *bytes, size_t size) {
    return sr_curves_read(&curves, bytes, size, SR_FORMAT_ANY);
}
EXPORT bool fit_loops(int edges, int loops) {
    return sr_curves_fit(&curves, (sr_fit_def){edges, loops}, &fit);
}

EXPORT const char *error_text(void) { return curves.error; }
EXPORT const char *warnings_text(void) { return curves.warnings; }
EXPORT int loop_count(void) { return curves.loop_count; }
EXPORT int loop_size(int loop) { return sr_curves_count(&curves, loop); }
EXPORT const sr_vec3 *loop_points(int loop) { return sr_curves_points(&curves, loop); }
EXPORT double thickness(void) { return fit.thickness; }
EXPORT double strength(void) { return fit.strength; }
