/* The matchers that score every window at once, by multiplying polynomials. They are exact, and
 * refuse a pattern of more than FFT_PATTERN_MAX letters. They compare no letters, so they count
 * look-ups: one for each letter of the text in each channel, and one more for the voting. */
#ifndef CLASSIC_MATCHING_FFT_MATCH_H
#define CLASSIC_MATCHING_FFT_MATCH_H

#include "classic/matching/correlator.h"

#define WILDCARD_CHANNELS 3

struct fft_scores {
    const struct channel *channels;
    size_t channel_count;
    size_t first, windows; /* the block */
    int64_t *sums;         /* one a window of the block */
};

/* The kinds of step. In each, `state` points to a struct fft_scores. */
enum {
    FFT_CHANNELS_CHOSEN = MATCHING_KINDS,
    FFT_CHANNEL_ADDED, /* the channel */
    FFT_VOTED,         /* the position of a rare letter in the text */
};

/* A letter is frequent in a pattern of `length` if it occurs this often: about sqrt(m log m). */
size_t fft_frequent_threshold(size_t length);

/* Counts the letters that agree in each window, and reports those with up to matching->mismatches
 * that do not. A frequent letter gets a channel and a rare one votes (Abrahamson, 1987), for
 * O(n sqrt(m log m)) on any alphabet. */
sufex_status fft_mismatches_match(struct matching *matching);

/* Sums (t - p)^2 over the places where neither letter is the wildcard; a match sums to 0. This is
 * the method of Clifford and Clifford (2007), with a factor of 0 or 1 where they have t p, which
 * keeps the sums small enough to be exact. O(n log m). */
sufex_status fft_wildcards_match(struct matching *matching);

#endif
