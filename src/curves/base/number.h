// Numbers, as programs write them.
#pragma once

#include "text.h"

// Takes a decimal point or comma, and E, D, Q or *^ exponents. "nan" and "inf" count as numbers.
bool sr_parse_number(sr_span span, double *value);
// Returns false for all but a whole number of at most nine digits.
bool sr_parse_integer(sr_span span, int *value);
