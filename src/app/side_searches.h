/* Searches that run beside the incremental search: the pinned patterns, the hints that -s or -i
 * would find more, and why a pattern has no match. */
#ifndef APP_SIDE_SEARCHES_H
#define APP_SIDE_SEARCHES_H

#include "app/isearch.h"
#include "search/results/pins.h"

enum hint_kind {
    HINT_ANY_SPACE,
    HINT_IGNORE_CASE,
    HINT_LOOSE,
    HINT_KINDS,
};

struct hint {
    struct matches *matches;
    struct job *job;
};

struct side_searches {
    struct pins *pins;
    struct job *pin_job;
    struct hint hints[HINT_KINDS];
    struct job *no_match_job;
    uint64_t edits;  /* the search's, when the hints were last dropped */
    uint64_t resets; /* the search's, when the pins were last made */
    double due;      /* when to look for hints */
};

sufex_status side_searches_open(struct side_searches *side_searches,
                                const struct document *document);

/* Drops the jobs. Free the pins only when those have ended. */
void side_searches_stop(struct side_searches *side_searches);

/* Collects finished work and starts more. Lowers `*deadline` to when it wants to be called again.
 * Fails when a pin cannot be counted; that pin is removed. */
sufex_status side_searches_update(struct side_searches *side_searches, const struct isearch *search,
                                  double *deadline, struct failure *failure);

/* What the search would count with that option too, if that is known and is more; otherwise 0. */
uint64_t side_searches_hint(const struct side_searches *side_searches, const struct isearch *search,
                            enum hint_kind kind);

/* Why the search has no match, if it has none and that is known; otherwise "". */
const char *side_searches_no_match(const struct side_searches *side_searches,
                                   const struct isearch *search);

#endif
