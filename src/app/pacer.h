// Turns the time between frames into whole time steps.
#pragma once

typedef struct sr_pacer {
    double lead; // how far the world is ahead of the picture: from 0 up to one step
} sr_pacer;

// Returns the number of steps to take for a frame.
int sr_pacer_advance(sr_pacer *pacer, double seconds, double speed, double time_step);
