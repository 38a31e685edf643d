/* The inside of a corpus, for the files of this folder alone. */
#ifndef CORPUS_INTERNAL_H
#define CORPUS_INTERNAL_H

#include <pthread.h>

#include "corpus/corpus.h"
#include "index/file/store.h"

struct corpus {
    struct document *document;
    struct folded_text *folded; /* which then owns the document; or NULL */
    struct buffer index_path;
    bool index_named; /* by the user, so that its absence is worth a warning */
    bool seeks_saved; /* corpus_load() has yet to look for it */
    bool listed;
    size_t listing_notices; /* the first notices, which each listing of the files gives anew */
    enum index_kind kind;
    uint64_t memory;

    struct store *_Atomic store; /* it stays open once damaged, as its segments may be in use */
    atomic_bool checked;
    atomic_bool damaged; /* it is set under the lock */

    pthread_mutex_t lock; /* of the rest */
    struct segments *segments;
    position_t saved_length; /* segments below this are the store's, and are never merged */
    atomic_uint resets;      /* a segment that was begun before a reset is dropped */
    struct failure warning;
};

/* Takes up the saved index, if there is one and it is fresh. */
sufex_status corpus_open_saved(struct corpus *corpus, enum freshness freshness, struct task *task,
                               struct failure *failure);

/* Puts those of a saved index, or none, in place of all segments. */
void corpus_reset(struct corpus *corpus, struct segments *saved);

/* Gives up the saved index, unless that has been done, and leaves `cause` as the warning. */
void corpus_give_up_saved(struct corpus *corpus, const char *cause);

#endif
