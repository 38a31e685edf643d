/* Sliding sums of products by FFT: for each window, the sum over its places of a weight of the
 * text's letter times a weight of the pattern's. The text is taken in blocks of a few times the
 * pattern's length, so a channel costs O(n log m) time and O(m) space.
 *
 * The sums are exact. With weights of up to 2^16 on one side and 1 on the other, or 2^9 and 2^8,
 * and blocks of up to 2^18, the product of the two vectors' norms is at most 2^34. A convolution
 * by FFT errs by under that times about 13 log2(size) 2^-53 (Percival, 2003), which is below
 * 2^-11, and each sum is then rounded to the nearest integer. */
#ifndef CLASSIC_MATCHING_CORRELATOR_H
#define CLASSIC_MATCHING_CORRELATOR_H

#include "classic/matching/matching.h"

#define FFT_PATTERN_MAX (1 << 16)

/* One product of polynomials: the weight that each letter has in the text and in the pattern. */
struct channel {
    int32_t text[LETTERS_MAX], pattern[LETTERS_MAX];
};

struct correlator;

/* Prepares for the text and pattern of `matching`, which must outlive the correlator, as must
 * the channels. */
sufex_status correlator_create(const struct matching *matching, const struct channel *channels,
                               size_t count, struct correlator **correlator);
void correlator_free(struct correlator *correlator);

/* How many windows a block has, at most. */
size_t correlator_windows(const struct correlator *correlator);

/* Adds a channel's sum for the window at `first` + i to sums[i], for each i below `windows`. */
void correlator_add(struct correlator *correlator, size_t channel, size_t first, size_t windows,
                    int64_t *sums);

#endif
