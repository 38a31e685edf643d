/* Asks the word index, and gives the answer its columns and its order. */
#include "tui/panels/words_model.h"

#include <ctype.h>
#include <stdlib.h>

/* The room that a row wants for each of its first words. */
#define WORD_COLUMNS 8

/* A phrase that starts with the pattern has at least as many words. */
static uint32_t least_length(const struct words_model *model)
{
    const struct bytes text = buffer_bytes(&model->pattern);
    uint32_t words = 0;
    for (size_t at = 0; at < text.length && words < WORDS_LENGTH_MAX; at++)
        words += !isspace(text.data[at]) && (model->sequence || !at || isspace(text.data[at - 1]));
    return words;
}

static sufex_status ask(struct words_model *model, enum word_question question, struct task *task,
                        struct failure *failure)
{
    const struct words_params *params = &model->params;
    const bool near = question == WORDS_NEAR, scored = near || question == WORDS_AGAINST;
    struct word_query query = {.question = question,
                               .pattern = buffer_bytes(&model->pattern),
                               .length = near ? 1 : params->length,
                               .window = near ? params->window : 0,
                               .top = WORDS_ROWS_MAX,
                               .skip_common = params->skip_common};
    if (scored && params->order == FIELD_LIKELIHOOD)
        query.order = WORDS_BY_LIKELIHOOD;
    if (scored && params->order == FIELD_STRENGTH)
        query.order = WORDS_BY_STRENGTH;
    if (question == WORDS_LIST)
        query.length = MAX(query.length, least_length(model));
    query.both_strands =
        params->both_strands && (question == WORDS_LIST || question == WORDS_AGAINST);
    word_table_free(&model->answer);
    return word_table_build(model->words->index, &query, task, &model->answer, failure);
}

static sufex_status work(void *data, struct task *task, struct failure *failure)
{
    struct words_model *model = data;
    const enum word_question question = model->params.question;
    const bool around = question != WORDS_LIST && question != WORDS_AGAINST;
    sufex_status status = SUFEX_OK;
    if (!around || model->pattern.length > 0)
        status = ask(model, question, task, failure);
    if (around && status == SUFEX_OK && model->answer.occurrences == 0)
        status = ask(model, WORDS_LIST, task, failure);
    if (status != SUFEX_OK)
        return status;
    struct word_rows *rows = &model->rows;
    struct table *table = &rows->table;
    word_rows_open(rows, &model->answer, true);
    if (model->sequence)
        table->columns[word_rows_column(rows, FIELD_TEXT, 0)].heading = "k-mer";
    table->text_columns = (int)MIN(model->answer.query.length, 3) * WORD_COLUMNS;
    for (size_t row = 0; row < table->row_count; row++)
        table->full_bar = MAX(table->full_bar, model->answer.rows[row].count);
    table->sorted_by = word_rows_column(rows, model->params.order, 0);
    const enum word_field order = rows->fields[table->sorted_by];
    if (order == FIELD_FILES || order == FIELD_TEXT)
        status = table_sort(table, table->sorted_by);
    return rows->storage.failed ? SUFEX_NO_MEMORY : status;
}

static void dispose(void *data)
{
    struct words_model *model = data;
    word_rows_close(&model->rows);
    word_table_free(&model->answer);
    buffer_free(&model->pattern);
    indexed_words_release(model->words);
    free(model);
}

struct job *words_model_start(const struct panel_input *input, struct indexed_words *words,
                              struct words_params params)
{
    struct words_model *model = calloc(1, sizeof *model);
    if (!model || !buffer_append(&model->pattern, input->pattern.data, input->pattern.length)) {
        free(model);
        return NULL;
    }
    model->words = indexed_words_retain(words);
    model->params = params;
    model->sequence = document_info(input->document).sequence;
    return job_start(input->jobs, work, model, dispose);
}
