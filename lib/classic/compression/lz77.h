/* The greedy parse of Ziv and Lempel (1977), with no limit on how far back a copy may start. It is
 * read off the suffix array in O(n), as Kärkkäinen, Kempa and Puglisi (2013) do. */
#ifndef CLASSIC_COMPRESSION_LZ77_H
#define CLASSIC_COMPRESSION_LZ77_H

#include "classic/observer.h"

#define LZ77_NONE UINT32_MAX

/* A copy of `length` letters from `distance` back, which may overlap itself. With a distance of 0,
 * one new letter. */
struct lz77_phrase {
    offset_t distance, length;
    uint8_t letter;
};

/* Of the suffixes that start earlier than a phrase, the nearest on each side of its own in the
 * suffix array. One of them is its best source. */
struct lz77_choice {
    offset_t starts[2]; /* or LZ77_NONE */
    offset_t lengths[2];
};

/* The kinds of step. */
enum {
    LZ77_PARSED,  /* a phrase's number, its position; `state` points to its struct lz77_choice */
    LZ77_DECODED, /* the same, with no `state` */
};

/* `phrases` has room for one a letter. Of two equal sources it takes the later. */
sufex_status lz77_parse(struct bytes text, const offset_t *suffixes, struct lz77_phrase *phrases,
                        size_t *count, const struct observer *observer);

void lz77_decode(const struct lz77_phrase *phrases, size_t count, uint8_t *text,
                 const struct observer *observer);

#endif
