/* Opens, loads and closes a corpus. */
#include <stdlib.h>

#include "corpus/internal.h"

sufex_status corpus_open(const struct source *sources, size_t count,
                         const struct corpus_options *options, struct corpus **result,
                         struct failure *failure)
{
    struct corpus *corpus = *result = calloc(1, sizeof *corpus);
    if (!corpus)
        return SUFEX_NO_MEMORY;
    pthread_mutex_init(&corpus->lock, NULL);
    sufex_status status =
        document_open(sources, count, &options->document, &corpus->document, failure);
    const bool has_path =
        status == SUFEX_OK && (options->index_path || document_path(corpus->document));
    if (has_path && !store_name(corpus->document, options->index_path, &corpus->index_path))
        status = SUFEX_NO_MEMORY;
    corpus->index_named = options->index_path != NULL;
    corpus->seeks_saved = has_path && !options->ignore_saved;
    corpus->memory = options->memory;
    if (status != SUFEX_OK) {
        corpus_close(corpus);
        *result = NULL;
    }
    return status;
}

void corpus_close(struct corpus *corpus)
{
    if (!corpus)
        return;
    segments_release(corpus->segments);
    document_close(corpus->document);
    store_close(corpus->store);
    buffer_free(&corpus->index_path);
    pthread_mutex_destroy(&corpus->lock);
    free(corpus);
}

struct document *corpus_document(const struct corpus *corpus)
{
    return corpus->document;
}

sufex_status corpus_load(struct corpus *corpus, struct task *task, struct failure *failure)
{
    if (corpus->seeks_saved) {
        struct failure cause = {""};
        const sufex_status status = corpus_open_saved(corpus, FRESH_BY_STAMP, task, &cause);
        if (status == SUFEX_CANCELLED)
            return status;
        if (status != SUFEX_OK)
            corpus_reset(corpus, NULL, failure_cause(&cause, status));
        corpus->seeks_saved = false;
    }
    return document_load(corpus->document, task, failure);
}

void corpus_reset(struct corpus *corpus, struct segments *saved, const char *cause)
{
    pthread_mutex_lock(&corpus->lock);
    segments_release(corpus->segments);
    corpus->segments = segments_retain(saved);
    corpus->saved_length = segments_covered(saved);
    corpus->resets++;
    if (cause)
        failure_set(&corpus->warning, "%s", cause);
    pthread_mutex_unlock(&corpus->lock);
}

bool corpus_take_warning(struct corpus *corpus, struct failure *warning)
{
    pthread_mutex_lock(&corpus->lock);
    failure_set(warning, "%s", corpus->warning.cause);
    corpus->warning.cause[0] = '\0';
    pthread_mutex_unlock(&corpus->lock);
    return warning->cause[0] != '\0';
}

struct segments *corpus_segments(struct corpus *corpus)
{
    pthread_mutex_lock(&corpus->lock);
    struct segments *segments = segments_retain(corpus->segments);
    pthread_mutex_unlock(&corpus->lock);
    return segments;
}

position_t corpus_saved_length(struct corpus *corpus)
{
    pthread_mutex_lock(&corpus->lock);
    const position_t length = corpus->saved_length;
    pthread_mutex_unlock(&corpus->lock);
    return length;
}
