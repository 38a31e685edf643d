/* One pass over many files that keeps none of their text. Each thread reads a few files at a time
 * into a document of its own, which stays in the processor's cache. */
#ifndef TEXT_SOURCE_BATCHES_H
#define TEXT_SOURCE_BATCHES_H

#include "text/document.h"

/* Less than this is not worth it, and is loaded whole. */
#define BATCHED_BYTES_MIN ((uint64_t)32 << 20)

/* Called on any thread, with a task for that one. What it appends to `output` is kept. */
typedef sufex_status batch_body(void *context, const struct document *batch, struct task *task,
                                struct buffer *output);

/* In place of document_load(), for a document opened with `in_batches`. Gives each batch to `body`,
 * and appends their outputs in the order of the files. The document stays empty.
 *
 * Where batches could not stand for the whole, it gives up and sets `*done` to false: for a pipe, a
 * sequence, a very large file, and any failure of a batch. The document is then as it was, fully
 * listed, and loading it meets that failure again. Only listing can make this fail. */
sufex_status batches_read(struct document *document, struct task *task, batch_body *body,
                          void *context, struct buffer *output, bool *done,
                          struct failure *failure);

#endif
