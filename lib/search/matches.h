/* The match set: what every kind of search returns, and all that a screen asks about.
 *
 * It fills in document order. One worker may be in matches_run() while one other thread asks; no
 * question costs more than a bounded look into one region of the document. A match's ordinal
 * counts from 0 and never changes once it has one. */
#ifndef SEARCH_MATCHES_H
#define SEARCH_MATCHES_H

#include "base/failure.h"
#include "base/task.h"

struct matches;

struct match {
    position_t position;
    position_t length;
    bool reverse; /* on the other strand; at one position the forward match comes first */
};

struct matches *matches_retain(struct matches *matches);
void matches_release(struct matches *matches);

/* The bytes that matches_run() has yet to search, up to the document's present length. At 0 the
 * count is final for that length. An exact search of a full index starts at 0. */
position_t matches_pending(const struct matches *matches);

/* Searches what is pending, notifying the task as results come. When the document has grown, or
 * after cancellation, another call goes on from where the last one stopped. */
sufex_status matches_run(struct matches *matches, struct task *task, struct failure *failure);

/* matches_run(), but only until matches_total() is final. */
sufex_status matches_run_total(struct matches *matches, struct task *task, struct failure *failure);

/* Gives the count, and returns whether it is final for the document's present length. A compact
 * index knows it long before the places of many matches have been found. */
bool matches_total(struct matches *matches, uint64_t *total);

/* The first match that starts at or after `position`, if it is near and quick to see, wherever the
 * run has got to. */
bool matches_peek(struct matches *matches, position_t position, struct match *match);

/* The matches whose places have been found so far. */
uint64_t matches_count(struct matches *matches);

/* How many of them start before `position`: so also the ordinal of the next one. */
uint64_t matches_rank(struct matches *matches, position_t position);

/* The match with this ordinal; false if there is none yet. Neighbours of the last are cheapest. */
bool matches_select(struct matches *matches, uint64_t ordinal, struct match *match);

/* Sets covered[i] to 1 for each byte span.start + i that lies in a match, those that start before
 * the span included, and leaves the others alone. For a screenful. It also sees text that the run
 * has not reached, except for a regular expression. */
void matches_cover(struct matches *matches, struct span span, uint8_t *covered);

/* Sets differs[i] to 1 for each byte of the characters where a match with mismatches or edits
 * departs from the pattern, for the matches that touch `span`. */
void matches_differences(struct matches *matches, struct span span, uint8_t *differs);

/* The mismatches or edits of a match, given its text and strand. */
unsigned matches_errors(const struct matches *matches, struct bytes matched, bool reverse);

/* Cuts the first `length` bytes into `count` equal parts and counts the matches in each, as
 * nearly as a scroll bar needs; a part far from any match gets 0. */
void matches_density(struct matches *matches, position_t length, uint64_t *parts, size_t count);

#endif
