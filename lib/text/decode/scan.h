/* The loops that touch every byte of a document, in vector and plain forms. */
#ifndef TEXT_DECODE_SCAN_H
#define TEXT_DECODE_SCAN_H

#include <stdatomic.h>

#include "base/cpu.h"

/* What to look for; any of them may be combined. */
enum {
    SCAN_CONTROLS = 1, /* backspace, carriage return, shift out, shift in and escape */
    SCAN_HIGH = 2,     /* any byte that is not ASCII */
    SCAN_ACCENTS = 4,  /* the first byte of a character that composition may change */
};

/* The characters of the basic plane that composition has been found to leave alone. Starts as
 * zeros; threads may share it. */
struct stable_codes {
    atomic_bool codes[0x10000];
};

/* Where the first wanted byte from `from` up to `to` is, or `to`. `stable` may be NULL. */
size_t scan_find(enum cpu_level level, struct bytes text, size_t from, size_t to, unsigned wanted,
                 const struct stable_codes *stable);

/* Copies the text before the first of SCAN_CONTROLS, and returns its length. `copy` has room for
 * the whole text, and any of that room may be written. */
size_t scan_copy(enum cpu_level level, struct bytes text, uint8_t *copy);

size_t scan_count_lines(enum cpu_level level, const uint8_t *text, size_t length);

#endif
