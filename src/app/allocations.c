// Counts calls to malloc and calloc, SDL's included. A normal frame must make none.
#include "app.h"

#include <stdlib.h>
#include <string.h>

// Emscripten's own allocator stays available under this name.
void *emscripten_builtin_malloc(size_t size);

void *malloc(size_t size) {
    app.stats.allocations++;
    return emscripten_builtin_malloc(size);
}

void *calloc(size_t count, size_t size) {
    app.stats.allocations++;
    size_t bytes = 0;
    void *block =
        __builtin_mul_overflow(count, size, &bytes) ? NULL : emscripten_builtin_malloc(bytes);
    return block ? memset(block, 0, bytes) : NULL;
}
