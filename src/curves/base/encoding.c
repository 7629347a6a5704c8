#include "encoding.h"

typedef enum encoding { BYTES, UTF16_LITTLE, UTF16_BIG } encoding;

// Without a byte-order mark, UTF-16 still shows by the zero half of its first letter.
static encoding encoding_of(const unsigned char *bytes, size_t size) {
    if (size < 2) return BYTES;
    if ((bytes[0] == 0xff && bytes[1] == 0xfe) || (bytes[0] && !bytes[1])) return UTF16_LITTLE;
    if ((bytes[0] == 0xfe && bytes[1] == 0xff) || (!bytes[0] && bytes[1])) return UTF16_BIG;
    return BYTES;
}

// Returns the bytes that the character takes. A byte that is not UTF-8 stands for itself.
static size_t decode_character(const unsigned char *bytes, size_t size, encoding code,
                               unsigned *character) {
    if (code != BYTES) {
        *character = size < 2 ? ' ' : 256U * bytes[code == UTF16_LITTLE] + bytes[code == UTF16_BIG];
        return 2;
    }
    *character = bytes[0];
    size_t length = bytes[0] < 0xc2 ? 1 : bytes[0] < 0xe0 ? 2 : bytes[0] < 0xf0 ? 3 : 4;
    unsigned decoded = bytes[0] & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if (i >= size || (bytes[i] & 0xc0U) != 0x80) return 1;
        decoded = decoded << 6U | (bytes[i] & 0x3fU);
    }
    if (length > 1) *character = decoded < 0x80 ? '?' : decoded;
    return length;
}

static unsigned plain_form(unsigned character) {
    enum { FIRST_WIDE = 0xff01, LAST_WIDE = 0xff5e };
    if (character >= FIRST_WIDE && character <= LAST_WIDE) return character - FIRST_WIDE + '!';
    switch (character) {
    case 0x0c:   // form feed
    case 0x1a:   // the end of a DOS file
    case 0xa0:   // no-break space
    case 0x2009: // thin space
    case 0x202f: // narrow no-break space
    case 0x3000: // ideographic space
    case 0xfeff: return ' ';
    case 0x2013: // en dash
    case 0x2212: return '-';
    case 0x201c:
    case 0x201d: return '"';
    case '\r': return '\n';
    case '\n':
    case '\t': return character;
    default: return character < ' ' ? SR_CONTROL : character;
    }
}

static size_t encode_character(unsigned character, char *text) {
    static const unsigned LEADS[] = {0, 0, 0xc0, 0xe0, 0xf0};
    size_t length = character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i > 0; i--, character >>= 6U)
        text[i] = (char)(0x80U | (character & 0x3fU));
    text[0] = (char)(LEADS[length] | character);
    return length;
}

// Text saved from a terminal has colour codes: ESC [ 1;32 m. Returns the length of one, or zero.
static size_t length_of_colour_code(const unsigned char *bytes, size_t size) {
    if (size < 3 || bytes[0] != 0x1b || bytes[1] != '[') return 0;
    size_t i = 2;
    while (i < size && (sr_is_digit((char)bytes[i]) || bytes[i] == ';')) i++;
    return i < size && sr_is_among((char)bytes[i], "mK") ? i + 1 : 0;
}

size_t sr_decode_text(sr_span bytes, char *text) {
    const unsigned char *data = (const unsigned char *)bytes.begin;
    size_t size = sr_length(bytes), length = 0, returns = 0;
    encoding code = encoding_of(data, size);
    for (size_t i = 0; i < size;) {
        size_t skipped = code == BYTES ? length_of_colour_code(data + i, size - i) : 0;
        i += skipped;
        if (skipped > 0) continue;
        unsigned character = 0;
        i += decode_character(data + i, size - i, code, &character);
        // CR LF is one line's end, and so is the CR CR LF that a double conversion leaves.
        if (character == '\n') length -= returns;
        returns = character == '\r' ? returns + 1 : 0;
        length += encode_character(plain_form(character), text + length);
    }
    return length;
}
