// Loops that lie far apart.
#pragma once

#include "base/loops.h"

// Where the loops would be specks in a view of them all, this closes the gaps between them, and
// adds a warning.
bool sr_gather_loops(sr_curves *curves);
