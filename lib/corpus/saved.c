/* Uses, checks and writes the saved index of a corpus. */
#include "corpus/internal.h"

const char *corpus_index_path(const struct corpus *corpus)
{
    return corpus->index_path.data ? buffer_string(&corpus->index_path) : NULL;
}

static sufex_status check_has_path(const struct corpus *corpus, struct failure *failure)
{
    const char *name = document_listed_file(corpus->document, 0).path;
    if (!document_regular_files(corpus->document))
        return FAIL(failure, SUFEX_INVALID, "%s: an index is saved only for regular files", name);
    return corpus_index_path(corpus)
               ? SUFEX_OK
               : FAIL(failure, SUFEX_INVALID, "the index of several files needs --index=PATH");
}

sufex_status corpus_open_saved(struct corpus *corpus, enum freshness freshness, struct task *task,
                               struct failure *failure)
{
    const struct open_options options = {
        .path = corpus_index_path(corpus),
        .optional = !corpus->index_named && freshness == FRESH_BY_STAMP,
        .freshness = freshness,
        .task = task,
    };
    struct store *store;
    const sufex_status status = store_open(corpus->document, &options, &store, failure);
    if (store) {
        corpus->store = store;
        corpus_reset(corpus, store_segments(store));
        task_notify(task);
    }
    return status;
}

bool corpus_damaged(struct corpus *corpus)
{
    struct failure cause;
    if (corpus->store && !corpus->damaged && store_damaged(corpus->store, &cause))
        corpus_give_up_saved(corpus, cause.cause);
    return corpus->damaged;
}

sufex_status corpus_check(struct corpus *corpus, struct task *task)
{
    if (!corpus->store || corpus->checked || corpus_damaged(corpus))
        return SUFEX_OK;
    struct failure cause = {""};
    const sufex_status status = store_check(corpus->store, task, &cause);
    if (status == SUFEX_INVALID)
        corpus_give_up_saved(corpus, cause.cause);
    corpus->checked = status == SUFEX_OK || status == SUFEX_INVALID;
    return corpus->checked ? SUFEX_OK : status;
}

uint64_t corpus_saved_size(struct corpus *corpus)
{
    return corpus->store && !corpus->damaged ? store_size(corpus->store) : 0;
}

sufex_status corpus_verify(struct corpus *corpus, struct task *task, struct failure *failure)
{
    sufex_status status = check_has_path(corpus, failure);
    if (status == SUFEX_OK)
        status = corpus_open_saved(corpus, FRESH_BY_CONTENTS, task, failure);
    return status == SUFEX_OK ? store_check(corpus->store, task, failure) : status;
}

static struct save_options save_options_of(const struct corpus *corpus, bool force)
{
    return (struct save_options){corpus_index_path(corpus), corpus->kind, corpus->memory, force,
                                 corpus->listing_notices};
}

sufex_status corpus_prepare_save(struct corpus *corpus, bool force, struct failure *failure)
{
    const struct save_options options = save_options_of(corpus, force);
    sufex_status status = check_has_path(corpus, failure);
    if (status == SUFEX_OK)
        status = store_may_save(corpus->document, &options, failure);
    if (status == SUFEX_OK)
        store_prepare(corpus->document, options.path);
    corpus->seeks_saved = false;
    return status;
}

sufex_status corpus_save(struct corpus *corpus, bool force, struct task *task,
                         struct failure *failure)
{
    sufex_status status = check_has_path(corpus, failure);
    /* Damaged segments must not be written again under new checksums. */
    struct task check = task_part(task, 0, 0, 1);
    if (status == SUFEX_OK)
        status = corpus_check(corpus, &check);
    const struct save_options options = save_options_of(corpus, force);
    struct segments *segments = corpus_segments(corpus);
    if (status == SUFEX_OK)
        status = store_save(corpus->document, segments, &options, task, failure);
    segments_release(segments);
    return status;
}
