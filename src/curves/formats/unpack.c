#include "unpack.h"

#include <stdint.h>
#include <string.h>

// Of stb_image, only its zlib decoder.
#define STB_IMAGE_IMPLEMENTATION
#define STBI_ONLY_PNG
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#define STBI_NO_SIMD
#define STBI_NO_FAILURE_STRINGS
#define STBI_NO_THREAD_LOCALS
#ifdef __clang_analyzer__
#undef STB_IMAGE_IMPLEMENTATION
#endif
#include <stb_image.h>

// A zlib stream ends with this sum, which stb does not check.
static bool has_adler_sum(sr_span packed, const char *bytes, size_t size) {
    enum { MODULUS = 65521 };
    uint32_t low = 1, high = 0, stated = 0;
    for (size_t i = 0; i < size; i++) {
        low = (low + (unsigned char)bytes[i]) % MODULUS;
        high = (high + low) % MODULUS;
    }
    for (int i = -4; i < 0; i++) stated = stated << 8U | (unsigned char)packed.end[i];
    return stated == (high << 16U | low);
}

bool sr_unpack_zlib(sr_span packed, char *bytes, size_t size) {
    return sr_length(packed) > 4 &&
           stbi_zlib_decode_buffer(bytes, (int)size, packed.begin, (int)sr_length(packed)) ==
               (int)size &&
           has_adler_sum(packed, bytes, size);
}

// A length of 15 goes on in the bytes that follow, up to the first that is not 255.
static uint64_t take_length(sr_span *packed, unsigned nibble) {
    uint64_t length = nibble;
    for (bool goes_on = nibble == 15; goes_on && !sr_is_empty(*packed); packed->begin++) {
        length += (unsigned char)*packed->begin;
        goes_on = (unsigned char)*packed->begin == 255;
    }
    return length;
}

// A block is a run of sequences: a token with two lengths, bytes to take as they are, and the
// distance back to bytes to repeat. The last has no repeat.
bool sr_unpack_lz4(sr_span packed, char *bytes, size_t size) {
    enum { SHORTEST_MATCH = 4 };
    for (size_t done = 0; !sr_is_empty(packed);) {
        unsigned token = (unsigned char)*packed.begin++;
        uint64_t literals = take_length(&packed, token >> 4U);
        if (literals > sr_length(packed) || literals > size - done) return false;
        memcpy(bytes + done, packed.begin, (size_t)literals);
        packed.begin += literals;
        done += (size_t)literals;
        if (sr_length(packed) < 2) return sr_is_empty(packed) && done == size;

        size_t back = (unsigned char)packed.begin[0] + 256U * (unsigned char)packed.begin[1];
        packed.begin += 2;
        uint64_t match = SHORTEST_MATCH + take_length(&packed, token & 15U);
        if (back == 0 || back > done || match > size - done) return false;
        for (; match > 0; match--, done++) bytes[done] = bytes[done - back];
    }
    return false;
}
