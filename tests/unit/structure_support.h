/* Small indexed documents, and all their substrings by brute force. */
#ifndef UNIT_STRUCTURE_SUPPORT_H
#define UNIT_STRUCTURE_SUPPORT_H

#include "index/segments.h"
#include "support/harness.h"
#include "support/oracle.h"
#include "text/document.h"

/* A sample has at most this many bytes, so that a set of positions is one word. */
#define SAMPLE_MAX 62

struct sample {
    struct document *document;
    struct segments *segments;
    struct bytes text;
};

/* Each text is a file. The segments have `segment` bytes, or with 0 there is one. */
struct sample sample_of(const struct bytes *texts, size_t count, offset_t segment);
struct sample sample_compact(const struct bytes *texts, size_t count, offset_t segment);
struct sample sample_of_string(const char *text, offset_t segment);

/* One to four records over a few letters, which may be line breaks or take several bytes; now and
 * then FASTA. With `split`, the segments are mostly tiny. */
struct sample sample_random(uint64_t *seed, bool split);
void sample_free(struct sample *sample);

/* A string of whole characters that lies inside a record. */
struct substring {
    struct bytes string; /* its first occurrence */
    uint64_t ends;       /* bit p: an occurrence ends at position p */
    uint64_t count;
    size_t followers, leaders; /* the different characters after it, and before it */
    bool terminal, initial;    /* it ends a record; it starts one */
};

/* Each distinct one once, the empty string first. */
struct substrings {
    struct substring items[SAMPLE_MAX * (SAMPLE_MAX + 1) / 2 + 1];
    size_t count;
};

void list_substrings(const struct sample *sample, struct substrings *all);

/* NULL if it does not occur. */
struct substring *find_substring(struct substrings *all, struct bytes string);

#endif
