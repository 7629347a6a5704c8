// What a Darboux transform keeps.
#pragma once

#include "experiment.h"

double sr_largest_edge_change(const sr_polygon *before, const sr_polygon *after);
double sr_area_change(const sr_polygon *before, const sr_polygon *after);
// The monodromy's trace, at the spectral parameter 0.5 + 0.5i.
sr_complex sr_trace_of(const sr_polygon *polygon);
