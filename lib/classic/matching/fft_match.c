/* Matching with mismatches, and with wildcards, by FFT. */
#include "classic/matching/fft_match.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The places of each rare letter in the pattern: places[start[letter], start[letter + 1]). */
struct rare_letters {
    uint32_t start[LETTERS_MAX + 1];
    uint32_t *places;
};

/* Each rare letter of the text adds 1 to every window that has the same letter under it. */
static void vote(struct matching *matching, const struct rare_letters *rare,
                 struct fft_scores *scores)
{
    const size_t letters = scores->windows + matching->pattern.length - 1;
    for (size_t at = 0; at < letters && !task_cancelled(matching->task); at++) {
        const uint8_t letter = matching->text.data[scores->first + at];
        const uint32_t first = rare->start[letter], end = rare->start[letter + 1];
        for (uint32_t i = first; i < end; i++)
            if (rare->places[i] <= at && at - rare->places[i] < scores->windows)
                scores->sums[at - rare->places[i]]++;
        matching->comparisons++;
        if (first < end)
            OBSERVE(matching->observer, FFT_VOTED, scores, scores->first + at);
    }
}

/* Fills in the block's sums, unless it is cancelled. */
static void score_block(struct matching *matching, struct correlator *correlator,
                        const struct rare_letters *rare, struct fft_scores *scores)
{
    memset(scores->sums, 0, scores->windows * sizeof *scores->sums);
    for (size_t channel = 0; channel < scores->channel_count; channel++) {
        if (task_cancelled(matching->task))
            return;
        correlator_add(correlator, channel, scores->first, scores->windows, scores->sums);
        matching->comparisons += scores->windows + matching->pattern.length - 1;
        OBSERVE(matching->observer, FFT_CHANNEL_ADDED, scores, channel);
    }
    if (rare)
        vote(matching, rare, scores);
}

/* Reports the windows whose sum is from `least` to `most`. `rare` may be NULL. */
static sufex_status score(struct matching *matching, const struct channel *channels, size_t count,
                          const struct rare_letters *rare, int64_t least, int64_t most)
{
    const size_t n = matching->text.length, m = matching->pattern.length;
    struct correlator *correlator;
    const sufex_status status = correlator_create(matching, channels, count, &correlator);
    if (status != SUFEX_OK)
        return status;
    struct fft_scores scores = {channels, count, 0, 0,
                                calloc(correlator_windows(correlator), sizeof *scores.sums)};
    bool going = scores.sums != NULL;
    if (going)
        OBSERVE(matching->observer, FFT_CHANNELS_CHOSEN, &scores);
    for (; going && scores.first + m <= n; scores.first += scores.windows) {
        scores.windows = MIN(correlator_windows(correlator), n - m + 1 - scores.first);
        score_block(matching, correlator, rare, &scores);
        going = !task_cancelled(matching->task);
        for (size_t i = 0; going && i < scores.windows; i++)
            if (scores.sums[i] >= least && scores.sums[i] <= most)
                going = matching_report(matching, &scores, scores.first + i);
    }
    const bool starved = !scores.sums;
    free(scores.sums);
    correlator_free(correlator);
    return starved ? SUFEX_NO_MEMORY : matching_status(matching);
}

size_t fft_frequent_threshold(size_t length)
{
    return length < 2 ? 1 : (size_t)sqrt((double)length * log2((double)length));
}

sufex_status fft_mismatches_match(struct matching *matching)
{
    const struct bytes pattern = matching->pattern;
    const size_t m = pattern.length, threshold = fft_frequent_threshold(m);
    struct channel *channels = calloc(m / threshold, sizeof *channels);
    struct rare_letters rare = {.places = calloc(m, sizeof *rare.places)};
    sufex_status status = SUFEX_NO_MEMORY;
    if (channels && rare.places) {
        uint32_t occurrences[LETTERS_MAX] = {0};
        for (size_t place = 0; place < m; place++)
            occurrences[pattern.data[place]]++;
        size_t count = 0;
        for (size_t letter = 0; letter < LETTERS_MAX; letter++) {
            if (occurrences[letter] >= threshold) {
                channels[count].text[letter] = channels[count].pattern[letter] = 1;
                count++;
                occurrences[letter] = 0;
            }
            rare.start[letter + 1] = rare.start[letter] + occurrences[letter];
        }
        for (size_t place = 0; place < m; place++) {
            const uint8_t letter = pattern.data[place];
            if (occurrences[letter] > 0)
                rare.places[rare.start[letter] + --occurrences[letter]] = (uint32_t)place;
        }
        status =
            score(matching, channels, count, &rare, (int64_t)m - matching->mismatches, (int64_t)m);
    }
    free(rare.places);
    free(channels);
    return status;
}

sufex_status fft_wildcards_match(struct matching *matching)
{
    /* The three terms of t^2 - 2tp + p^2. */
    struct channel channels[WILDCARD_CHANNELS] = {0};
    for (int32_t letter = 0; letter < LETTERS_MAX; letter++) {
        if (matching->has_wildcard && letter == matching->wildcard)
            continue;
        channels[0].text[letter] = channels[2].pattern[letter] = letter * letter;
        channels[0].pattern[letter] = channels[2].text[letter] = 1;
        channels[1].text[letter] = -2 * letter;
        channels[1].pattern[letter] = letter;
    }
    return score(matching, channels, WILDCARD_CHANNELS, NULL, 0, 0);
}
