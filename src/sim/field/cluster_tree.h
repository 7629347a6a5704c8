// The far field above whole filaments: they are halved by place into a tree of clusters.
#pragma once

#include "smokering_flow.h"

// Adds the clusters to a field that has its arcs. The ball's images are in none.
void sr_field_build_clusters(sr_field *field);
