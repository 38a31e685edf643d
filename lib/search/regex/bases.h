/* Regular expressions over nucleotides, where T and U are one base. */
#ifndef SEARCH_REGEX_BASES_H
#define SEARCH_REGEX_BASES_H

#include "base/buffer.h"
#include "text/alphabet.h"

/* Appends a valid expression with each T or U that it would match or exclude, alone or in a class,
 * made to stand for the letters of `spelling`. Names, options and escapes stay as they are. */
sufex_status regex_respell(struct bytes expression, enum spelling_of_t spelling,
                           struct buffer *respelled);

#endif
