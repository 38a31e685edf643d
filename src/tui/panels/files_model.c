/* Counts the matches in each record. */
#include "tui/panels/files_model.h"

#include <math.h>
#include <stdlib.h>

#include "search/searcher.h"
#include "tui/panels/parts.h"

#define NAME_COLUMNS 18

struct record files_model_record(const struct files_model *model, size_t row)
{
    return document_record(model->document, model->counts ? model->counts[row].record : row);
}

const char *files_model_unit(const struct files_model *model)
{
    return model->by_file ? "file" : part_record_unit(&model->info);
}

/* In words or bases; 0 while that is not known. */
static uint64_t size_of(const struct files_model *model, struct record record)
{
    if (model->info.sequence)
        return span_length(record.span);
    return model->by_file && model->words &&
                   record.file < word_index_totals(model->words->index).files
               ? word_index_file_words(model->words->index, record.file)
               : 0;
}

static void read_row(const void *source, size_t row, union table_value values[TABLE_COLUMNS_MAX])
{
    const struct files_model *model = source;
    const struct record record = files_model_record(model, row);
    const uint64_t size = size_of(model, record);
    const uint64_t matches = model->counts ? model->counts[row].matches : 0;
    values[FILES_NAME].text = bytes_of(model->by_file ? record.file_name : record_label(record));
    values[FILES_SIZE].count = size;
    values[FILES_MATCHES].count = matches;
    values[FILES_RATE].decimal = size ? 1e6 * (double)matches / (double)size : NAN;
}

static void add_columns(struct files_model *model)
{
    struct table *table = &model->table;
    const bool sequence = model->info.sequence, searched = model->pattern.length > 0;
    const bool sized = sequence || (model->by_file && model->words);
    const char *name = files_model_unit(model), *unit = sequence ? "letters" : "words";
    table_add_column(table, (struct table_column){name, name, COLUMN_PATH, .sortable = true});
    if (sized || searched)
        table_add_column(table, (struct table_column){unit, sized ? unit : NULL, COLUMN_COUNT,
                                                      .sortable = !searched, .excess = 2});
    if (!searched)
        return;
    table_add_column(table, (struct table_column){"matches", "count", COLUMN_COUNT,
                                                  .sortable = true, .bar = true});
    table_add_column(table, (struct table_column){"per-million", sized ? "per M" : NULL,
                                                  COLUMN_DECIMAL, .sortable = sized, .excess = 1});
}

/* A later record of the same file joins that file's row. */
static bool add_record(struct files_model *model, size_t record, uint64_t matches)
{
    struct table *table = &model->table;
    const bool joins = model->by_file && table->row_count > 0 &&
                       files_model_record(model, table->row_count - 1).file ==
                           document_record(model->document, record).file;
    if (!ARRAY_RESERVE(model->counts, model->capacity, table->row_count + 1))
        return false;
    if (!joins)
        model->counts[table->row_count++] = (struct record_count){record, 0};
    struct record_count *row = &model->counts[table->row_count - 1];
    row->matches += matches;
    table->full_bar = MAX(table->full_bar, row->matches);
    return true;
}

/* Steps from one record with matches to the next, so those without cost nothing. */
static sufex_status count_records(struct files_model *model, struct matches *matches,
                                  struct task *task)
{
    struct match match;
    for (uint64_t first = 0; matches_select(matches, first, &match);) {
        if (task_cancelled(task))
            return SUFEX_CANCELLED;
        const size_t record = document_record_at(model->document, match.position);
        const uint64_t end =
            matches_rank(matches, document_record(model->document, record).span.end + 1);
        if (!add_record(model, record, end - first))
            return SUFEX_NO_MEMORY;
        first = end;
    }
    return SUFEX_OK;
}

static sufex_status list_files(struct files_model *model, struct task *task)
{
    for (size_t record = 0; record < model->info.records; record++) {
        if (task_cancelled(task))
            return SUFEX_CANCELLED;
        if (!add_record(model, record, 0))
            return SUFEX_NO_MEMORY;
    }
    return SUFEX_OK;
}

static sufex_status work(void *data, struct task *task, struct failure *failure)
{
    struct files_model *model = data;
    struct table *table = &model->table;
    *table = (struct table){.read = read_row,
                            .source = model,
                            .text_columns = NAME_COLUMNS,
                            .growing = !model->info.complete,
                            .sorted_by = TABLE_COLUMNS_MAX};
    add_columns(model);
    sufex_status status = SUFEX_OK;
    if (model->pattern.length > 0) {
        /* The viewer's match set answers one thread, so the job makes its own. */
        struct matches *matches = NULL;
        status = search_once(model->document, model->segments, buffer_bytes(&model->pattern),
                             &model->options, task, &matches, failure);
        if (status == SUFEX_OK)
            status = count_records(model, matches, task);
        if (matches)
            matches_release(matches);
    } else if (model->by_file) {
        status = list_files(model, task);
    } else {
        table->row_count = model->info.records;
    }
    if (status == SUFEX_OK && model->order < table->column_count)
        status = table_sort(table, model->order);
    return status;
}

static void dispose(void *data)
{
    struct files_model *model = data;
    table_free(&model->table);
    free(model->counts);
    buffer_free(&model->pattern);
    segments_release(model->segments);
    indexed_words_release(model->words);
    free(model);
}

struct job *files_model_start(const struct panel_input *input, struct indexed_words *words,
                              size_t order)
{
    struct files_model *model = calloc(1, sizeof *model);
    if (!model || !buffer_append(&model->pattern, input->pattern.data, input->pattern.length)) {
        free(model);
        return NULL;
    }
    model->document = input->document;
    model->segments = segments_retain(input->segments);
    model->options = input->options;
    model->words = indexed_words_retain(words);
    model->edits = input->edits;
    model->order = order;
    model->info = document_info(input->document);
    model->by_file = !model->info.sequence &&
                     (model->info.files > 1 || !document_record(input->document, 0).part);
    model->length = document_length(input->document);
    return job_start(input->jobs, work, model, dispose);
}
