// The double integrals of energy and helicity, over two edges, or two arcs that are far apart.
#pragma once

#include "vec3.h"

typedef struct sr_segment {
    sr_vec3 middle, span;
} sr_segment;

// An arc from afar: its chord, and the sliver between them as a dipole.
typedef struct sr_bow {
    sr_segment chord;
    sr_vec3 center, moment;
} sr_bow;

// ∫∫ dγ·dγ̃ / √(a² + |γ − γ̃|²)
double sr_neumann_of_edges(sr_segment a, sr_segment b, double a2);
double sr_neumann_of_bows(const sr_bow *a, const sr_bow *b, double a2);
// ∫∫ (dγ × dγ̃)·(γ − γ̃) / |γ − γ̃|³, which takes no notice of the thickness.
double sr_gauss_of_edges(sr_segment a, sr_segment b, double a2);
double sr_gauss_of_bows(const sr_bow *a, const sr_bow *b, double a2);
