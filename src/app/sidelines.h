/* Searches that run beside the live one: the pinned patterns, the hints that -s or -i would find
 * more, and why a pattern has no match. */
#ifndef APP_SIDELINES_H
#define APP_SIDELINES_H

#include "app/isearch.h"
#include "search/pins.h"

enum hint_kind {
    HINT_ANY_SPACE,
    HINT_IGNORE_CASE,
    HINT_KINDS,
};

struct hint {
    struct matches *matches;
    struct job *job;
};

struct sidelines {
    struct pins *pins;
    struct job *pin_job;
    struct hint hints[HINT_KINDS];
    struct job *no_match_job;
    uint64_t edits;  /* the search's, when the hints were last dropped */
    uint64_t resets; /* the search's, when the pins were last made */
    double due;      /* when to look for hints */
};

sufex_status sidelines_open(struct sidelines *sidelines, const struct document *document);

/* Drops the jobs. Free the pins only when those have ended. */
void sidelines_stop(struct sidelines *sidelines);

/* Collects finished work and starts more. Lowers `*deadline` to when it wants to be called again.
 * Fails when a pin cannot be counted; that pin is removed. */
sufex_status sidelines_update(struct sidelines *sidelines, const struct isearch *search,
                              double *deadline, struct failure *failure);

/* What the search would count with that option too, if that is known and is more; otherwise 0. */
uint64_t sidelines_hint(const struct sidelines *sidelines, const struct isearch *search,
                        enum hint_kind kind);

/* Why the search has no match, if it has none and that is known; otherwise "". */
const char *sidelines_no_match(const struct sidelines *sidelines, const struct isearch *search);

#endif
