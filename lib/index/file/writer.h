/* Lays out the sections of a saved index in a draft, with their checksums and page hashes. */
#ifndef INDEX_FILE_WRITER_H
#define INDEX_FILE_WRITER_H

#include "index/file/atomic_file.h"
#include "index/file/format.h"

/* Starts with a draft that is open. After a failure it does nothing more, and keeps the status. */
struct writer {
    struct draft draft;
    struct task *task;
    struct failure *failure;
    sufex_status status;
    struct buffer sections, segments, hashes;
};

void writer_add_section(struct writer *writer, const char *tag, const void *data, size_t length);

/* Segments come after all other sections, in the order of the text. */
void writer_add_segment(struct writer *writer, const struct segment *segment);

static inline size_t writer_segments(const struct writer *writer)
{
    return writer->segments.length / sizeof(struct saved_segment);
}

/* Adds the lists and the header. The draft is then ready to be committed. */
void writer_finish(struct writer *writer);
void writer_close(struct writer *writer);

#endif
