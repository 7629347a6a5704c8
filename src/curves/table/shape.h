// What a table's rows look like, as most of its lines have it.
#pragma once

#include "row.h"

typedef struct sr_shape {
    sr_dialect dialect;
    int width, reach;   // as a row's count and reach
    sr_columns numbers; // none if the text has no rows
} sr_shape;

sr_shape sr_shape_of(sr_span text);
