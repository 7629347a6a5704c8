// Chooses among the kernels at run time, so that one binary runs on any CPU.
#pragma once

#include "terms.h"

// Returns the widest kernel that this CPU has, of those that `count` points would fill over half.
sr_kernel *sr_kernel_for(int count);
