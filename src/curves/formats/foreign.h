// Formats that are known and not read. Each function returns what such a file is and what to do
// about it, as "a picture: export …", or NULL.
#pragma once

#include "base/text.h"

// By the bytes that the file starts with.
const char *sr_foreign_binary(sr_span bytes);
// By its words. For a text that no reader of a specified format has claimed.
const char *sr_foreign_text(sr_span text);
