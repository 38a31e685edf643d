/* The dynamic pattern (Monteiro, chapter 5): a string kept as its occurrence partition, so that an
 * edit anywhere in it costs O(log n) and the count is always at hand. Positions are bytes.
 * An edit that fails leaves the pattern as it was: SUFEX_INVALID for a place outside the pattern,
 * SUFEX_TOO_LARGE past PATTERN_LENGTH_MAX. */
#ifndef PATTERN_PATTERN_H
#define PATTERN_PATTERN_H

#include "index/full/full.h"
#include "index/segments.h"

#define PATTERN_LENGTH_MAX ((position_t)1 << 48)
#define PATTERN_UNDO_DEPTH 1023

struct pattern;

/* An empty pattern over `index`, which must outlive it. */
sufex_status pattern_create(const struct full_index *index, struct pattern **pattern);

/* The same over all that some segments cover. Unless they are one suffix array, it has no ranges.
 */
sufex_status pattern_create_over(const struct segments *segments, struct pattern **pattern);
void pattern_free(struct pattern *pattern);

/* Replaces `length` bytes at `position` by `text`, as one edit: so also insert, delete and set.
 * O(log n), and the search for `text`. */
sufex_status pattern_replace(struct pattern *pattern, position_t position, position_t length,
                             struct bytes text);

#define PATTERN_KEPT_MAX 32
#define PATTERN_PARTS_MAX 9

/* Keeps the pieces of the pattern as it is now under `number`, in place of those kept there. O(1).
 */
void pattern_keep(struct pattern *pattern, size_t number);

enum {
    PART_PRESENT = PATTERN_KEPT_MAX, /* the pattern before this edit */
    PART_NEW,                        /* none: the text is searched for */
};

/* Text to insert, and a pattern that holds it at `start`. */
struct pattern_part {
    size_t kept; /* its number, or one of the above */
    position_t start;
    struct bytes text;
};

/* pattern_replace() by up to PATTERN_PARTS_MAX parts. Each costs O(log n) and no search, and its
 * text is not read, unless it is new or nothing has been kept under its number. */
sufex_status pattern_splice(struct pattern *pattern, position_t position, position_t length,
                            const struct pattern_part *parts, size_t count);

/* How new text is searched for. Counts never depend on it; the pieces may. */
enum pattern_search {
    SEARCH_AUTO,        /* the default: whichever of the others is quickest for the text at hand */
    SEARCH_BY_HALVING,  /* binary search with the LCP: O(m + pieces · log n) */
    SEARCH_BY_BLOCKS,   /* pattern compression: O(m + m / log_σ m · log n) */
    SEARCH_BY_CHILDREN, /* child ranges: O(m log σ), after O(n) that is spent in this call */
};

sufex_status pattern_choose_search(struct pattern *pattern, enum pattern_search search);

/* Makes a span of the index's text the pattern, without reading it. */
sufex_status pattern_set_span(struct pattern *pattern, position_t start, offset_t length);

/* `to` counts in the pattern with the piece taken out. */
sufex_status pattern_move(struct pattern *pattern, position_t position, position_t length,
                          position_t to);

/* `to` counts in the pattern as it was. */
sufex_status pattern_copy(struct pattern *pattern, position_t position, position_t length,
                          position_t to);

/* The first reversal searches for the pattern's mirror image, which later edits keep up. */
sufex_status pattern_reverse(struct pattern *pattern, position_t position, position_t length);
sufex_status pattern_repeat(struct pattern *pattern, uint64_t times);

/* Takes back one of the last PATTERN_UNDO_DEPTH edits; SUFEX_INVALID when none is left. */
sufex_status pattern_undo(struct pattern *pattern);

position_t pattern_length(const struct pattern *pattern);

/* The suffix range of the whole pattern: empty if it does not occur or is itself empty. O(1). */
struct range pattern_range(const struct pattern *pattern);

/* One part of the occurrence partition. */
struct piece {
    position_t number; /* among the pieces, from 0 */
    struct span span;  /* in the pattern */
    struct range range;
    bool occurs;      /* or else it is one byte that the text lacks */
    position_t start; /* of one occurrence in the text */
};

uint64_t pattern_piece_count(const struct pattern *pattern);

/* The piece that holds `position`, which is below the length. O(log pieces). */
struct piece pattern_piece_at(const struct pattern *pattern, position_t position);

/* What the last edit took: parts cut out of pieces, concatenations tried, and prefixes searched
 * for. */
struct pattern_work {
    uint64_t splits, concatenations, searches;
    position_t reused; /* the bytes that pattern_splice() put in without a search */
};

struct pattern_work pattern_last_work(const struct pattern *pattern);

#endif
