/* The incremental search: the pattern, its match set, and the current match. Others read its
 * fields, but only the functions here change them. */
#ifndef APP_ISEARCH_H
#define APP_ISEARCH_H

#include "app/folded_index.h"
#include "search/folded_search.h"
#include "search/results/lines.h"
#include "text/preparer.h"

#define NO_MATCH UINT64_MAX

/* How the match set stands to the pattern. */
enum isearch_state {
    ISEARCH_CURRENT,  /* it is this pattern's, though a job may still be filling it */
    ISEARCH_OUTDATED, /* the next update makes it again */
    ISEARCH_DEFERRED, /* its long scan starts at the next update, once the key has been echoed */
    ISEARCH_FAILED,   /* it is an earlier pattern's, or was cut short: see `failure` */
};

/* Why a match is sought, which says how the view goes to it. */
enum goal_reason {
    GOAL_NONE,
    GOAL_UNSHOWN, /* the view stays where it is */
    GOAL_EDIT,    /* the pattern has changed */
    GOAL_STEP,    /* the user has asked for it */
};

/* A match that may not have been found yet: so many steps from the first at or after a place. */
struct goal {
    enum goal_reason reason;
    position_t from;
    int64_t steps;
    bool peeked; /* the text just after `from` has been looked at */
};

/* How often each thing has changed. Whoever keeps a result compares these to know if it holds. */
struct revision {
    uint64_t query;    /* the pattern or the options */
    uint64_t segments; /* for any reason */
    uint64_t damage;   /* the segments, because they gave wrong answers */
    uint64_t text;     /* that the structures describe: the real one, or a folded one */
};

struct isearch {
    struct reading *reading;
    struct preparer preparer;
    struct searcher *searcher; /* owns the pattern */
    struct segments *segments; /* those that the searcher has */
    struct match_options options;
    struct revision revision;
    double edit_seconds; /* what the searcher took for the last edit */

    struct folded_index folded_index;
    struct folded_search folded; /* open while that index is the one for these options */
    bool folded_behind;          /* it has failed to follow an edit */

    enum isearch_state state;
    struct matches *matches; /* NULL for an empty pattern */
    struct job *job;
    struct failure failure;

    struct line_set *within; /* only a match on one of its lines becomes current; or NULL */
    struct goal goal;
    uint64_t current; /* an ordinal, or NO_MATCH */
    struct match match;
};

sufex_status isearch_open(struct isearch *search, struct reading *reading,
                          struct match_options options);
void isearch_close(struct isearch *search);

/* Follows an edit, which may be empty, that has made the prompt's text `typed`. Returns whether
 * that changed the pattern. The document's alphabet may change it too, which keeps the current
 * match. */
bool isearch_edit(struct isearch *search, struct bytes typed, struct edit edit);

/* The pattern may change with them, at the next isearch_edit(). */
void isearch_set_options(struct isearch *search, struct match_options options);

/* Makes current, once it is found, the match `steps` from the first at or after `from`. */
void isearch_seek(struct isearch *search, position_t from, int64_t steps);

/* Goes on from the current match, or from the one that is being sought. Both ends wrap. */
void isearch_step(struct isearch *search, int64_t steps);

/* Retains `lines`, which may be NULL, as `within`. A current match on another line gives way to
 * the next. */
void isearch_confine(struct isearch *search, struct line_set *lines);

/* The view is not to go to the match that is being sought. */
void isearch_keep_view(struct isearch *search);

/* Brings the match set and the current match up to date, leaving long work to a job. If that has
 * found the match that was sought, returns why it was. */
enum goal_reason isearch_update(struct isearch *search);

/* The count holds for all the text that there is now. */
bool isearch_caught_up(const struct isearch *search);

static inline bool isearch_failed(const struct isearch *search)
{
    return search->state == ISEARCH_FAILED;
}

/* As document_prepare() gives it. Valid until the next edit. */
static inline struct bytes isearch_pattern(const struct isearch *search)
{
    return searcher_text(search->searcher);
}

static inline enum folding isearch_folding(const struct isearch *search)
{
    return folding_for(search->reading->document, match_folding(&search->options));
}

/* Starts a job that runs a match set, and retains it. */
struct job *isearch_run(struct jobs *jobs, struct matches *matches);

#endif
