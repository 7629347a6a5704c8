// The numbers of a <DataArray>: text, or bytes that are raw or in base64, and perhaps compressed.
#pragma once

#include "values.h"

// What a file says of all its arrays.
typedef struct sr_array_store {
    sr_curves *curves;
    sr_storage byte_order;
    size_t header_size; // of each number in an array's header
    sr_span compressor; // empty where they are not compressed
    sr_span appended;   // from just after its underscore
    bool is_appended_raw;
    // Arrays may name the same bytes again and again, so the limits are on all of them together.
    size_t may_read, may_unpack;
} sr_array_store;

typedef struct sr_array {
    sr_span attributes, text;
    int line;    // zero if the file has no such array
    char *bytes; // to be freed
} sr_array;

// Sets `values` to an array's start. `what` names it in messages.
bool sr_open_array(sr_array_store *store, sr_array *array, const char *what, sr_values *values);
