/* The matchers that never step back in the text. Each makes fewer than 2n comparisons. In their
 * steps, `state` points to the table of borders. The last two values of MATCHING_SHIFTED are how
 * many letters had agreed, and the length of their border that is kept, or -1. */
#ifndef CLASSIC_MATCHING_MORRIS_PRATT_H
#define CLASSIC_MATCHING_MORRIS_PRATT_H

#include "classic/matching/borders.h"

/* Morris and Pratt (1970). One letter of the text may be compared m times. */
sufex_status morris_pratt_match(struct matching *matching);

/* Knuth, Morris and Pratt (1977), with strict borders: at most kmp_delay_bound() times. */
sufex_status kmp_match(struct matching *matching);

/* log(m + 1) to the base of the golden ratio, rounded down. */
unsigned kmp_delay_bound(size_t length);

#endif
