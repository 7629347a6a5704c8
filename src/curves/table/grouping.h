// Loops whose rows take turns, as when a table is sorted by time.
#pragma once

#include "parting.h"

// Sorts the rows by their labels, in the order in which those first come, with a break between.
// If some label has too few rows for a loop, this fails if it `must` group, and else does nothing.
bool sr_group_rows(sr_curves *curves, sr_point_row *rows, int count, bool must);
