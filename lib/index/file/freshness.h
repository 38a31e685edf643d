/* Whether the files of a document are still those that an index was made from. */
#ifndef INDEX_FILE_FRESHNESS_H
#define INDEX_FILE_FRESHNESS_H

#include "index/file/format.h"
#include "index/file/store.h"

/* Waits a moment if a file has only just been written, so that any later change is sure to show in
 * its times. */
void freshness_settle(const struct document *document);

/* Describes each file of a loaded document, provided that it still holds what was read. */
sufex_status freshness_describe(const struct document *document, const struct document_image *image,
                                struct saved_source *sources, struct task *task,
                                struct failure *failure);

/* Compares the files of a document that is not loaded with `count` descriptions. On success the
 * last file is open as `*last`, and the image has its status and the time. */
sufex_status freshness_check(const struct document *document, const struct saved_source *sources,
                             size_t count, const struct open_options *options,
                             struct document_image *image, int *last, struct failure *failure);

#endif
