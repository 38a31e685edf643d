/* The fast path for many files: those that decoding would not change are read on every core,
 * straight into their places in the text. */
#ifndef TEXT_SOURCE_PLAIN_FILES_H
#define TEXT_SOURCE_PLAIN_FILES_H

#include "text/decode/scan.h"
#include "text/internal.h"

/* Reads files from `first` on and before `end`: about `budget` bytes, or one
 * file. They go after the used text, with a byte between two, and the text's length stays. Returns
 * how many of them in a row are UTF-8 text that needs no decoding and has its listed size. Whatever
 * goes wrong with a file only ends the run, and is met again when it is read the usual way. */
size_t plain_files_read(struct document *document, size_t first, size_t end, uint64_t budget,
                        struct stable_codes *stable, struct task *task);

#endif
