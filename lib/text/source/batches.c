/* Hands out runs of files to threads, listing further as they ask, and collects what they make. */
#include "text/source/batches.h"

#include <stdlib.h>
#include <string.h>

#include "text/source/reader.h"

#define BATCH_BYTES ((uint64_t)1 << 20)
#define BATCH_FILES_MAX 512

/* A larger file is better searched on every core, and mapped if it is the first. */
#define BATCHED_FILE_MAX ((uint64_t)128 << 20)

struct batch_result {
    struct buffer output;
    struct buffer notices; /* each with its NUL */
    size_t unread;
    const char *warning;
};

struct batch_pass {
    struct document *whole;
    struct task *task;
    batch_body *body;
    void *context;

    pthread_mutex_t lock; /* of what follows, and of the whole's list */
    size_t next_file;
    struct batch_result *results;
    size_t count, capacity;
    bool given_up;
    sufex_status listing;
    struct failure *failure;
};

/* Copies the next batch's entries, and gives it a number. Returns how many there are. */
static size_t take_batch(struct batch_pass *pass, struct file *files, size_t *number)
{
    struct document *whole = pass->whole;
    size_t count = 0;
    pthread_mutex_lock(&pass->lock);
    for (uint64_t size = 0; !pass->given_up && size < BATCH_BYTES && count < BATCH_FILES_MAX;) {
        pass->listing = sources_list(whole, pass->next_file + 1, pass->task, pass->failure);
        pass->given_up = pass->listing != SUFEX_OK;
        if (pass->given_up || pass->next_file == whole->file_count)
            break;
        const struct file *file = &whole->files[pass->next_file++];
        pass->given_up = file->origin != ORIGIN_PATH || file->size > BATCHED_FILE_MAX;
        size += file->size;
        files[count++] = *file;
    }
    pass->given_up |= !ARRAY_RESERVE(pass->results, pass->capacity, pass->count + 1);
    count = pass->given_up ? 0 : count;
    if (count)
        pass->results[ *number = pass->count++] = (struct batch_result){.unread = 0};
    pthread_mutex_unlock(&pass->lock);
    return count;
}

/* Empties the batch, but keeps its memory, and loads the files that it has been given. */
static sufex_status load_batch(struct document *batch, struct task *task)
{
    for (size_t table = 0; table < TABLES; table++)
        batch->published[table] = batch->tables[table].used = 0;
    for (size_t i = 0; i < batch->info.notices; i++)
        free(batch->notices[i]);
    batch->info = (struct document_info){.files = 1, .encoding = "UTF-8"};
    reader_free(batch->reader);
    batch->reader = reader_new(batch);
    if (!batch->reader || records_begin(batch, 0) != SUFEX_OK)
        return SUFEX_NO_MEMORY;
    batch->reader->batch = true;
    batch->reader->plain_bytes = BATCH_BYTES;
    const sufex_status status = document_load(batch, task, NULL);
    /* Sequences change how the pattern is read, in every file. */
    return status == SUFEX_OK && batch->reader->earlier_sequence ? SUFEX_INVALID : status;
}

static void run_batch(struct batch_pass *pass, struct document *batch, size_t number)
{
    struct task task = {.threads = 1, .whole = pass->task};
    struct batch_result result = {.unread = 0};
    const bool done = load_batch(batch, &task) == SUFEX_OK &&
                      pass->body(pass->context, batch, &task, &result.output) == SUFEX_OK;
    for (size_t i = 0; i < batch->info.notices; i++)
        buffer_append(&result.notices, batch->notices[i], strlen(batch->notices[i]) + 1);
    result.unread = batch->info.unread;
    result.warning = batch->info.warning;
    pthread_mutex_lock(&pass->lock);
    pass->results[number] = result;
    pass->given_up |= !done || result.output.failed || result.notices.failed;
    pthread_mutex_unlock(&pass->lock);
}

/* A thread's document is opened on an empty string, and then borrows each batch's entries. */
static sufex_status run_thread(void *context, size_t item, unsigned thread)
{
    (void)item;
    (void)thread;
    struct batch_pass *pass = context;
    struct document_options options = pass->whole->options;
    options.recursive = true; /* which gives it room for more than a string */
    struct document *batch = NULL;
    struct file *files = calloc(BATCH_FILES_MAX, sizeof *files);
    const sufex_status status =
        files ? document_open(&(struct source){.text = bytes_of("")}, 1, &options, &batch, NULL)
              : SUFEX_NO_MEMORY;
    if (status == SUFEX_OK) {
        struct file *own = batch->files;
        batch->files = files;
        for (size_t number = 0, count; (count = take_batch(pass, files, &number)) > 0;) {
            batch->file_count = count;
            run_batch(pass, batch, number);
        }
        batch->files = own;
        batch->file_count = 1;
    }
    document_close(batch);
    free(files);
    return status;
}

static sufex_status gather(const struct batch_pass *pass, struct buffer *output)
{
    struct document *whole = pass->whole;
    sufex_status status = SUFEX_OK;
    for (const struct batch_result *result = pass->results; result < pass->results + pass->count;
         result++) {
        const char *notices = buffer_string(&result->notices);
        for (size_t at = 0; status == SUFEX_OK && at < result->notices.length;
             at += strlen(notices + at) + 1)
            status = document_tell(whole, "%s", notices + at);
        buffer_append(output, buffer_string(&result->output), result->output.length);
        whole->info.unread += result->unread;
        if (result->warning)
            document_warn(whole, result->warning);
    }
    return output->failed ? SUFEX_NO_MEMORY : status;
}

static sufex_status list_enough(struct document *document, struct task *task,
                                struct failure *failure)
{
    sufex_status status = SUFEX_OK;
    for (size_t wanted = 1; status == SUFEX_OK && document->listed_size < BATCHED_BYTES_MIN &&
                            wanted <= document->file_count + 1;
         wanted++)
        status = sources_list(document, wanted, task, failure);
    return status;
}

sufex_status batches_read(struct document *document, struct task *task, batch_body *body,
                          void *context, struct buffer *output, bool *done, struct failure *failure)
{
    struct batch_pass pass = {document,          task, body, context, PTHREAD_MUTEX_INITIALIZER,
                              .failure = failure};
    pass.listing = list_enough(document, task, failure);
    *done = pass.listing == SUFEX_OK && document->listed_size >= BATCHED_BYTES_MIN &&
            document->file_count > 1 && !document->info.stream && !address_limit() &&
            task_for_each(task, task_threads(task), run_thread, &pass) == SUFEX_OK &&
            !pass.given_up;
    sufex_status status = pass.listing;
    if (status == SUFEX_OK)
        status = *done ? gather(&pass, output) : document_list(document, task, failure);
    for (size_t i = 0; i < pass.count; i++) {
        buffer_free(&pass.results[i].output);
        buffer_free(&pass.results[i].notices);
    }
    free(pass.results);
    pthread_mutex_destroy(&pass.lock);
    return status;
}
