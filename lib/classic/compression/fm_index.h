/* The FM-index (Ferragina and Manzini, 2000), with its tables written out in full. This is the
 * textbook form of what lib/index/compact packs into bits. */
#ifndef CLASSIC_COMPRESSION_FM_INDEX_H
#define CLASSIC_COMPRESSION_FM_INDEX_H

#include "classic/compression/bwt.h"
#include "classic/scratch.h"

#define FM_NOT_SAMPLED UINT32_MAX

struct fm_index {
    struct bytes transform;
    size_t alphabet;
    rank_t smaller[LETTERS_MAX];
    rank_t *counts;    /* see fm_occurrences() */
    offset_t *samples; /* by row: where its suffix starts, or FM_NOT_SAMPLED */
    struct scratch memory;
};

/* The kinds of step. In each, `state` points to the struct fm_index. */
enum {
    FM_NARROWED, /* a place in the pattern; the first and end rows that start with it from there */
    FM_WALKED,   /* a row without a sample, the row of the suffix before it, the steps so far */
    FM_LOCATED,  /* a row with a sample, the steps that led there */
};

/* The text ends in a sentinel, and its letters are below `alphabet`. The positions that are
 * multiples of `spacing` are sampled. Free the index even after a failure. */
sufex_status fm_index_create(struct fm_index *index, struct bytes text, const offset_t *suffixes,
                             size_t alphabet, offset_t spacing);
void fm_index_free(struct fm_index *index);

/* How often `letter` occurs in the transform above `row`, which may be its length. */
static inline rank_t fm_occurrences(const struct fm_index *index, uint8_t letter, rank_t row)
{
    return index->counts[row * index->alphabet + letter];
}

/* The rows that start with `pattern`, which has no sentinel. O(m). */
struct range fm_search(const struct fm_index *index, struct bytes pattern,
                       const struct observer *observer);

/* Where the suffix of a row starts. O(spacing). */
offset_t fm_locate(const struct fm_index *index, rank_t row, const struct observer *observer);

#endif
