// Checks on what callers pass in. The ranges keep the single-precision kernel from overflowing.
#pragma once

#include "smokering.h"

sr_error sr_check_filament(const sr_filament_def *def, sr_method method);
sr_error sr_check_ring(const sr_ring_def *def, sr_method method);
sr_error sr_check_emitter(const sr_emitter_def *def, sr_method method);
