/* Builds the word index in a job. */
#include "app/word_indexer.h"

#include <stdlib.h>

#include "draw/numbers.h"

/* About what the index takes for prose, and for a sequence. */
#define BYTES_A_BYTE 2
#define BYTES_A_RESIDUE 9

/* A short text is indexed before the frame is drawn. */
#define WAIT_MICROSECONDS 2000

struct indexed_words *indexed_words_retain(struct indexed_words *words)
{
    if (words)
        atomic_fetch_add(&words->references, 1);
    return words;
}

void indexed_words_release(struct indexed_words *words)
{
    if (!words || atomic_fetch_sub(&words->references, 1) > 1)
        return;
    word_index_release(words->index);
    if (words->against)
        document_close(words->against);
    free(words);
}

struct word_index_job {
    const struct document *document;
    struct match_options options;
    struct buffer path;
    struct indexed_words *words;
};

/* The second text is pinned, so that a change to its file cannot reach it. */
static sufex_status build_with_second(struct word_index_job *build, struct task *task)
{
    struct indexed_words *words = build->words;
    const struct source source = {.path = buffer_string(&build->path)};
    const struct document_options reading = {.recursive = true};
    struct task loading = task_part(task, 0, 0, 1);
    sufex_status status = document_open(&source, 1, &reading, &words->against, &words->refusal);
    if (status == SUFEX_OK)
        status = document_load(words->against, &loading, &words->refusal);
    if (status == SUFEX_OK)
        status = document_pin(words->against, (struct span){0, document_length(words->against)},
                              &loading);
    const struct word_options options = {.match = build->options, .against = words->against};
    if (status == SUFEX_OK)
        status = word_index_build(build->document, &options, task, &words->index, &words->refusal);
    if (status != SUFEX_OK && !*words->refusal.cause)
        failure_set(&words->refusal, "%s", failure_cause(NULL, status));
    if (status != SUFEX_OK && words->against) {
        document_close(words->against);
        words->against = NULL;
    }
    return status;
}

static sufex_status work(void *data, struct task *task, struct failure *failure)
{
    struct word_index_job *build = data;
    if (build->path.length > 0 && build_with_second(build, task) == SUFEX_OK)
        return SUFEX_OK;
    const struct word_options options = {.match = build->options};
    return word_index_build(build->document, &options, task, &build->words->index, failure);
}

static void dispose(void *data)
{
    struct word_index_job *build = data;
    indexed_words_release(build->words);
    buffer_free(&build->path);
    free(build);
}

static struct job *start_job(const struct word_indexer *indexer, struct jobs *jobs,
                             const struct match_options *options)
{
    struct word_index_job *build = calloc(1, sizeof *build);
    struct indexed_words *words = calloc(1, sizeof *words);
    if (!build || !words || indexer->against.failed ||
        !buffer_printf(&build->path, "%s", buffer_string(&indexer->against))) {
        free(build);
        free(words);
        return NULL;
    }
    words->naming = indexer->naming;
    build->document = corpus_document(indexer->corpus);
    build->options = *options;
    build->words = indexed_words_retain(words);
    return job_start(jobs, work, build, dispose);
}

static void start(struct word_indexer *indexer, struct jobs *jobs,
                  const struct match_options *options)
{
    indexer->attempted = true;
    indexer->loose = options->loose;
    indexer->length = document_length(corpus_document(indexer->corpus));
    indexer->failure = (struct failure){""};
    const bool sequence = document_info(corpus_document(indexer->corpus)).sequence;
    const uint64_t needed = indexer->length * (sequence ? BYTES_A_RESIDUE : BYTES_A_BYTE);
    const uint64_t memory = corpus_memory_left(indexer->corpus);
    if (memory > 0 && needed > memory) {
        failure_set(&indexer->failure, "Counting the words takes about %s, and --memory leaves %s.",
                    number_bytes(needed).text, number_bytes(memory).text);
        return;
    }
    indexer->job = start_job(indexer, jobs, options);
    if (indexer->job)
        job_wait(indexer->job, WAIT_MICROSECONDS);
    else
        failure_set(&indexer->failure, "%s", failure_cause(NULL, SUFEX_NO_MEMORY));
}

static void set_words(struct word_indexer *indexer, struct indexed_words *words)
{
    indexed_words_release(indexer->words);
    indexer->words = indexed_words_retain(words);
}

static void collect(struct word_indexer *indexer)
{
    if (!indexer->job || !job_done(indexer->job))
        return;
    const struct word_index_job *build = job_data(indexer->job);
    if (job_status(indexer->job) == SUFEX_OK)
        set_words(indexer, build->words);
    else
        failure_set(&indexer->failure, "%s", job_cause(indexer->job));
    job_drop(&indexer->job);
}

static void give_up_attempt(struct word_indexer *indexer)
{
    job_drop(&indexer->job);
    indexer->attempted = false;
}

struct indexed_words *word_indexer_update(struct word_indexer *indexer, struct jobs *jobs,
                                          const struct match_options *options)
{
    if (indexer->loose != options->loose) {
        give_up_attempt(indexer);
        set_words(indexer, NULL);
    }
    collect(indexer);

    /* A file is indexed once it has been read; a pipe may never end, so it is taken as it is. */
    const struct document_info info = document_info(corpus_document(indexer->corpus));
    const bool grown = indexer->length != document_length(corpus_document(indexer->corpus));
    if (!indexer->job && (info.complete || info.stream || indexer->words) &&
        (!indexer->attempted || (grown && !*indexer->failure.cause)))
        start(indexer, jobs, options);
    collect(indexer);
    return indexer->words;
}

void word_indexer_compare(struct word_indexer *indexer, const char *path)
{
    give_up_attempt(indexer);
    buffer_free(&indexer->against);
    buffer_printf(&indexer->against, "%s", path);
    indexer->naming++;
}

void word_indexer_close(struct word_indexer *indexer)
{
    give_up_attempt(indexer);
    set_words(indexer, NULL);
    buffer_free(&indexer->against);
}
