/* What repeats in one segment and what does not, from one traversal of its suffix array. No string
 * leaves its record. Lengths are in bytes, and spans are of the document. */
#ifndef ANALYSIS_REPEATS_H
#define ANALYSIS_REPEATS_H

#include "index/segments.h"
#include "text/document.h"

/* A maximal repeat: one more letter, on either side, would lose an occurrence. */
struct repeat {
    struct span span; /* its first occurrence */
    uint64_t count;
};

/* The best `top` maximal repeats that occur often enough and are long enough. */
struct repeat_list {
    uint32_t min_count, min_length, top;
    bool by_count; /* the most frequent first, not the longest; the other breaks ties */

    struct repeat *items;
    size_t count;
    uint64_t total; /* that qualify, listed or not */
};

struct survey {
    /* What is asked for. */
    bool characters;           /* if the text is valid UTF-8, strings are of whole characters */
    position_t split;          /* where a second text starts, to find `common`; or 0 */
    struct repeat_list *lists; /* the caller's; their items are the survey's */
    size_t list_count;
    bool mirrored;  /* it is a strands_document(): list one strand of each repeat */
    bool outermost; /* leave out repeats that lie only inside others of the first list */

    /* What was found; a span is empty if there is no such string. */
    uint64_t distinct; /* substrings that are not empty, always of bytes */
    struct span longest_repeat, shortest_unique;
    struct span common[2]; /* the longest string on both sides of `split`, first on each */
};

/* `segment` is NULL for an empty text. Beyond the lists it takes 28 bytes for each level of the
 * suffix tree, and for `outermost` a second traversal and up to 8 bytes a byte. Free the survey
 * whatever this returns. */
sufex_status survey_run(struct survey *survey, const struct document *document,
                        const struct segment *segment, struct task *task);
void survey_free(struct survey *survey);

/* Where the file after the first starts; 0 if there is none. */
position_t survey_second_file(const struct document *document);

#endif
