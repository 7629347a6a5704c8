// Filaments that arrive by themselves: from emitters, and when a scene repeats.
#pragma once

#include "smokering.h"

void sr_run_emitters(sr_world *world);
void sr_repeat_opening(sr_world *world);
