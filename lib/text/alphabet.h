/* What the letters of a document stand for. */
#ifndef TEXT_ALPHABET_H
#define TEXT_ALPHABET_H

#include "base/types.h"

enum alphabet {
    ALPHABET_TEXT,
    ALPHABET_DNA,
    ALPHABET_RNA,
    ALPHABET_PROTEIN,
    ALPHABET_MIXED, /* files of protein and files of nucleotides */
};

/* How nucleotides spell the base that pairs with A. The values are bits. */
enum spelling_of_t {
    SPELLED_NEVER = 0, /* not nucleotides: T and U are different letters */
    SPELLED_T = 1,     /* also while neither has come */
    SPELLED_U = 2,
    SPELLED_BOTH = SPELLED_T | SPELLED_U,
};

/* "DNA", "RNA" or "protein"; empty for the others. */
const char *alphabet_name(enum alphabet alphabet);

/* Writes each T and U as `spelling` does, if that is one way. */
void respell(uint8_t *letters, size_t length, enum spelling_of_t spelling);

/* Whether `pattern` has a T or a U that a text of this spelling may hold as the other letter. */
bool spelling_differs(struct bytes pattern, enum spelling_of_t spelling);

#endif
