// Sorts points into neighbourhoods, by halving their bounding box again and again.
#pragma once

#include "box.h"

// Here and below, `order` lists at least one of the points, and those are finite.
sr_box sr_box_of_listed(const sr_vec3 *points, const int *order, int count);
// Moves those in the lower half of the box's longest side to the front, and returns their number.
// Given two or more, it leaves some on each side.
int sr_bisect(const sr_vec3 *points, int *order, int count, sr_box box);
// Moves the `wanted` lowest along that side to the front, to within a small share of its length.
void sr_select_lowest(const sr_vec3 *points, int *order, int count, sr_box box, int wanted);
