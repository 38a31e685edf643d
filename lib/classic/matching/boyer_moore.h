/* Boyer-Moore and its variants, which compare a window from right to left. The last two values
 * of MATCHING_SHIFTED are how many letters at the window's end agreed, and the shift that the
 * second rule proposed, if there is such a rule. */
#ifndef CLASSIC_MATCHING_BOYER_MOORE_H
#define CLASSIC_MATCHING_BOYER_MOORE_H

#include "classic/matching/shift_tables.h"

/* Boyer and Moore (1977): the larger of the good-suffix and the bad-character shift. From n/m to
 * nm comparisons. */
sufex_status boyer_moore_match(struct matching *matching);

/* With the good-suffix shift alone: what the last two below would do without their memory. */
sufex_status good_suffix_match(struct matching *matching);

/* With the rule of Galil (1979): after a match, only the last period is compared. O(n). */
sufex_status galil_match(struct matching *matching);

/* Crochemore and others (1994): remembers what agreed in the window before. Its second rule is the
 * turbo-shift. At most 2n comparisons. */
sufex_status turbo_bm_match(struct matching *matching);

/* Apostolico and Giancarlo (1986): remembers what agreed in every window. At most 1.5n comparisons
 * (Crochemore and Lecroq, 1997). */
sufex_status apostolico_giancarlo_match(struct matching *matching);

#endif
