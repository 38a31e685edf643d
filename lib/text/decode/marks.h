/* Which characters composition may join to the one before them. */
#ifndef TEXT_DECODE_MARKS_H
#define TEXT_DECODE_MARKS_H

#include "base/utf8.h"

#define COMPOSE_OPTIONS (UTF8PROC_STABLE | UTF8PROC_COMPOSE)
#define DECOMPOSITION_MAX 4

static inline const utf8proc_property_t *property_of(uint32_t code)
{
    return utf8proc_get_property(code < UTF8_STRAY ? (utf8proc_int32_t)code : 0);
}

/* Whether a character is the second half of some composed one. */
bool is_second_half(uint32_t code);

bool is_combining(uint32_t code);

/* The scripts of India and South-East Asia have a mark in most syllables, so each has tables by
 * which vector code passes over those that composition leaves alone. Such a script is 128
 * characters, whose UTF-8 is SCRIPT_LEAD, one of two second bytes, and any third. */
#define SCRIPT_LEAD 0xE0

enum script_set {
    SCRIPT_FREE,    /* not changed, whatever comes before */
    SCRIPT_ORDERED, /* not changed after a starter */
    SCRIPT_SECOND,  /* not changed after an inert character */
    SCRIPT_STARTER, /* neither a mark nor made of marks */
    SCRIPT_INERT,   /* a starter that is no half of a composed character */
    SCRIPT_SETS
};

/* Character n is in a set if bit n / 16 is set in byte n % 16. */
struct script_tables {
    uint8_t sets[SCRIPT_SETS][16];
};

/* By the second byte of a character. */
const struct script_tables *script_tables_of(uint8_t second);

/* Whether those tables pass over the character at `at`, of which three bytes can be read. */
bool script_passes(const uint8_t *text, size_t at);

#endif
