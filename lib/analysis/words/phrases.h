/* Counts equal phrases, in time that does not depend on their length. */
#ifndef ANALYSIS_WORDS_PHRASES_H
#define ANALYSIS_WORDS_PHRASES_H

#include "analysis/words/occurrences.h"
#include "analysis/words/ranking.h"

/* Counts the phrases that start at `starts` or, if that is NULL, anywhere. Adds to the table's two
 * totals, and then offers each different phrase to the ranking. */
sufex_status phrases_count(struct word_table *table, const struct word_positions *starts,
                           struct task *task, struct word_ranking *ranking);

#endif
