// The far field: each filament is halved again and again into a tree of arcs.
#pragma once

#include "smokering_flow.h"

// Adds the arcs that keep the relative RMS error within `tolerance`.
void sr_field_build_arcs(sr_field *field, double tolerance);
