/* A search by one of the lessons' matchers, with the same result as any other engine's. */
#ifndef SEARCH_SCAN_TEXTBOOK_H
#define SEARCH_SCAN_TEXTBOOK_H

#include "classic/matching/matchers.h"
#include "search/matches.h"
#include "search/query/options.h"
#include "text/document.h"

/* SUFEX_INVALID, naming the option, for a mode that the matcher lacks. */
sufex_status textbook_check(const struct matcher *matcher, const struct match_options *options,
                            struct failure *failure);

/* As search_once(), for a document that has stopped growing. */
sufex_status textbook_search(const struct matcher *matcher, const struct document *document,
                             struct bytes text, const struct match_options *options,
                             struct task *task, struct matches **matches, struct failure *failure);

#endif
