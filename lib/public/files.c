/* The installed interface to a corpus: opening, indexing and saving. */
#include <stdlib.h>
#include <string.h>

#include "public/call.h"

#define OPEN_FLAGS ((uint64_t)SUFEX_OPEN_DOCUMENTS * 2 - 1)
#define FIRST_SIZE SIZE_THROUGH(sufex_open_options, glob_count)

_Static_assert(sizeof(sufex_open_options) == SIZE_THROUGH(sufex_open_options, glob_count),
               "a later field must not lie in padding, which a program need not have cleared");

static sufex_status translate(const sufex_open_options *given, struct corpus_options *options,
                              struct failure *failure)
{
    static const enum input_kind INPUTS[] = {
        [SUFEX_INPUT_AUTO] = INPUT_AUTO,       [SUFEX_INPUT_TEXT] = INPUT_TEXT,
        [SUFEX_INPUT_FASTA] = INPUT_FASTA,     [SUFEX_INPUT_FASTQ] = INPUT_FASTQ,
        [SUFEX_INPUT_DNA] = INPUT_DNA,         [SUFEX_INPUT_RNA] = INPUT_RNA,
        [SUFEX_INPUT_PROTEIN] = INPUT_PROTEIN, [SUFEX_INPUT_HTML] = INPUT_AUTO,
        [SUFEX_INPUT_ARCHIVE] = INPUT_AUTO,
    };
    static const enum index_kind KINDS[] = {[SUFEX_INDEX_AUTO] = INDEX_AUTO,
                                            [SUFEX_INDEX_FULL] = INDEX_FULL,
                                            [SUFEX_INDEX_COMPACT] = INDEX_COMPACT};
    if (given->flags & ~OPEN_FLAGS || (size_t)given->input >= COUNT_OF(INPUTS) ||
        (size_t)given->index_kind >= COUNT_OF(KINDS))
        return FAIL(failure, SUFEX_INVALID, "a flag, `input` or `index_kind` is unknown");
    if (given->threads > THREADS_MAX)
        return FAIL(failure, SUFEX_TOO_LARGE, "`threads` is at most %d", THREADS_MAX);
    *options = (struct corpus_options){
        .document = {.raw = given->flags & SUFEX_OPEN_RAW,
                     .encoding = given->encoding,
                     .input = INPUTS[given->input],
                     .recursive = given->flags & SUFEX_OPEN_RECURSIVE,
                     .choice.gitignore = given->flags & SUFEX_OPEN_GITIGNORE,
                     .documents = given->flags & SUFEX_OPEN_DOCUMENTS,
                     .html = given->input == SUFEX_INPUT_HTML,
                     .archives = given->input == SUFEX_INPUT_ARCHIVE,
                     .lines = true},
        .index_path = given->index_path,
        .ignore_saved = given->flags & SUFEX_OPEN_NO_INDEX,
        .kind = KINDS[given->index_kind],
        .memory = given->memory,
    };
    return SUFEX_OK;
}

static sufex_status open_paths(const char *const *paths, size_t count,
                               const struct corpus_options *options, struct corpus **corpus,
                               struct failure *failure)
{
    bool named = paths && count;
    for (size_t i = 0; named && i < count; i++)
        named = paths[i] != NULL;
    if (!named)
        return FAIL(failure, SUFEX_INVALID, "a path is missing");
    struct source *sources = calloc(count, sizeof *sources);
    if (!sources)
        return SUFEX_NO_MEMORY;
    for (size_t i = 0; i < count; i++)
        sources[i].path = paths[i];
    const sufex_status status = corpus_open(sources, count, options, corpus, failure);
    free(sources);
    return status;
}

/* The rules have to outlive the document, so the corpus keeps a copy. */
static sufex_status copy_globs(const sufex_open_options *given, sufex_corpus *corpus,
                               struct file_choice *choice, struct failure *failure)
{
    static const enum glob_role ROLES[] = {[SUFEX_GLOB_INCLUDE] = GLOB_INCLUDE,
                                           [SUFEX_GLOB_EXCLUDE] = GLOB_EXCLUDE,
                                           [SUFEX_GLOB_EXCLUDE_DIR] = GLOB_EXCLUDE_FOLDER};
    const sufex_glob *globs = given->globs;
    for (size_t i = 0; i < given->glob_count; i++) {
        if (!globs || !globs[i].glob || (size_t)globs[i].role >= COUNT_OF(ROLES))
            return FAIL(failure, SUFEX_INVALID, "a glob is missing, or its role is unknown");
        buffer_append(&corpus->globs, globs[i].glob, strlen(globs[i].glob) + 1);
    }
    corpus->rules = calloc(given->glob_count + 1, sizeof *corpus->rules);
    if (!corpus->rules || corpus->globs.failed)
        return SUFEX_NO_MEMORY;
    const char *glob = buffer_string(&corpus->globs);
    for (size_t i = 0; i < given->glob_count; i++, glob += strlen(glob) + 1)
        corpus->rules[i] = (struct glob_rule){ROLES[globs[i].role], glob};
    choice->rules = corpus->rules;
    choice->rule_count = given->glob_count;
    return SUFEX_OK;
}

