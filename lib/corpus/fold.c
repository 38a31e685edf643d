/* A second corpus, of the folded text, which is indexed by the same rules as any other. */
#include <stdlib.h>

#include "base/memory.h"
#include "corpus/internal.h"

/* Folding takes about this share of the time of folding and indexing. */
#define FOLDING_PERCENT 5

sufex_status corpus_fold(struct corpus *real, enum folding folding, struct task *task,
                         struct corpus **result)
{
    struct folded_text *text;
    *result = NULL;
    const position_t length = document_length(real->document);
    const uint64_t left = corpus_memory_left(real);
    if (length > memory_available() / 2 || (left && length >= left))
        return SUFEX_NO_MEMORY;
    const sufex_status status = folded_create(real->document, folding, task, &text);
    struct corpus *corpus = status == SUFEX_OK ? calloc(1, sizeof *corpus) : NULL;
    if (!corpus) {
        folded_release(text);
        return status == SUFEX_OK ? SUFEX_NO_MEMORY : status;
    }
    pthread_mutex_init(&corpus->lock, NULL);
    corpus->folded = text;
    corpus->document = folded_document(text);
    corpus->kind = real->kind;
    corpus->memory = left ? left - length : 0;
    *result = corpus;
    return SUFEX_OK;
}

const struct folded_text *corpus_folded_text(const struct corpus *corpus)
{
    return corpus->folded;
}

sufex_status corpus_index_folded(struct corpus *real, enum folding folding, struct task *task,
                                 struct segments **segments, struct failure *failure)
{
    struct task first = task_part(task, 0, FOLDING_PERCENT, 100);
    struct task second = task_part(task, FOLDING_PERCENT, 100, 100);
    struct corpus *corpus;
    sufex_status status = corpus_fold(real, folding, &first, &corpus);
    if (status == SUFEX_OK)
        status = corpus_index(corpus, &second, failure);
    *segments = status == SUFEX_OK ? corpus_segments(corpus) : NULL;
    if (*segments)
        (*segments)->folded = folded_retain(corpus->folded);
    corpus_close(corpus);
    return status;
}
