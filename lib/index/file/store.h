/* The saved index: a document's tables and segments in one file that is mapped, with its decoded
 * text unless the document's file is that text. */
#ifndef INDEX_FILE_STORE_H
#define INDEX_FILE_STORE_H

#include "index/segments.h"
#include "text/image.h"

#define STORE_SUFFIX ".sufex"

struct store;

/* What shows that the document has not changed. A write through a shared mapping need not change
 * its times, so only the contents are sure. */
enum freshness {
    FRESH_BY_STAMP, /* its size, inode and times if they are the same, and else its contents */
    FRESH_BY_CONTENTS,
};

struct open_options {
    const char *path;
    bool optional; /* no file at the path is SUFEX_OK, with `*result` NULL */
    enum freshness freshness;
    struct task *task;
};

/* Offers a saved index to a document that is open but not loaded. If it is fresh, the document has
 * its text, document_load() adds only what has been appended since, and `*result` is set; close it
 * after the document and the last of its segments. A failure says why the index cannot be used, and
 * the document can still be loaded.
 *
 * All that the document is given has been verified. The segments verify what they read. */
sufex_status store_open(struct document *document, const struct open_options *options,
                        struct store **result, struct failure *failure);
void store_close(struct store *store);

/* The store's own reference: retain it to keep it. */
struct segments *store_segments(const struct store *store);

/* Of the file, in bytes. */
uint64_t store_size(const struct store *store);

/* Whether a segment has read a damaged page, or one that the file no longer has. */
bool store_damaged(const struct store *store, struct failure *failure);

/* Reads the whole file against its checksums. SUFEX_INVALID, naming the part, for damage. */
sufex_status store_check(const struct store *store, struct task *task, struct failure *failure);

/* Readies a document that is loaded only to be saved at `path`: text that has to be decoded goes
 * to the disk there and not to memory. It waits a moment if the file has only just been written,
 * so that later changes are sure to show in its times. */
void store_prepare(struct document *document, const char *path);

struct save_options {
    const char *path;
    enum index_kind kind;
    uint64_t memory;     /* 0 for a safe share of what is available */
    bool force;          /* replace a file that is neither an index nor empty */
    size_t first_notice; /* those before it are not saved */
};

/* Whether the index may be written where `options` say. store_save() asks too. */
sufex_status store_may_save(const struct document *document, const struct save_options *options,
                            struct failure *failure);

/* Saves the index of a document loaded with `lines`. It writes `segments` as they are, as far as
 * they have the right kind, and indexes the rest a batch at a time. The old file stays until the
 * new one is whole. */
sufex_status store_save(struct document *document, const struct segments *segments,
                        const struct save_options *options, struct task *task,
                        struct failure *failure);

#endif
