/* Turns each question into the positions whose phrases are to be counted. Single words of the whole
 * text are already counted in the vocabulary. */
#include <stdlib.h>
#include <string.h>

#include "analysis/words/phrases.h"

static sufex_status check_query(const struct word_index *index, const struct word_query *query,
                                struct failure *failure)
{
    const bool against = query->question == WORDS_AGAINST, near = query->question == WORDS_NEAR;
    const char *cause = NULL;
    if (against && !index->has_other)
        cause = "there is no second text to compare with";
    else if (near && query->length > 1)
        cause = "collocates are single words: --near cannot be combined with --length";
    else if (query->order != WORDS_BY_COUNT && !near && !against)
        cause = "only --near and --against have scores to order by";
    else if (query->both_strands && !index->rules.nucleotides)
        cause = "--both-strands needs DNA or RNA, as FASTA or FASTQ";
    else if (query->both_strands && query->question != WORDS_LIST && !against)
        cause = "--both-strands cannot be combined with --after, --before or --near";
    return cause ? FAIL(failure, SUFEX_INVALID, "%s", cause) : SUFEX_OK;
}

static void offer_words(struct word_table *table, struct word_ranking *ranking)
{
    const struct word_index *index = table->index;
    const bool against = table->query.question == WORDS_AGAINST;
    const struct range words = vocabulary_range(&index->vocabulary, buffer_bytes(&table->pattern));
    table->total = index->length;
    table->other_total = against ? index->both_lengths - index->length : 0;
    for (word_t word = words.first; word < words.end; word++) {
        const struct word_counts counts = index->vocabulary.counts[word];
        word_ranking_offer(ranking, (struct word_row){.count = counts.count,
                                                      .other = against ? counts.other : 0,
                                                      .files = counts.files,
                                                      .key = word});
    }
}

static sufex_status count_list(struct word_table *table, const struct word_pattern *pattern,
                               struct task *task, struct word_ranking *ranking)
{
    const struct word_query *query = &table->query;
    if (query->length == 1 && !query->both_strands) {
        offer_words(table, ranking);
        return SUFEX_OK;
    }
    ranking->prefix = pattern->folded;
    if (!pattern->count || query->question == WORDS_AGAINST || query->both_strands)
        return phrases_count(table, NULL, task, ranking);
    const struct bytes first = {pattern->folded.data, pattern->words[0].span.end};
    struct range words = vocabulary_range(&table->index->vocabulary, first);
    if (pattern->count > 1)
        words.end = MIN(words.end, words.first + 1);
    struct word_positions starts = {0};
    sufex_status status = word_range_find(table->index, words, task, &starts);
    if (status == SUFEX_OK)
        status = phrases_count(table, &starts, task, ranking);
    free(starts.items);
    return status;
}

/* The positions in the windows so far, and the first one that a later window could add. */
struct word_windows {
    struct word_positions positions;
    word_position_t done;
    bool failed;
};

static void list_next(struct word_windows *windows)
{
    windows->failed |= !word_positions_add(&windows->positions, windows->done++);
}

static void list_window_after(const struct word_table *table, word_position_t end,
                              struct word_windows *windows)
{
    windows->done = MAX(windows->done, end);
    while (windows->done - end < table->query.window &&
           !(table->index->tokens[windows->done] & TOKEN_FIRST))
        list_next(windows);
}

/* Lists each position once that is in the window of some occurrence, within its record. The
 * windows on the two sides are merged by their starts. */
static sufex_status list_windows(const struct word_table *table, const struct word_positions *found,
                                 word_position_t words, const struct task *task,
                                 struct word_windows *windows)
{
    size_t behind = 0; /* the occurrences whose second window is listed */
    for (size_t i = 0; i < found->count && !task_cancelled(task); i++) {
        const word_position_t start = found->items[i];
        word_position_t from = start;
        while (from > windows->done && start - from < table->query.window &&
               !(table->index->tokens[from] & TOKEN_FIRST))
            from--;
        for (; behind < i && found->items[behind] + words <= from; behind++)
            list_window_after(table, found->items[behind] + words, windows);
        for (windows->done = MAX(windows->done, from); windows->done < start;)
            list_next(windows);
    }
    for (; behind < found->count && !task_cancelled(task); behind++)
        list_window_after(table, found->items[behind] + words, windows);
    return windows->failed ? SUFEX_NO_MEMORY : task_cancelled(task) ? SUFEX_CANCELLED : SUFEX_OK;
}

