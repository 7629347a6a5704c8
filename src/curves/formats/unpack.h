// Compressed blocks. Each function fails unless the block unpacks to exactly `size` bytes.
#pragma once

#include "base/text.h"

typedef bool sr_unpacker(sr_span packed, char *bytes, size_t size);

bool sr_unpack_zlib(sr_span packed, char *bytes, size_t size);
bool sr_unpack_lz4(sr_span packed, char *bytes, size_t size);
