/* Matching by a rolling hash (Karp and Rabin, 1987). A word's hash is its value as a number in some
 * base, modulo a prime. A window with the pattern's hash is then compared with it. */
#ifndef CLASSIC_MATCHING_RABIN_KARP_H
#define CLASSIC_MATCHING_RABIN_KARP_H

#include "classic/matching/matching.h"

/* The kinds of step. They have no `state`. */
enum {
    RABIN_KARP_PREPARED = MATCHING_KINDS, /* the pattern's hash, the weight of a first letter */
    RABIN_KARP_HASHED,                    /* a window's start, its hash */
};

/* `base` and `modulus` are from 2 to 2^31. */
sufex_status rabin_karp_match(struct matching *matching, uint64_t base, uint64_t modulus);

#endif
