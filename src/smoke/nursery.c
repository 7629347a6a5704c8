#include "nursery.h"

#include "polygon.h"

enum { FEWEST_IN_LINE = 6, MOST_IN_LINE = 16384 };

void sr_nursery_flush(sr_nursery *nursery) {
    if (nursery->count > 0) nursery->sink(nursery->context, nursery->flakes, nursery->count);
    nursery->count = 0;
}

void sr_nursery_add(sr_nursery *nursery, sr_flake flake) {
    nursery->flakes[nursery->count++] = flake;
    if (nursery->count == SR_BATCH) sr_nursery_flush(nursery);
}

// Catmull and Rom's cubic through the stations, for `place` from 0 to their count.
static sr_station station_at(const sr_line *line, double place) {
    int i = (int)place % line->count;
    double t = place - floor(place);
    const double shares[4] = {t * (t * (2 - t) - 1) / 2, (t * t * (3 * t - 5) + 2) / 2,
                              t * (t * (4 - 3 * t) + 1) / 2, t * t * (t - 1) / 2};
    sr_station sum = {.tag = line->stations[i].tag};
    for (int k = 0; k < 4; k++) {
        const sr_station *station = &line->stations[(i + k - 1 + line->count) % line->count];
        sum.point = sr_add_scaled(sum.point, shares[k], station->point);
        sum.across = sr_add_scaled(sum.across, shares[k], station->across);
        sum.weight += shares[k] * station->weight;
    }
    return sum;
}

static double line_length(const sr_line *line) {
    double length = 0;
    for (int i = 0; i < line->count; i++)
        length +=
            sr_distance(line->stations[i].point, line->stations[sr_next(i, line->count)].point);
    return length;
}

void sr_nursery_lay(sr_nursery *nursery, const sr_line *line) {
    int count =
        (int)sr_clamp(ceil(line_length(line) / line->spacing), FEWEST_IN_LINE, MOST_IN_LINE);
    double stride = (double)line->count / count;
    sr_vec3 start = station_at(line, 0).point;
    for (int i = 0; i < count; i++) {
        sr_station middle = station_at(line, (i + 0.5) * stride);
        sr_vec3 end = station_at(line, (i + 1) * stride).point;
        bool is_in_air =
            middle.point.y >= nursery->floor && !sr_is_inside(nursery->ball, middle.point);
        if (is_in_air && middle.weight > 0) {
            sr_nursery_add(nursery, (sr_flake){
                                        .center = middle.point,
                                        .a = sr_scale(1 / SR_PITCH, sr_sub(end, start)),
                                        .b = sr_scale(1 / SR_PITCH, middle.across),
                                        .thickness = nursery->thickness,
                                        .mass = line->mass * middle.weight / count,
                                        .age = line->age,
                                        .tag = middle.tag,
                                    });
        }
        start = end;
    }
}
