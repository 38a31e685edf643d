/* The owner of a pattern that is being edited over a document. It feeds each edit to a dynamic
 * pattern, and makes match sets. For one thread. */
#ifndef SEARCH_SEARCHER_H
#define SEARCH_SEARCHER_H

#include "base/edit.h"
#include "index/segments.h"
#include "pattern/pattern.h"
#include "search/matches.h"
#include "search/query/options.h"
#include "text/document.h"

struct searcher;

/* The document must outlive the searcher and every match set that it makes. */
sufex_status searcher_create(const struct document *document, struct searcher **searcher);
void searcher_free(struct searcher *searcher);

/* Retains `segments`. New ones make the dynamic pattern search for its text again. */
sufex_status searcher_use(struct searcher *searcher, struct segments *segments);

/* Edits the pattern, which is text as document_prepare() gives it. Removed text keeps its pieces,
 * so that recalled text needs no search; nor does a whole pattern that is taken from the document.
 * The bytes are copied only if a match set still holds them. */
sufex_status searcher_edit(struct searcher *searcher, struct edit edit);

/* The one edit that makes `text` the pattern. */
sufex_status searcher_retype(struct searcher *searcher, struct bytes text);

struct bytes searcher_text(const struct searcher *searcher);

/* The dynamic pattern, to show its pieces; NULL without an index. */
const struct pattern *searcher_engine(const struct searcher *searcher);

/* A match set for the present pattern, which later edits leave alone. It does no work that grows
 * with the document: that is left to matches_run(). SUFEX_INVALID or SUFEX_TOO_LARGE, with the
 * cause, for a pattern or options that cannot be searched for. */
sufex_status searcher_matches(struct searcher *searcher, const struct match_options *options,
                              struct matches **matches, struct failure *failure);

/* The match set of a pattern that will not be edited, yet to be run. */
sufex_status search_begin(const struct document *document, struct segments *segments,
                          struct bytes text, const struct match_options *options,
                          struct matches **matches, struct failure *failure);

/* The complete match set of a pattern that will not be edited. Release it even after a failure. */
sufex_status search_once(const struct document *document, struct segments *segments,
                         struct bytes text, const struct match_options *options, struct task *task,
                         struct matches **matches, struct failure *failure);

/* The same, but complete only as far as matches_total() needs. */
sufex_status search_total(const struct document *document, struct segments *segments,
                          struct bytes text, const struct match_options *options, struct task *task,
                          struct matches **matches, struct failure *failure);

#endif
