/* The sorted list that both searches are shown on: the text's suffixes or, if it has a comma, its
 * words. */
#ifndef LESSONS_SEARCHING_SHELF_H
#define LESSONS_SEARCHING_SHELF_H

#include "classic/searching/lcp_search.h"
#include "lessons/sorting/chapter.h"

struct shelf {
    struct stage *stage;
    struct word_list list;
    offset_t starts[SUFFIXES_MAX], ends[SUFFIXES_MAX], lcp[SUFFIXES_MAX];
    const struct lcp_pair *pairs; /* to show beside the words, or NULL */
    rank_t first;                 /* what the first search found */
};

sufex_status shelf_open(struct shelf *shelf, struct stage *stage);

/* The probe that a step reports. */
struct probe probe_of(const struct step *step);

/* Draws a step of a search, and says what happened unless that was a deduction. */
void shelf_show(const struct shelf *shelf, const struct step *step);

/* ", so go on after rank 4." */
void shelf_say_side(const struct shelf *shelf, struct probe probe);

#endif
