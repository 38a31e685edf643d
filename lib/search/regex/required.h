/* What the top level of a regular expression shows: above all, the literal text it requires. */
#ifndef SEARCH_REGEX_REQUIRED_H
#define SEARCH_REGEX_REQUIRED_H

#include "base/buffer.h"

/* Sets `required` to the longest string found that every match of a valid PCRE2 expression holds,
 * in some case if `ignore_case`. It is left empty at any syntax that this does not know. */
void regex_required(struct bytes expression, bool ignore_case, struct buffer *required);

/* Whether every match is sure to pass a * or + before it has a choice of alternatives. */
bool regex_repeats_first(struct bytes expression);

#endif
