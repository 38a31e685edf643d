/* An EPUB's table of contents: the navigation document of EPUB 3, or the NCX of EPUB 2. */
#ifndef TEXT_FORMATS_EPUB_CONTENTS_H
#define TEXT_FORMATS_EPUB_CONTENTS_H

#include "text/formats/package.h"

struct epub_chapter {
    size_t member;
    size_t depth, order; /* in the table */
    char *anchor;        /* "" for the start of the member */
    char *title;
};

/* Starts as {0}. Of the entries that lead into one member, only the outermost are kept: the others
 * are their sections. */
struct epub_contents {
    struct epub_chapter *chapters; /* by member and anchor */
    size_t count, capacity;
};

/* A table that is not well-formed gives the entries that come before the error. */
sufex_status epub_contents_read(struct epub_contents *contents, struct package *package,
                                size_t table, struct failure *failure);
void epub_contents_free(struct epub_contents *contents);

/* The title of the chapter that starts at an anchor, or NULL. With NULL for the anchor, that of any
 * chapter in the member. */
const char *epub_contents_title(const struct epub_contents *contents, size_t member,
                                const char *anchor);

#endif
