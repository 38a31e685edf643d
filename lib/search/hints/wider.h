/* Whether a mode that matches more would find a pattern that has no match. */
#ifndef SEARCH_HINTS_WIDER_H
#define SEARCH_HINTS_WIDER_H

#include "search/query/options.h"
#include "text/document.h"

/* Fills the empty `sentence` with what -s, --loose, -E or leaving out -w would find. It scans the
 * document, and says nothing of one that is larger than a book. */
sufex_status wider_hint(const struct document *document, struct bytes pattern,
                        const struct match_options *options, struct task *task,
                        struct buffer *sentence);

#endif
