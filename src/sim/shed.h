// Filaments that arrive from the solids in a world.
#pragma once

#include "smokering.h"

void sr_shed_filaments(sr_world *world);
