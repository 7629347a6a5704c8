// libFuzzer's entry, for the one reader that FORMAT names.
#include "curve_properties.h"

#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    const char *broken = broken_curve_property(bytes, size, FORMAT);
    if (broken) {
        fprintf(stderr, "does not hold: %s\n", broken);
        abort();
    }
    return 0;
}
