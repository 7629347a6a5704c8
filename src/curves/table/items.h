// The items of a nested list, in the syntax of JSON, Python, Mathematica or MATLAB.
#pragma once

#include "base/loops.h"

typedef struct sr_item {
    sr_span key;  // what stands before a :, = or ->; often nothing
    sr_span text; // a group's is what its brackets hold
    int line;
    bool is_group;
    bool starts_row; // a semicolon or a line's end comes before it
} sr_item;

// A place among a group's items. It is a plain value.
typedef struct sr_items {
    sr_span rest;
    int line;
} sr_items;

static inline sr_items sr_items_of(sr_item group) { return (sr_items){group.text, group.line}; }

// Fails if the brackets do not match, or are nested too deeply. The rest relies on this.
bool sr_check_brackets(sr_curves *curves, sr_span text);
// Returns false after the last item.
bool sr_next_item(sr_items *items, sr_item *item);