/* From the last words of phrases to their first. */
static void step_back(struct word_positions *positions, uint32_t length)
{
    size_t kept = 0;
    for (size_t i = 0; i < positions->count; i++)
        if (positions->items[i] >= length - 1)
            positions->items[kept++] = positions->items[i] - (length - 1);
    positions->count = kept;
}

static sufex_status count_around(struct word_table *table, const struct word_pattern *pattern,
                                 struct task *task, struct word_ranking *ranking)
{
    const bool left = table->query.question == WORDS_BEFORE;
    const bool near = table->query.question == WORDS_NEAR;
    struct word_positions found = {0};
    struct word_windows windows = {0};
    sufex_status status = word_pattern_find(table->index, pattern, task, &found);
    table->occurrences = found.count;
    if (status == SUFEX_OK && near) {
        table->other_total = table->index->length;
        status = list_windows(table, &found, (word_position_t)pattern->count, task, &windows);
    } else if (status == SUFEX_OK) {
        table->punctuated = word_pattern_punctuated(pattern, left);
        status = word_pattern_neighbours(table->index, pattern, left, task, &found);
        if (left)
            step_back(&found, table->query.length);
    }
    if (status == SUFEX_OK)
        status = phrases_count(table, near ? &windows.positions : &found, task, ranking);
    free(found.items);
    free(windows.positions.items);
    return status;
}

static struct word_ranking ranking_of(const struct word_table *table, const struct task *task)
{
    return (struct word_ranking){.table = table, .format = phrase_format_of(table), .task = task};
}

/* The last of the words that `skip_common` leaves out. */
static sufex_status find_least_common(const struct word_table *table, const struct task *task,
                                      struct word_row *least)
{
    struct word_table common = {.index = table->index,
                                .query = {.length = 1, .top = table->query.skip_common}};
    struct word_ranking ranking = ranking_of(&common, task);
    offer_words(&common, &ranking);
    const sufex_status status = word_ranking_finish(&ranking, &common);
    if (common.count)
        *least = common.rows[common.count - 1];
    free(common.rows);
    return status;
}

static sufex_status fill_table(struct word_table *table, const struct word_pattern *pattern,
                               struct task *task, struct failure *failure)
{
    const bool list = table->query.question == WORDS_LIST || table->query.question == WORDS_AGAINST;
    if (!pattern->count && (!list || pattern->folded.length))
        return FAIL(failure, SUFEX_INVALID, "the pattern has no word");
    struct word_ranking ranking = ranking_of(table, task);
    struct word_row least = {0};
    if (table->query.skip_common) {
        ranking.status = find_least_common(table, task, &least);
        ranking.least_common = &least;
    }
    sufex_status status = ranking.status;
    if (status == SUFEX_OK)
        status = (list ? count_list : count_around)(table, pattern, task, &ranking);
    if (status != SUFEX_OK)
        ranking.status = status;
    return word_ranking_finish(&ranking, table);
}

sufex_status word_table_build(struct word_index *index, const struct word_query *query,
                              struct task *task, struct word_table *table, struct failure *failure)
{
    *table = (struct word_table){.index = word_index_retain(index), .query = *query};
    table->query.length = MAX(query->length, 1);
    table->query.window = query->window ? query->window : WORD_WINDOW_DEFAULT;
    struct word_pattern pattern;
    sufex_status status = word_pattern_parse(index, query->pattern, &table->pattern, &pattern);
    table->query.pattern = buffer_bytes(&table->pattern);
    table->spaced = pattern.spaced;
    if (status == SUFEX_OK)
        status = check_query(index, &table->query, failure);
    if (status == SUFEX_OK)
        status = fill_table(table, &pattern, task, failure);
    free(pattern.words);
    return status;
}

void word_table_free(struct word_table *table)
{
    free(table->rows);
    buffer_free(&table->pattern);
    word_index_release(table->index);
    *table = (struct word_table){0};
}
