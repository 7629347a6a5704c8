// What an experiment is, and the state that it works on.
#pragma once

#include "figure.h"

enum { SR_LAB_SETTINGS = 3, SR_LAB_VERTICES = 256 };

typedef struct sr_lab sr_lab;

typedef struct sr_experiment {
    void (*start)(sr_lab *lab);
    // Takes 1/60 of a time unit, and returns true when it is time to start again. May be NULL.
    bool (*step)(sr_lab *lab);
    void (*show)(const sr_lab *lab, sr_figure *figure);
} sr_experiment;

typedef struct sr_polygon {
    sr_vec3 points[SR_LAB_VERTICES];
    int count;
} sr_polygon;

// Zero is a lab with no experiment.
struct sr_lab {
    const sr_experiment *experiment;
    double settings[SR_LAB_SETTINGS];
    // An experiment uses worlds, or a polygon of its own.
    sr_world *worlds[2];
    sr_polygon polygon, opening;
    double frequencies[3];
    double speed;
};
