/* The legacy encodings that are guessed, and how plausible a text is in each. */
#ifndef TEXT_ENCODING_CODE_PAGES_H
#define TEXT_ENCODING_CODE_PAGES_H

#include "base/failure.h"

#define WESTERN "WINDOWS-1252"

struct code_page {
    const char *name;
    unsigned rarity;    /* the bits of evidence that it needs over Windows-1252 */
    const char *common; /* a multi-byte encoding's most used characters; otherwise NULL */
};

/* The more usual ones come first. */
extern const struct code_page CODE_PAGES[];
extern const size_t CODE_PAGE_COUNT;

/* Sets `name` to the encoding in which a sample that is not UTF-8 reads best. */
sufex_status code_page_guess(struct bytes sample, char *name, size_t size, struct failure *failure);

#endif
