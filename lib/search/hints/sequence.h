/* Why a pattern may have no match in sequences, though the user expects one. */
#ifndef SEARCH_HINTS_SEQUENCE_H
#define SEARCH_HINTS_SEQUENCE_H

#include "search/query/options.h"
#include "text/document.h"

/* For a pattern without matches, as typed or as prepared: sets `hint` to a sentence if it is in a
 * header, or has codes that only --wildcard reads, and otherwise empties it. The sentence starts in
 * lower case, has no full stop, and may hold a record's name, which is the user's text.
 * O(1) unless the document is sequences, and then O(headers). */
sufex_status sequence_hint(const struct document *document, struct bytes pattern,
                           const struct match_options *options, const char *wildcard_name,
                           struct task *task, struct buffer *hint);

/* Appends to `hint` the part of that about codes. O(pattern). */
void sequence_code_hint(const struct document *document, struct bytes pattern,
                        const struct match_options *options, const char *wildcard_name,
                        struct buffer *hint);

#endif
