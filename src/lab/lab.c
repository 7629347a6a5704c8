#include "lab.h"

#include "vec3.h"

#include <string.h>

void sr_lab_release(sr_lab *lab) {
    sr_world_destroy(lab->worlds[0]);
    sr_world_destroy(lab->worlds[1]);
    lab->worlds[0] = lab->worlds[1] = NULL;
}

static void restart(sr_lab *lab) {
    sr_lab_release(lab);
    lab->experiment->start(lab);
}

void sr_lab_start(sr_lab *lab, const sr_experiment *experiment, const double *settings) {
    lab->experiment = experiment;
    memcpy(lab->settings, settings, sizeof lab->settings);
    restart(lab);
}

void sr_lab_step(sr_lab *lab) {
    if (lab->experiment->step && lab->experiment->step(lab)) restart(lab);
}

static void clear(sr_figure *figure) {
    figure->point_count = figure->line_count = figure->reading_count = 0;
    figure->remark = NULL;
}

void sr_lab_show(const sr_lab *lab, sr_figure *figure) {
    clear(figure);
    lab->experiment->show(lab, figure);
}

void sr_lab_measure(const sr_lab *lab, sr_figure *figure) {
    clear(figure);
    sr_world *world = lab->worlds[0];
    if (!world) {
        world = sr_world_create(&(sr_world_def){0});
        sr_world_add_filament(
            world, &(sr_filament_def){.points = lab->polygon.points, .count = lab->polygon.count});
    }
    sr_figure_reading(figure, "energy", sr_world_energy(world));
    sr_figure_reading(figure, "impulse", sr_norm(sr_world_impulse(world)));
    sr_figure_reading(figure, "helicity", sr_world_helicity(world));
    sr_figure_reading(figure, "length", sr_world_length(world));
    sr_figure_reading(figure, "edges", sr_world_counters(world).edges);
    if (world != lab->worlds[0]) sr_world_destroy(world);
}
