/* Why a pattern may have no match though the user has reason to expect one. */
#ifndef SEARCH_HINTS_NO_MATCH_H
#define SEARCH_HINTS_NO_MATCH_H

#include "search/query/options.h"
#include "text/document.h"

/* For a prepared pattern that has no match: fills the empty `sentence` if a cause is known. That
 * may hold users' text. It may read the whole document. `wildcard_name` is the option or key
 * by which the user turns wildcards on. */
sufex_status no_match_hint(const struct document *document, struct bytes pattern,
                           const struct match_options *options, const char *wildcard_name,
                           struct task *task, struct buffer *sentence);

#endif
