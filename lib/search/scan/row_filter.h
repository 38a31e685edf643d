/* The vector filter for a pattern with errors, in ASCII text. Where shift-and keeps a bit for each
 * atom and steps through the text, this keeps a bit for each of 64 places and steps through the
 * pattern's first atoms. It may mark too much as possible, never too little; what it marks as
 * certain is not checked again. */
#ifndef SEARCH_SCAN_ROW_FILTER_H
#define SEARCH_SCAN_ROW_FILTER_H

#include "search/scan/probes.h"

/* Of the 64 bytes that are read, only the first ROW_STARTS are judged: the rest is room for the
 * atoms and for added characters. */
#define ROW_STARTS 48
#define ROW_ATOMS_MAX 14
#define ROW_ERRORS_MAX 3

struct atoms;
struct strand;

struct row_filter {
    struct probe atoms[ROW_ATOMS_MAX];
    size_t count; /* 0 if this filter cannot be used */
    unsigned errors;
    bool edits;
    bool decides; /* it knows the whole pattern, and so which starts give way to a neighbour */
};

/* A bit for each start of a chunk. */
struct start_marks {
    uint64_t possible[CHUNK_WORDS];
    uint64_t certain[CHUNK_WORDS]; /* of those, the ones that give way to no other */
};

struct row_filter row_filter_of(const struct atoms *atoms, const struct strand *strand);

/* Sets the bits of `marks` where a match may start, ROW_STARTS at a time from `from`, a multiple of
 * that, until it would read a byte beyond ASCII or beyond the text. Returns where it stopped. */
size_t row_filter_mark(const struct row_filter *filter, struct bytes text, size_t from,
                       struct start_marks *marks);

#endif
