#include "sum.h"

#include "kernel.h"

void sr_sum_begin(sr_sum *sum, const sr_field *field, sr_vec3 origin, int count) {
    sum->field = field;
    sum->origin = origin;
    sum->count = count;
    sum->terms.chord_count = sum->terms.dipole_count = sum->terms.quadrupole_count = 0;
}

void sr_sum_flush(sr_sum *sum) {
    sr_terms *terms = &sum->terms;
    sr_kernel_for(sum->count)(terms, &sum->points, sum->count, &sum->velocities);
    terms->dipole_count = terms->quadrupole_count = 0;
    if (terms->chord_count == 0) return;
    // A batch's first chord only says where the second starts.
    terms->chords[0] = terms->chords[terms->chord_count - 1];
    terms->chord_count = 1;
}
