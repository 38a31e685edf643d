/* The names of alphabets, and T for U. */
#include "text/alphabet.h"

#include <string.h>

const char *alphabet_name(enum alphabet alphabet)
{
    return alphabet == ALPHABET_DNA       ? "DNA"
           : alphabet == ALPHABET_RNA     ? "RNA"
           : alphabet == ALPHABET_PROTEIN ? "protein"
                                          : "";
}

void respell(uint8_t *letters, size_t length, enum spelling_of_t spelling)
{
    const uint8_t from = spelling == SPELLED_T ? 'U' : 'T', to = spelling == SPELLED_T ? 'T' : 'U';
    if (!length || (spelling != SPELLED_T && spelling != SPELLED_U) ||
        !memchr(letters, from, length))
        return;
    for (size_t at = 0; at < length; at++)
        letters[at] = letters[at] == from ? to : letters[at];
}

bool spelling_differs(struct bytes pattern, enum spelling_of_t spelling)
{
    return pattern.length && ((spelling & SPELLED_T && memchr(pattern.data, 'U', pattern.length)) ||
                              (spelling & SPELLED_U && memchr(pattern.data, 'T', pattern.length)));
}
