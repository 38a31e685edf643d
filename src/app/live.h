/* The live search: the pattern, its match set, and the current match. */
#ifndef APP_LIVE_H
#define APP_LIVE_H

#include "app/reading.h"
#include "search/searcher.h"

#define NO_MATCH UINT64_MAX

/* A match that may not have been found yet: so many steps from the first at or after a place. */
struct goal {
    bool wanted;
    bool shown; /* the view goes there */
    position_t from;
    int64_t steps;
};

struct live {
    struct reading *reading;
    struct searcher *searcher;
    struct segments *segments; /* those that the searcher has */
    uint64_t resets;
    struct buffer prepared;
    enum alphabet alphabet; /* of the document, as the pattern was prepared for it */
    enum spelling_of_t spelling;
    struct match_options options;
    uint64_t version;    /* rises with each change of pattern, options or segments */
    uint64_t edits;      /* rises with each change of pattern or options */
    double edit_seconds; /* what the engine took for the last edit */

    struct matches *matches; /* NULL for an empty pattern */
    bool outdated;           /* they must be made again */
    struct job *job;
    bool deferred; /* a long scan starts at the next update, once the key has been echoed */
    bool failed;   /* they are of an earlier pattern, or cut short */
    struct failure failure;

    struct goal goal;
    uint64_t current; /* an ordinal, or NO_MATCH */
    struct match match;
    bool stepped; /* it was stepped to, and not reached by a change of pattern */
    bool moved;   /* the view must show the current match; whoever does so clears this */
};

sufex_status live_open(struct live *search, struct reading *reading, struct match_options options);
void live_close(struct live *search);

/* Each of these is one edit of the engine. They return whether the pattern changed. */
bool live_retype(struct live *search, struct bytes typed);
bool live_rearrange(struct live *search, enum rearrangement how, struct span span, position_t to);
bool live_take(struct live *search, struct span span);

void live_set_options(struct live *search, struct match_options options);

/* Makes current, once it is found, the match `steps` from the first at or after `from`. */
void live_seek(struct live *search, position_t from, int64_t steps);

/* Goes on from the current match, or from the one that is being sought. Both ends wrap. */
void live_step(struct live *search, int64_t steps);

/* Brings the match set and the current match up to date, leaving long work to a job. */
void live_update(struct live *search);

/* The count holds for all the text that there is now. */
bool live_caught_up(const struct live *search);

/* Starts a job that runs a match set, and retains it. */
struct job *live_run(struct jobs *jobs, struct matches *matches);

#endif
