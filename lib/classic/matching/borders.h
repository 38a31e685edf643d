/* Borders and periods. A border of a word is a shorter word that both starts and ends it; each
 * border of length b gives a period, the word's length less b. */
#ifndef CLASSIC_MATCHING_BORDERS_H
#define CLASSIC_MATCHING_BORDERS_H

#include "classic/matching/matching.h"

/* The kinds of step. In each, `state` points to the table that is being filled. */
enum {
    BORDER_TRIED = MATCHING_KINDS, /* a prefix's length, a border of it, whether that grows */
    BORDER_STRICT,                 /* a prefix's length, its longest border */
    BORDER_TABLE_DONE,
};

/* Sets border[i], for i from 0 to the word's length, to the length of the longest border of the
 * first i letters; border[0] is -1. From 1 on this is the prefix function. Under 2m comparisons. */
void borders_compute(struct bytes word, int32_t *border, const struct observer *observer);

/* Turns that table into one of strict borders: those followed by another letter than the prefix
 * is, or -1 where there is none. The whole word keeps its border. O(m). */
void borders_make_strict(struct bytes word, int32_t *border, const struct observer *observer);

/* Writes the periods of a word of `length` letters in rising order, from its table, and returns
 * how many there are: at most `length`. */
size_t borders_periods(const int32_t *border, size_t length, size_t *periods);

#endif
