#include "curve_properties.h"

#include "fit/fit.h"
#include "polygon.h"

#include <string.h>

static const char *broken_in_loops(const sr_curves *curves) {
    if (curves->error[0]) return "a success has no error";
    if (curves->loop_count < 1 || curves->ends[curves->loop_count - 1] != curves->point_count)
        return "the loops hold all the points";
    for (int i = 0; i < curves->loop_count; i++) {
        int start = sr_curves_start(curves, i), count = curves->ends[i] - start;
        if (count < 3) return "a loop has three points";
        sr_edge_lengths edges = sr_polygon_edge_lengths(curves->points + start, count);
        if (!(edges.shortest > 0) || !isfinite(edges.total)) return "edges are finite and not zero";
    }
    return NULL;
}

static const char *broken_in_error(const sr_curves *curves) {
    bool explains = strstr(curves->error, "expected") || strstr(curves->error, "cannot tell");
    return explains ? NULL : "a failure says what was expected";
}

static const char *broken_in_fit(sr_curves *curves) {
    sr_fit fit;
    if (!sr_curves_fit(curves, (sr_fit_def){.edges = 200, .loops = 64}, &fit))
        return broken_in_error(curves);
    if (!(fit.thickness > 0 && fit.strength > 0)) return "a fit has a thickness and a strength";
    if (curves->point_count > 200 + 8 * curves->loop_count) return "a fit keeps to the budget";
    for (int i = 0; i < curves->point_count; i++) {
        if (!(sr_norm(curves->points[i]) < 1.51)) return "a fit is centred and scaled";
    }
    return broken_in_loops(curves);
}

const char *broken_curve_property(const uint8_t *bytes, size_t size, sr_curve_format format) {
    sr_curves curves = {0};
    bool is_read = sr_curves_read(&curves, bytes, size, format);
    const char *broken = is_read ? broken_in_loops(&curves) : broken_in_error(&curves);
    // Fitting is slow, so only some files go on to it.
    if (is_read && !broken && size % 16 == 0) broken = broken_in_fit(&curves);
    sr_curves_release(&curves);
    return broken;
}
