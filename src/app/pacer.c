#include "pacer.h"

#include "vec3.h"

// Time past these is dropped, not owed: the flow slows down instead of spiralling.
static const double LONGEST_FRAME = 1.0 / 20;
enum { MOST_STEPS = 40 };

int sr_pacer_advance(sr_pacer *pacer, double seconds, double speed, double time_step) {
    pacer->lead -= sr_min(sr_clamp(seconds, 0, LONGEST_FRAME) * speed, MOST_STEPS * time_step);
    int steps = (int)sr_max(0, ceil(-pacer->lead / time_step - 1e-9));
    pacer->lead = sr_max(0, pacer->lead + steps * time_step);
    return steps;
}
