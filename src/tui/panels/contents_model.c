/* Narrows the records by their names, in any case and with any accents, and ranks those left. */
#include "tui/panels/contents_model.h"

#include <stdlib.h>
#include <string.h>

#include "text/fold.h"
#include "tui/panels/parts.h"

#define NAME_COLUMNS 60

enum nearness {
    NEAR_NOT,
    NEAR_WORDS,  /* it has every word somewhere */
    NEAR_PHRASE, /* together */
    NEAR_START,  /* at the start of a word */
    NEAR_WHOLE,  /* as whole words, so that "page 3" is not page 30 */
    NEAR_NAME,   /* it is the record's name, or a tail of its path */
    NEAR_TYPED,  /* the same for all that was typed, which only looks as if it ended in numbers */
};

/* What a record is called within its file: its part, and its sequence's whole header. */
static void append_title(struct buffer *title, struct record record)
{
    const char *const pieces[] = {record.part, record.name, record.description};
    for (size_t i = 0; i < COUNT_OF(pieces); i++) {
        if (!pieces[i] || !*pieces[i])
            continue;
        buffer_append(title, " ", title->length > 0);
        buffer_append(title, pieces[i], strlen(pieces[i]));
    }
}

static bool is_tail(const char *path, struct bytes name)
{
    const size_t length = path ? strlen(path) : 0;
    const size_t start = length - MIN(length, name.length);
    return length >= MAX(name.length, 1) && memcmp(path + start, name.data, name.length) == 0 &&
           (start == 0 || path[start - 1] == '/');
}

static bool is_named(struct record record, struct bytes name)
{
    return (record.name && bytes_equal(bytes_of(record.name), name)) ||
           is_tail(record.part, name) || is_tail(record.member, name) ||
           is_tail(record.file_name, name);
}

static bool has_words(const char *text, const char *words)
{
    for (size_t length; *(words += strspn(words, " ")); words += length) {
        length = strcspn(words, " ");
        if (!memmem(text, strlen(text), words, length))
            return false;
    }
    return true;
}

static bool is_edge(char byte)
{
    return strchr(" /:.,|", byte) != NULL;
}

/* Both are folded. */
static enum nearness compare(const char *text, const char *words)
{
    if (!has_words(text, words))
        return NEAR_NOT;
    enum nearness nearest = NEAR_WORDS;
    for (const char *at = text; *words && (at = strstr(at, words)); at++)
        nearest = MAX(nearest, at > text && !is_edge(at[-1]) ? NEAR_PHRASE
                               : is_edge(at[strlen(words)])  ? NEAR_WHOLE
                                                             : NEAR_START);
    return nearest;
}

struct name_search {
    struct buffer words, title, folded;
};

static enum nearness nearness_of(const struct contents_model *model, struct name_search *search,
                                 struct record record)
{
    if (model->address.from && is_named(record, buffer_bytes(&model->typed)))
        return NEAR_TYPED;
    if (is_named(record, model->address.name))
        return NEAR_NAME;
    buffer_clear(&search->title);
    if (model->file_column)
        buffer_printf(&search->title, "%s:", record.file_name);
    append_title(&search->title, record);
    buffer_clear(&search->folded);
    fold_append(FOLD_LOOSE, buffer_bytes(&search->title), &search->folded);
    return compare(buffer_string(&search->folded), buffer_string(&search->words));
}

static sufex_status narrow(struct contents_model *model, struct task *task)
{
    struct name_search search = {0};
    struct table *table = &model->table;
    enum nearness best = NEAR_NOT;
    bool fits = fold_append(FOLD_LOOSE, model->address.name, &search.words);
    for (size_t i = 0; fits && i < model->info.records && !task_cancelled(task); i++) {
        const enum nearness nearness =
            nearness_of(model, &search, document_record(model->document, i));
        if (nearness == NEAR_NOT)
            continue;
        if (nearness > best)
            model->best = table->row_count;
        best = MAX(best, nearness);
        fits = ARRAY_RESERVE(model->records, model->capacity, table->row_count + 1);
        if (fits)
            model->records[table->row_count++] = i;
    }
    if (best == NEAR_TYPED)
        model->address = (struct address){.name = buffer_bytes(&model->typed)};
    fits &= !search.title.failed && !search.folded.failed;
    buffer_free(&search.words);
    buffer_free(&search.title);
    buffer_free(&search.folded);
    return !fits ? SUFEX_NO_MEMORY : task_cancelled(task) ? SUFEX_CANCELLED : SUFEX_OK;
}

static void read_row(const void *source, size_t row, union table_value values[TABLE_COLUMNS_MAX])
{
    struct contents_model *model = (struct contents_model *)source;
    const struct record record =
        document_record(model->document, contents_model_record(model, row));
    buffer_clear(&model->title);
    append_title(&model->title, record);
    values[0].count = span_length(record.span);
    values[1].text = bytes_of(record.file_name);
    values[2].text = buffer_bytes(&model->title);
}

/* A column without a heading is not shown. */
static void add_columns(struct contents_model *model)
{
    const struct document_info *info = &model->info;
    const struct record first = document_record(model->document, 0);
    const bool titled = info->records > info->files || first.name || first.part;
    const char *unit = info->sequence ? "letters" : "bytes";
    const char *kind = part_record_unit(info);
    struct table *table = &model->table;
    model->file_column = info->files > 1 || !titled;
    table_add_column(table, (struct table_column){unit, unit, COLUMN_COUNT, .excess = 1});
    table_add_column(table, (struct table_column){"file", model->file_column ? "file" : NULL,
                                                  .kind = COLUMN_PATH});
    table_add_column(table, (struct table_column){kind, titled ? kind : NULL, .kind = COLUMN_TEXT});
    table->text_columns = model->file_column && titled ? NAME_COLUMNS / 2 : NAME_COLUMNS;
}

static sufex_status work(void *data, struct task *task, struct failure *failure)
{
    (void)failure;
    struct contents_model *model = data;
    model->table =
        (struct table){.read = read_row, .source = model, .sorted_by = TABLE_COLUMNS_MAX};
    add_columns(model);
    if (model->address.name.length)
        return narrow(model, task);
    model->table.row_count = model->info.records;
    return SUFEX_OK;
}

static void dispose(void *data)
{
    struct contents_model *model = data;
    free(model->records);
    buffer_free(&model->typed);
    buffer_free(&model->title);
    free(model);
}

struct job *contents_model_start(struct jobs *jobs, const struct document *document,
                                 struct bytes typed, struct address address)
{
    struct contents_model *model = calloc(1, sizeof *model);
    if (!model || !buffer_append(&model->typed, typed.data, typed.length)) {
        free(model);
        return NULL;
    }
    model->document = document;
    model->info = document_info(document);
    model->address = address;
    model->address.name.data = model->typed.data + (address.name.data - typed.data);
    return job_start(jobs, work, model, dispose);
}
