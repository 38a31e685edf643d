/* How surprising a text's spelling is when it is read in a single-byte code page. */
#ifndef TEXT_ENCODING_SPELLING_H
#define TEXT_ENCODING_SPELLING_H

#include "base/types.h"

#define CONTEXTS_MAX 2048
#define UNASSIGNED UINT32_C(0xFFFD)

/* The bytes of a text that are not ASCII, each between its neighbours. Each such triple is kept
 * once, so a name that recurs is no more evidence than a name that does not. */
struct contexts {
    size_t count;
    uint8_t triples[CONTEXTS_MAX][3];
};

void contexts_collect(struct contexts *contexts, struct bytes text);

/* The surprise, in bits, if each byte stands for the character in `codes`: that of the letters in
 * the language that suits them best, and that of each character beside its neighbours. */
double spelling_cost(const struct contexts *contexts, const uint32_t codes[static 256]);

#endif
