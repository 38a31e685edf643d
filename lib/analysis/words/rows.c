/* The text and the scores of a row. */
#include <math.h>

#include "analysis/words/keys.h"

#define LOG_DICE_MAX 14
#define ABSENT_COUNT 0.5 /* in place of 0, so that a ratio is finite */

static bool is_spaced(const struct word_table *table, const struct word_row *row)
{
    const struct phrase_format format = phrase_format_of(table);
    return word_is_spaced(&table->index->rules,
                          vocabulary_word(&table->index->vocabulary, phrase_word(&format, row, 0)));
}

void word_row_text(const struct word_table *table, const struct word_row *row, struct buffer *text)
{
    const struct phrase_format format = phrase_format_of(table);
    const bool spaced = is_spaced(table, row);
    for (uint32_t i = 0; i < format.length; i++) {
        const struct bytes word =
            vocabulary_word(&table->index->vocabulary, phrase_word(&format, row, i));
        if (i && spaced)
            buffer_append(text, " ", 1);
        buffer_append(text, word.data, word.length);
    }
}

bool word_row_phrase(const struct word_table *table, const struct word_row *row,
                     struct buffer *phrase)
{
    const enum word_question question = table->query.question;
    const bool spaced = is_spaced(table, row);
    if (question == WORDS_AFTER) {
        buffer_append(phrase, table->pattern.data, table->pattern.length);
        buffer_append(phrase, " ", spaced);
    }
    word_row_text(table, row, phrase);
    if (question == WORDS_BEFORE) {
        buffer_append(phrase, " ", spaced);
        buffer_append(phrase, table->pattern.data, table->pattern.length);
    }
    return question == WORDS_AFTER || question == WORDS_BEFORE ? table->spaced : spaced;
}

static double cell_term(double observed, double row_sum, double column_sum, double sum)
{
    return observed > 0 ? observed * log(observed * sum / (row_sum * column_sum)) : 0;
}

double word_row_likelihood(const struct word_table *table, const struct word_row *row)
{
    /* The row's count, and the count of all rows: here, and elsewhere. */
    const bool near = table->query.question == WORDS_NEAR;
    const double here = row->count, all_here = (double)table->total;
    const double there = near ? row->other - row->count : row->other;
    const double all_there =
        (double)(near ? table->other_total - table->total : table->other_total);
    const double own = here + there, all = all_here + all_there;
    const double score =
        2 * (cell_term(here, all_here, own, all) + cell_term(there, all_there, own, all) +
             cell_term(all_here - here, all_here, all - own, all) +
             cell_term(all_there - there, all_there, all - own, all));
    return here * all_there < there * all_here ? -score : score;
}

double word_row_strength(const struct word_table *table, const struct word_row *row)
{
    if (table->query.question == WORDS_NEAR)
        return LOG_DICE_MAX + log2(2.0 * row->count / (double)(table->occurrences + row->other));
    if (!table->other_total)
        return 0;
    return log2(row->count / (row->other ? row->other : ABSENT_COUNT) *
                ((double)table->other_total / (double)table->total));
}
