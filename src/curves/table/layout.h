// What each column of a table is. This is decided here alone, from the survey and the header.
#pragma once

#include "header.h"
#include "parting.h"

typedef struct sr_layout {
    sr_header header;
    int axes[3]; // a plane curve has one of SR_NO_COLUMN
    // How a column parts loops, if it does: as SR_BREAK_INDEX where its numbers turn back, and
    // otherwise where its text changes.
    sr_break breaks[SR_MAX_COLUMNS];
    bool counts_down[SR_MAX_COLUMNS];
    bool has_labels;       // some column does part the loops by its text
    int grouping;          // a column whose labels take turns, so that its rows must be sorted
    bool must_group;       // its name says that it tells the loops apart
    char thousands;        // the mark that parts thousands in a number like 1,204; or zero
    bool is_mark_in_doubt; // no number shows which mark is decimal
} sr_layout;

bool sr_choose_layout(sr_curves *curves, const sr_survey *survey, sr_layout *layout);
