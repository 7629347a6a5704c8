// Tables of points, one a line.
#pragma once

#include "base/loops.h"

// `sources` has the file's line for each line of the text, or is NULL where they are the same.
bool sr_read_table(sr_curves *curves, sr_span text, const int *sources);
