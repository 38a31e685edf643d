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
    if (status == SUFEX_OK && options->index_path)
        buffer_printf(&corpus->index_path, "%s", options->index_path);
    else if (status == SUFEX_OK && document_path(corpus->document))
        buffer_printf(&corpus->index_path, "%s" STORE_SUFFIX, document_path(corpus->document));
    status = corpus->index_path.failed ? SUFEX_NO_MEMORY : status;
    corpus->index_named = options->index_path != NULL;
    corpus->seeks_saved = corpus->index_path.data && !options->ignore_saved;
    corpus->kind = options->kind;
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
    if (!corpus->folded)
        document_close(corpus->document);
    folded_release(corpus->folded);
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
    /* An index that is named may be that of a folder, and is compared with all of its files. */
    if (corpus->index_named && !corpus->listed) {
        const sufex_status status = document_list(corpus->document, task, failure);
        if (status != SUFEX_OK)
            return status;
        corpus->listed = true;
        corpus->listing_notices = document_info(corpus->document).notices;
    }
    if (corpus->seeks_saved) {
        struct failure cause = {""};
        const sufex_status status = corpus_open_saved(corpus, FRESH_BY_STAMP, task, &cause);
        if (status == SUFEX_CANCELLED)
            return status;
        if (status != SUFEX_OK)
            corpus_give_up_saved(corpus, failure_cause(&cause, status));
        corpus->seeks_saved = false;
    }
    return document_load(corpus->document, task, failure);
}

static void reset(struct corpus *corpus, struct segments *saved)
{
    segments_release(corpus->segments);
    corpus->segments = segments_retain(saved);
    corpus->saved_length = segments_covered(saved);
    corpus->resets++;
}

void corpus_reset(struct corpus *corpus, struct segments *saved)
{
    pthread_mutex_lock(&corpus->lock);
    reset(corpus, saved);
    pthread_mutex_unlock(&corpus->lock);
}

void corpus_give_up_saved(struct corpus *corpus, const char *cause)
{
    pthread_mutex_lock(&corpus->lock);
    if (!corpus->damaged) {
        if (corpus->saved_length)
            reset(corpus, NULL);
        failure_set(&corpus->warning, "%s", cause);
        corpus->damaged = corpus->store != NULL;
    }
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
