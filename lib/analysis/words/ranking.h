/* Keeps the best rows of a table, as its query orders and filters them. */
#ifndef ANALYSIS_WORDS_RANKING_H
#define ANALYSIS_WORDS_RANKING_H

#include "analysis/words/keys.h"

struct word_ranking {
    const struct word_table *table; /* its totals must be final before the first row comes */
    struct phrase_format format;
    const struct task *task;
    const struct word_row *least_common; /* of the words to be skipped; NULL for none */
    struct bytes prefix;                 /* of the rows that are wanted */

    struct word_row *rows;
    size_t count, capacity;
    bool full; /* the first `top` rows are in order, and a worse one is not kept */
    uint64_t different;
    struct buffer text;
    sufex_status status;
};

/* A failure stays in `status`. */
void word_ranking_offer(struct word_ranking *ranking, struct word_row row);

/* Moves in the rows of a ranking that began as a copy of this one. */
void word_ranking_absorb(struct word_ranking *ranking, struct word_ranking *part);

/* Sorts the rows and hands them over, even after a failure. */
sufex_status word_ranking_finish(struct word_ranking *ranking, struct word_table *table);

#endif
