/* What the installed functions on a corpus share. */
#ifndef PUBLIC_CALL_H
#define PUBLIC_CALL_H

#include <pthread.h>

#include "corpus/corpus.h"

struct sufex_corpus {
    struct corpus *inner;
    struct document *document;
    unsigned threads;
    struct glob_rule *rules;
    struct buffer globs;         /* of those rules, each with its NUL */
    pthread_mutex_t indexing;    /* a corpus takes one builder at a time */
    pthread_mutex_t lock;        /* of the next */
    struct failure unused_index; /* why the saved index is not in use; it is set at most once */
};

/* One call under way: the task for its work, and the cause if it fails. */
struct call {
    struct task task;
    struct failure failure;
    sufex_task *watcher;
    unsigned told; /* the progress that the watcher knows of */
};

/* SUFEX_CANCELLED if the watcher, which may be NULL, has been cancelled already. */
sufex_status call_start(struct call *call, sufex_task *watcher, unsigned threads);

/* Returns `status`, having kept its cause or told the watcher that the work is done. */
sufex_status call_end(struct call *call, sufex_status status);

/* Copies the caller's options, which may be NULL, to a struct that has `size` bytes in this release
 * and had `first_size` in its first. Fields that the caller's lacks are 0. Fields that this release
 * lacks must be 0. */
sufex_status call_take_options(struct call *call, const void *given, void *options,
                               size_t first_size, size_t size);

#define SIZE_THROUGH(type, member)                                                                 \
    (offsetof(type, member) + sizeof(__typeof__(((type *)0)->member)))

/* files.c */

/* Returns `status`, or SUFEX_IO if the file has been rewritten under the text: any answer is void.
 */
sufex_status call_check_text(struct call *call, const sufex_corpus *corpus, sufex_status status);

/* Indexes all that has no index. */
sufex_status call_index(struct call *call, sufex_corpus *corpus);

#endif
