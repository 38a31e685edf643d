/* The matchers that never step back in the text. Each makes fewer than 2n comparisons.
 * The state of their steps is the table of borders. MATCHING_SHIFTED adds how many letters had
 * agreed, and the border that is kept of them, or -1. */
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
