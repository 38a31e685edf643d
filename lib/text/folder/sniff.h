/* Tells from its first bytes whether a file has text to read. */
#ifndef TEXT_FOLDER_SNIFF_H
#define TEXT_FOLDER_SNIFF_H

#include "base/task.h"

enum content {
    CONTENT_TEXT, /* also a book or an office file, and one that cannot be read: the reader says why
                   */
    CONTENT_BINARY,
    CONTENT_ARCHIVE,
};

/* A compressed file is what it holds. */
sufex_status sniff_file(const char *path, struct task *task, enum content *content);

#endif
