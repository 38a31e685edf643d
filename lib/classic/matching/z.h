/* Matching with the Z array (Gusfield, 1997) of S: the pattern, a separator, then the text. Z[k] is
 * the length of the longest prefix of S that starts again at k. Fewer than 2|S| comparisons. */
#ifndef CLASSIC_MATCHING_Z_H
#define CLASSIC_MATCHING_Z_H

#include "classic/matching/matching.h"

#define Z_SEPARATOR LETTERS_MAX

/* The box S[left, right) is a copy of a prefix of S, and of those found it ends furthest on. */
struct z_array {
    size_t *lengths;
    size_t left, right;
};

/* The kinds of step. In each, `state` points to the struct z_array, with the box as it was. */
enum {
    Z_MIRRORED = MATCHING_KINDS, /* a place in the box, the letters known, whether that is all */
    Z_EXTENDED,                  /* a place whose entry was found by comparing, the letters known */
};

/* S[place]: a letter, or Z_SEPARATOR. */
unsigned z_letter(const struct matching *matching, size_t place);

sufex_status z_match(struct matching *matching);

#endif
