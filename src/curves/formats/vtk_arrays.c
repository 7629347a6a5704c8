// Plain bytes follow their count. Compressed ones follow the number of blocks, the size of a block
// and of the last one when unpacked, and each block's packed size.
#include "vtk_arrays.h"

#include "base/number.h"
#include "unpack.h"
#include "xml.h"

#include <stdlib.h>
#include <string.h>

typedef struct stream {
    sr_array_store *store;
    int line;
    sr_span rest;
    sr_unpacker *unpack;
    bool is_base64;
    unsigned bits, bit_count; // decoded, and not yet taken
} stream;

static bool fail(const stream *s, const char *complaint) {
    return sr_fail(s->store->curves, s->line, "expected %s", complaint);
}

static bool fail_as_short(const stream *s) {
    return fail(s, "as many bytes as this array counts, but its data end before that");
}

static int base64_digit(char c) {
    if (sr_is_capital(c)) return c - 'A';
    if (c >= 'a' && c <= 'z') return c - 'a' + 26;
    if (sr_is_digit(c)) return c - '0' + 52;
    return c == '+' ? 62 : c == '/' ? 63 : -1;
}

// A header may be encoded apart from its data, so padding can come in the middle.
static bool decode_base64(stream *s, char *bytes, size_t size) {
    for (size_t done = 0; done < size; s->rest.begin++) {
        if (sr_is_empty(s->rest) || *s->rest.begin == '<') return fail_as_short(s);
        int digit = base64_digit(*s->rest.begin);
        if (digit >= 0) {
            s->bits = (s->bits & 0xffU) << 6U | (unsigned)digit;
            s->bit_count += 6;
        } else if (*s->rest.begin == '=') {
            s->bit_count = 0;
        } else if (!sr_is_space(*s->rest.begin)) {
            return sr_fail_on_word(s->store->curves, s->line, "base64", s->rest);
        }
        if (s->bit_count < 8) continue;
        s->bit_count -= 8;
        bytes[done++] = (char)(s->bits >> s->bit_count);
    }
    return true;
}

static bool take_bytes(stream *s, char *bytes, size_t size) {
    const char *begin = s->rest.begin;
    if (size > sr_length(s->rest)) return fail_as_short(s);
    if (s->is_base64) {
        if (!decode_base64(s, bytes, size)) return false;
    } else {
        memcpy(bytes, begin, size);
        s->rest.begin += size;
    }
    size_t read = (size_t)(s->rest.begin - begin);
    if (read > s->store->may_read) return fail(s, "each array to have bytes of its own");
    s->store->may_read -= read;
    return true;
}

static bool take_size(stream *s, uint64_t *size) {
    char bytes[8];
    if (!take_bytes(s, bytes, s->store->header_size)) return false;
    *size = sr_unsigned_at(bytes, s->store->header_size, s->store->byte_order);
    return true;
}

// Returns the next bytes, to be freed, or NULL. No count gets memory that the file cannot fill.
static char *take_copy(stream *s, uint64_t count, size_t item_size) {
    if (count > sr_length(s->rest) / item_size) {
        fail_as_short(s);
        return NULL;
    }
    char *bytes = calloc((size_t)count + 1, item_size);
    if (bytes ? take_bytes(s, bytes, (size_t)count * item_size)
              : sr_fail_for_memory(s->store->curves))
        return bytes;
    free(bytes);
    return NULL;
}

static bool unpack_block(stream *s, const char *packed_size, char *bytes, size_t size) {
    uint64_t count = sr_unsigned_at(packed_size, s->store->header_size, s->store->byte_order);
    char *packed = take_copy(s, count, 1);
    bool is_good = packed && (s->unpack((sr_span){packed, packed + count}, bytes, size) ||
                              fail(s, "a block to unpack to the size it states, but it does not"));
    free(packed);
    return is_good;
}

static bool unpack_blocks(stream *s, char **bytes, uint64_t *size) {
    uint64_t blocks = 0, block_size = 0, last_size = 0;
    if (!take_size(s, &blocks) || !take_size(s, &block_size) || !take_size(s, &last_size))
        return false;
    if (last_size == 0) last_size = block_size;
    double total = blocks > 0 ? (double)(blocks - 1) * (double)block_size + (double)last_size : 0;
    if (total > (double)s->store->may_unpack) return fail(s, "at most 32 MB, once unpacked");
    *size = (uint64_t)total;
    s->store->may_unpack -= (size_t)*size;

    char *sizes = take_copy(s, blocks, s->store->header_size);
    if (!sizes) return false;
    *bytes = calloc((size_t)*size + 1, 1);
    bool is_good = *bytes != NULL;
    if (!is_good) sr_fail_for_memory(s->store->curves);
    for (size_t i = 0; is_good && i < blocks; i++) {
        is_good = unpack_block(s, sizes + i * s->store->header_size, *bytes + i * block_size,
                               (size_t)(i + 1 < blocks ? block_size : last_size));
    }
    free(sizes);
    return is_good;
}

static bool choose_unpacker(stream *s) {
    sr_span name = s->store->compressor;
    if (sr_is_word(name, "vtkzlibdatacompressor")) s->unpack = sr_unpack_zlib;
    if (sr_is_word(name, "vtklz4datacompressor")) s->unpack = sr_unpack_lz4;
    return s->unpack ||
           sr_fail(s->store->curves, 0,
                   "expected no compression, ZLib or LZ4, but got %s: save it with one of those",
                   sr_excerpt_of(name).text);
}

static bool seek_appended(stream *s, sr_span offset_text) {
    int offset = 0;
    s->rest = s->store->appended;
    s->is_base64 = !s->store->is_appended_raw;
    if (!sr_parse_integer(offset_text, &offset) || offset < 0 ||
        (size_t)offset >= sr_length(s->rest)) {
        return sr_fail_on_word(s->store->curves, s->line, "an offset within the appended data",
                               offset_text);
    }
    s->rest.begin += offset;
    return true;
}

bool sr_open_array(sr_array_store *store, sr_array *array, const char *what, sr_values *values) {
    if (array->line == 0)
        return sr_fail(store->curves, 0, "expected a DataArray of %s, but there is none", what);
    *values = (sr_values){.curves = store->curves, .scanner = sr_scan(array->text)};
    values->scanner.line_number = array->line;
    if (!sr_set_type(values, sr_xml_attribute(array->attributes, "type"))) return false;
    values->scanner.line_number--; // the text's first line is the tag's
    sr_span format = sr_xml_attribute(array->attributes, "format");
    if (sr_is_word(format, "ascii") || sr_is_empty(format)) return true;
    if (!sr_is_in(format, "binary appended"))
        return sr_fail_on_word(store->curves, array->line, "ascii, binary or appended", format);

    stream s = {.store = store, .line = array->line, .rest = array->text, .is_base64 = true};
    if (sr_is_word(format, "appended") &&
        !seek_appended(&s, sr_xml_attribute(array->attributes, "offset")))
        return false;
    uint64_t size = 0;
    if (!sr_is_empty(store->compressor)) {
        if (!choose_unpacker(&s) || !unpack_blocks(&s, &array->bytes, &size)) return false;
    } else if (take_size(&s, &size)) {
        array->bytes = take_copy(&s, size, 1);
    }
    if (!array->bytes) return false;
    values->storage = store->byte_order;
    values->scanner = sr_scan((sr_span){array->bytes, array->bytes + size});
    return true;
}