sufex_status call_check_text(struct call *call, const sufex_corpus *corpus, sufex_status status)
{
    if (!document_changed(corpus->document))
        return status;
    return FAIL(&call->failure, SUFEX_IO, "%s: changed while it was open",
                document_record(corpus->document, 0).file_name);
}

sufex_status sufex_corpus_open(const char *const *paths, size_t count,
                               const sufex_open_options *options, sufex_task *task,
                               sufex_corpus **corpus)
{
    *corpus = NULL;
    struct call call;
    sufex_open_options given;
    struct corpus_options how;
    sufex_status status = call_start(&call, task, 0);
    sufex_corpus *made = calloc(1, sizeof *made);
    if (!made)
        return call_end(&call, SUFEX_NO_MEMORY);
    pthread_mutex_init(&made->indexing, NULL);
    pthread_mutex_init(&made->lock, NULL);
    if (status == SUFEX_OK)
        status = call_take_options(&call, options, &given, FIRST_SIZE, sizeof given);
    if (status == SUFEX_OK)
        status = translate(&given, &how, &call.failure);
    if (status == SUFEX_OK)
        status = copy_globs(&given, made, &how.document.choice, &call.failure);
    if (status == SUFEX_OK)
        status = open_paths(paths, count, &how, &made->inner, &call.failure);
    if (status == SUFEX_OK) {
        made->document = corpus_document(made->inner);
        made->threads = call.task.threads = given.threads;
        *corpus = made;
        status = call_check_text(&call, made, corpus_load(made->inner, &call.task, &call.failure));
    }
    if (status != SUFEX_OK) {
        *corpus = NULL;
        sufex_corpus_close(made);
    }
    return call_end(&call, status);
}

void sufex_corpus_close(sufex_corpus *corpus)
{
    if (!corpus)
        return;
    corpus_close(corpus->inner);
    free(corpus->rules);
    buffer_free(&corpus->globs);
    pthread_mutex_destroy(&corpus->indexing);
    pthread_mutex_destroy(&corpus->lock);
    free(corpus);
}

const char *sufex_corpus_text(const sufex_corpus *corpus)
{
    return (const char *)document_bytes(corpus->document);
}

uint64_t sufex_corpus_length(const sufex_corpus *corpus)
{
    return document_length(corpus->document);
}

const char *sufex_corpus_notice(sufex_corpus *corpus, size_t number)
{
    const size_t count = document_info(corpus->document).notices;
    if (number != count)
        return number < count ? document_notice(corpus->document, number) : NULL;
    pthread_mutex_lock(&corpus->lock);
    const bool unused =
        corpus->unused_index.cause[0] || corpus_take_warning(corpus->inner, &corpus->unused_index);
    pthread_mutex_unlock(&corpus->lock);
    return unused ? corpus->unused_index.cause : NULL;
}

const char *sufex_corpus_warning(const sufex_corpus *corpus)
{
    return document_info(corpus->document).warning;
}

uint64_t sufex_corpus_indexed(const sufex_corpus *corpus)
{
    struct segments *segments = corpus_segments(corpus->inner);
    const position_t covered = segments_covered(segments);
    segments_release(segments);
    return covered;
}

sufex_status call_index(struct call *call, sufex_corpus *corpus)
{
    sufex_status status;
    pthread_mutex_lock(&corpus->indexing);
    /* The corpus itself cancels a build when it gives up a damaged index. */
    do
        status = corpus_index(corpus->inner, &call->task, &call->failure);
    while (status == SUFEX_CANCELLED && !task_cancelled(&call->task));
    pthread_mutex_unlock(&corpus->indexing);
    return status;
}

sufex_status sufex_corpus_index(sufex_corpus *corpus, sufex_task *task)
{
    struct call call;
    sufex_status status = call_start(&call, task, corpus->threads);
    if (status == SUFEX_OK)
        status = call_check_text(&call, corpus, call_index(&call, corpus));
    return call_end(&call, status);
}

sufex_status sufex_corpus_save(sufex_corpus *corpus, sufex_task *task)
{
    struct call call;
    sufex_status status = call_start(&call, task, corpus->threads);
    if (status == SUFEX_OK)
        status = corpus_save(corpus->inner, false, &call.task, &call.failure);
    return call_end(&call, status);
}

int sufex_corpus_survive_fault(sufex_corpus *corpus, const void *address)
{
    return corpus && document_survive_fault(corpus->document, address);
}
