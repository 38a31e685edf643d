/* A pattern and its options, compiled: the one definition of what matches where. It never changes,
 * so any number of threads may use it. Whether a match starts at a place depends only on the text
 * near it, so any stretch can be scanned by itself. */
#ifndef SEARCH_QUERY_FINDER_H
#define SEARCH_QUERY_FINDER_H

#include "search/query/options.h"
#include "search/scan/literal.h"
#include "text/document.h"

/* An exact pattern is quick up to this length. */
#define QUICK_LITERAL_MAX 256

struct finder {
    const struct document *document;
    enum alphabet alphabet; /* the document's, when this was compiled */
    enum spelling_of_t spelling;
    /* An exact pattern is a literal, unless T must match U, and any other is atoms. With a regex,
     * one of these two is the text that it requires, if any. */
    struct literal literal;
    struct atoms *atoms;
    struct regex *regex;
    bool spans_lines;   /* a match may hold a line break, so it must be kept within its record */
    bool quick;         /* a few kilobytes can be scanned between two keys, whatever they hold */
    bool empty_matches; /* a regex reports those too; the owner may set it before any scan */
};

/* Borrows `text`. Free the finder even after a failure. */
sufex_status finder_compile(struct finder *finder, const struct document *document,
                            struct bytes text, const struct match_options *options,
                            struct failure *failure);
void finder_free(struct finder *finder);

/* Whether the document has since turned out to have other letters: it must be compiled again. */
bool finder_outdated(const struct finder *finder);

static inline bool finder_exact(const struct finder *finder)
{
    return !finder->atoms && !finder->regex;
}

/* The matches that start in `starts`; for a regex, those of the lines that start there. The scope
 * is the whole document. A quick finder fails only by cancellation. */
sufex_status finder_scan(const struct finder *finder, const struct scope *scope, struct span starts,
                         struct sink *sink);

/* What a match that starts at `position` may see of the whole document's scope. */
struct scope finder_scope_at(const struct finder *finder, const struct scope *scope,
                             position_t position);

/* Reports what matches at a place that another engine proposes. A literal's bytes are taken on
 * trust. For a regex it is the required text that is reported. */
void finder_confirm(const struct finder *finder, const struct scope *scope, position_t position,
                    struct sink *sink);

/* The position before which all matches are final, whatever the text from `position` on is. */
position_t finder_settled(const struct finder *finder, const uint8_t *text, position_t position);

#endif
