/* The sorted list that both searches are shown on: the text's suffixes or, if it has a comma, its
 * words. */
#ifndef LESSONS_SEARCHING_SORTED_LIST_H
#define LESSONS_SEARCHING_SORTED_LIST_H

#include "classic/searching/lcp_search.h"
#include "lessons/sorting/chapter.h"

struct sorted_list {
    struct slide *slide;
    struct word_list list;
    offset_t starts[SUFFIXES_MAX], ends[SUFFIXES_MAX], lcp[SUFFIXES_MAX];
    const struct lcp_pair *pairs; /* to show beside the words, or NULL */
    rank_t first;                 /* what the first search found */
};

sufex_status sorted_list_open(struct sorted_list *sorted, struct slide *slide);

/* The probe that a step reports. */
struct bisection_probe probe_of(const struct step *step);

/* Draws a step of a search, and says what happened unless that was a deduction. */
void sorted_list_show(const struct sorted_list *sorted, const struct step *step);

/* ", so go on after rank 4." */
void sorted_list_say_side(const struct sorted_list *sorted, struct bisection_probe probe);

#endif
