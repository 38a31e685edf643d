/* Whether a pattern is missed only because of the tags and entities of a web page. */
#ifndef SEARCH_HINTS_HTML_H
#define SEARCH_HINTS_HTML_H

#include "search/query/options.h"
#include "text/document.h"

/* Pages are sought among so many first records. */
#define HTML_HINT_RECORDS_MAX 2000

bool html_hint_has_pages(const struct document *document);

/* For a prepared pattern that has no match: fills the empty `sentence` if the visible text of the
 * document's pages has it. Of very many pages, only the first are tried. */
sufex_status html_hint(const struct document *document, struct bytes pattern,
                       const struct match_options *options, struct task *task,
                       struct buffer *sentence);

#endif
