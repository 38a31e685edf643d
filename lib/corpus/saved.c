/* Uses, checks and writes the saved index of a corpus. */
#include "corpus/internal.h"

const char *corpus_index_path(const struct corpus *corpus)
{
    return corpus->index_path.length ? buffer_string(&corpus->index_path) : NULL;
}

sufex_status corpus_open_saved(struct corpus *corpus, enum freshness freshness, struct task *task,
                               struct failure *failure)
{
    const bool needed = corpus->index_named || freshness == FRESH_BY_CONTENTS;
    struct store *store;
    const sufex_status status = store_open(
        corpus->document, needed ? corpus_index_path(corpus) : NULL, freshness, &store, failure);
    if (store) {
        corpus->store = store;
        corpus_reset(corpus, store_segments(store), NULL);
        task_notify(task);
    }
    return status;
}

bool corpus_damaged(struct corpus *corpus)
{
    return corpus->damaged;
}

struct store *corpus_unchecked_store(struct corpus *corpus)
{
    return corpus->checked ? NULL : corpus->store;
}

sufex_status corpus_check(struct corpus *corpus, struct task *task)
{
    if (!corpus->store || corpus->checked || corpus->damaged)
        return SUFEX_OK;
    struct failure cause = {""};
    const sufex_status status = store_check(corpus->store, task, &cause);
    if (status == SUFEX_INVALID) {
        corpus_reset(corpus, NULL, cause.cause);
        corpus->damaged = true;
    }
    corpus->checked = status == SUFEX_OK || status == SUFEX_INVALID;
    return corpus->checked ? SUFEX_OK : status;
}

uint64_t corpus_saved_size(struct corpus *corpus)
{
    return corpus->store && !corpus->damaged ? store_size(corpus->store) : 0;
}

sufex_status corpus_verify(struct corpus *corpus, struct task *task, struct failure *failure)
{
    const sufex_status status = corpus_open_saved(corpus, FRESH_BY_CONTENTS, task, failure);
    return status == SUFEX_OK ? store_check(corpus->store, task, failure) : status;
}

static struct save_options save_options_of(const struct corpus *corpus, bool force)
{
    return (struct save_options){corpus_index_path(corpus), corpus->memory, force};
}

sufex_status corpus_prepare_save(struct corpus *corpus, bool force, struct failure *failure)
{
    const struct save_options options = save_options_of(corpus, force);
    const sufex_status status = store_may_save(corpus->document, &options, failure);
    if (status == SUFEX_OK)
        store_prepare(corpus->document, options.path);
    corpus->seeks_saved = false;
    return status;
}

sufex_status corpus_save(struct corpus *corpus, bool force, struct task *task,
                         struct failure *failure)
{
    /* Damaged segments must not be written again under new checksums. */
    sufex_status status = corpus_check(corpus, &(struct task){.whole = task});
    const struct save_options options = save_options_of(corpus, force);
    struct segments *segments = corpus_segments(corpus);
    if (status == SUFEX_OK)
        status = store_save(corpus->document, segments, &options, task, failure);
    segments_release(segments);
    return status;
}
