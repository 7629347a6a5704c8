// Finding a table's header, and lining its names up with the columns.
#pragma once

#include "names.h"
#include "survey.h"

typedef struct sr_header {
    int line; // zero if there is none
    bool is_comment;
    bool is_aligned; // each name stands for one column; otherwise only the axes' order is of use
    bool is_sure;    // it is no title that has as many words as there are columns, by chance
    sr_names names;
    sr_axis_names axes;
} sr_header;

// Reads one title or comment as a header.
void sr_read_header(sr_header *header, const sr_survey *survey, sr_span text);
// Picks the header from the lines above the rows.
void sr_find_header(sr_header *header, const sr_survey *survey);
