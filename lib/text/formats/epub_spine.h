/* Which members of an EPUB are its text, and in what order. */
#ifndef TEXT_FORMATS_EPUB_SPINE_H
#define TEXT_FORMATS_EPUB_SPINE_H

#include "text/formats/package.h"

struct epub_spine {
    size_t *members; /* each once, and at least one; the caller frees them */
    size_t count, capacity;
    size_t missing;         /* how many more it names that are not there */
    size_t navigation, ncx; /* the tables of contents, or NO_MEMBER */
};

/* Refuses a book whose text is encrypted. Fonts may be. */
sufex_status epub_spine_read(struct epub_spine *spine, struct package *package,
                             struct failure *failure);

#endif
