/* Rows gather until there are twice as many as are wanted; then the worse half is dropped. */
#include "analysis/words/ranking.h"

#include "base/merge_sort.h"

static inline bool ranks_before(const void *format, const void *first, const void *second)
{
    const struct word_row *a = first, *b = second;
    if (a->score > b->score || a->score < b->score)
        return a->score > b->score;
    return phrase_compare(format, a, b, UINT32_MAX) < 0;
}

static void cut_to_top(struct word_ranking *ranking)
{
    const uint32_t top = ranking->table->query.top;
    if (ranking->status == SUFEX_OK)
        ranking->status = merge_sort(ranking->rows, ranking->count, sizeof *ranking->rows,
                                     ranks_before, &ranking->format, ranking->task);
    ranking->full = top && ranking->count >= top;
    if (ranking->full)
        ranking->count = top;
}

static void keep(struct word_ranking *ranking, const struct word_row *row)
{
    const size_t top = ranking->table->query.top;
    if (ranking->status != SUFEX_OK ||
        (ranking->full && !ranks_before(&ranking->format, row, &ranking->rows[top - 1])))
        return;
    /* The rows double, and sorting takes as much again. */
    if (ranking->count == ranking->capacity)
        ranking->status = word_memory_check(3 * ranking->count * sizeof *row, NULL);
    if (ranking->status != SUFEX_OK ||
        !ARRAY_RESERVE(ranking->rows, ranking->capacity, ranking->count + 1)) {
        ranking->status = SUFEX_NO_MEMORY;
        return;
    }
    ranking->rows[ranking->count++] = *row;
    if (ranking->count == 2 * top)
        cut_to_top(ranking);
}

static bool is_all_common(const struct word_ranking *ranking, const struct word_row *row)
{
    const struct word_row *least = ranking->least_common;
    for (uint32_t i = 0; i < ranking->format.length; i++) {
        const word_t word = phrase_word(&ranking->format, row, i);
        const uint32_t count = ranking->table->index->vocabulary.counts[word].count;
        if (count < least->count || (count == least->count && word > least->key))
            return false;
    }
    return true;
}

static bool has_prefix(struct word_ranking *ranking, const struct word_row *row)
{
    buffer_clear(&ranking->text);
    word_row_text(ranking->table, row, &ranking->text);
    if (ranking->text.failed)
        ranking->status = SUFEX_NO_MEMORY;
    return ranking->text.length >= ranking->prefix.length &&
           memcmp(ranking->text.data, ranking->prefix.data, ranking->prefix.length) == 0;
}

void word_ranking_offer(struct word_ranking *ranking, struct word_row row)
{
    const struct word_table *table = ranking->table;
    if (row.count < MAX(table->query.min_count, 1) ||
        (ranking->least_common && is_all_common(ranking, &row)) ||
        (ranking->prefix.length && !has_prefix(ranking, &row)))
        return;
    ranking->different++;
    if (table->query.question == WORDS_NEAR)
        row.other = table->index->vocabulary.counts[row.key].count;
    row.score = table->query.order == WORDS_BY_COUNT      ? row.count
                : table->query.order == WORDS_BY_STRENGTH ? word_row_strength(table, &row)
                                                          : word_row_likelihood(table, &row);
    keep(ranking, &row);
}

void word_ranking_absorb(struct word_ranking *ranking, struct word_ranking *part)
{
    if (ranking->status == SUFEX_OK)
        ranking->status = part->status;
    for (size_t i = 0; i < part->count; i++)
        keep(ranking, &part->rows[i]);
    ranking->different += part->different;
    free(part->rows);
    buffer_free(&part->text);
}

sufex_status word_ranking_finish(struct word_ranking *ranking, struct word_table *table)
{
    cut_to_top(ranking);
    buffer_free(&ranking->text);
    table->rows = ranking->rows;
    table->count = ranking->status == SUFEX_OK ? ranking->count : 0;
    table->different = ranking->different;
    return ranking->status;
}
