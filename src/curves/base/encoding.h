// Bytes to text.
#pragma once

#include "text.h"

// What a control character becomes.
enum { SR_CONTROL = 0x7f };

// Takes UTF-8, UTF-16 or a one-byte code to UTF-8, with '\n' after each line, and with plain forms
// of the characters that numbers are written in. `text` needs twice the bytes. Returns its length.
size_t sr_decode_text(sr_span bytes, char *text);
