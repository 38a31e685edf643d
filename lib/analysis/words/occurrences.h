/* Where a pattern occurs, in words. */
#ifndef ANALYSIS_WORDS_OCCURRENCES_H
#define ANALYSIS_WORDS_OCCURRENCES_H

#include "analysis/words/index.h"

/* Rising. Starts as {0}; free the items. */
struct word_positions {
    word_position_t *items;
    size_t count, capacity;
};

static inline bool word_positions_add(struct word_positions *positions, word_position_t position)
{
    if (!ARRAY_RESERVE(positions->items, positions->capacity, positions->count + 1))
        return false;
    positions->items[positions->count++] = position;
    return true;
}

/* For a loop that is at item `i`: fetches the token of a later one, as each is a cache miss. */
static inline void word_positions_prefetch(const struct word_index *index,
                                           const struct word_positions *positions, size_t i)
{
    const size_t ahead = 48;
    __builtin_prefetch(&index->tokens[positions->items[MIN(i + ahead, positions->count - 1)]]);
}

struct pattern_word {
    word_t word; /* NO_WORD if the text lacks it */
    bool joined, spaced;
    struct span span; /* in the folded pattern */
};

struct word_pattern {
    struct bytes folded;
    struct pattern_word *words; /* the caller frees them */
    size_t count, capacity;
    bool spaced; /* all of its words are */
};

/* Folds `text` into `folded`, without the white space at its ends, and cuts that into words. */
sufex_status word_pattern_parse(const struct word_index *index, struct bytes text,
                                struct buffer *folded, struct word_pattern *pattern);

/* The rest take a pattern that has a word. */

/* Whether something stands before its first word, or after its last. */
bool word_pattern_punctuated(const struct word_pattern *pattern, bool left);

/* Lists the first word of each occurrence. */
sufex_status word_pattern_find(const struct word_index *index, const struct word_pattern *pattern,
                               const struct task *task, struct word_positions *found);

/* Replaces each occurrence by the word that directly precedes or follows it, if there is one. */
sufex_status word_pattern_neighbours(const struct word_index *index,
                                     const struct word_pattern *pattern, bool left,
                                     const struct task *task, struct word_positions *found);

/* Lists the positions of a range of words. */
sufex_status word_range_find(const struct word_index *index, struct range words,
                             const struct task *task, struct word_positions *found);

#endif
