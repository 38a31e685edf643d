/* The transform of Burrows and Wheeler (1994), and its inverse, each in O(n). The text ends in a
 * sentinel: a letter smaller than all its others. So its rotations sort as its suffixes do. */
#ifndef CLASSIC_COMPRESSION_BWT_H
#define CLASSIC_COMPRESSION_BWT_H

#include "classic/observer.h"

/* The kinds of step. */
enum {
    BWT_WRITTEN,  /* a row, whose letter of the transform is written; no `state` */
    BWT_COUNTED,  /* from here on, `state` points to a struct bwt_inverse */
    BWT_RESTORED, /* a row, the position of its letter in the text, the row that comes next */
};

struct bwt_inverse {
    rank_t smaller[LETTERS_MAX]; /* how many letters of the text are smaller than each */
    rank_t *above;               /* by row: how often its letter occurs in the rows above it */
};

/* Writes the letter before each suffix, in their order. */
void bwt_transform(struct bytes text, const offset_t *suffixes, uint8_t *transform,
                   const struct observer *observer);

void bwt_count_smaller(struct bytes transform, rank_t smaller[LETTERS_MAX]);

sufex_status bwt_invert(struct bytes transform, uint8_t *text, const struct observer *observer);

#endif
