/* The occurrences of a string in all that some segments cover: those within each segment, and those
 * that cross a border. The text is taken as one string; forest.h adds what records change. */
#ifndef INDEX_OCCURRENCES_H
#define INDEX_OCCURRENCES_H

#include "index/segments.h"

#define OCCURRENCES_BATCH 32

/* Asks each segment for a string. The searches of a batch take turns, so that their cache misses
 * overlap. Set the first two fields. */
struct segment_search {
    const struct segments *segments;
    struct bytes string;

    const struct segment *segment; /* after segment_search_next() */
    struct prefix found;
    size_t next;
    struct range ranges[OCCURRENCES_BATCH];
};

/* Moves to the next segment; false after the last. */
bool segment_search_next(struct segment_search *search);

/* The range of `string` in each segment. */
void occurrences_ranges(const struct segments *segments, struct bytes string, struct range *ranges);

/* Evenly spaced positions; none if `next` is past `last`. */
struct progression {
    position_t next, step, last;
};

/* The occurrences that start in `segment` and end after it. O(m). */
struct progression occurrences_crossing(const struct segments *segments,
                                        const struct segment *segment, struct bytes string);

/* Finds one occurrence of a string that is not empty, if there is any. */
bool occurrences_any(const struct segments *segments, struct bytes string, position_t *start);

/* An occurrence of the longest prefix of `string` that has one. */
struct span occurrences_longest_prefix(const struct segments *segments, struct bytes string);

#endif
