/* What binary search and LCP search share: the sorted list, the state of a search, and one
 * probe. */
#ifndef CLASSIC_SEARCHING_BISECTION_H
#define CLASSIC_SEARCHING_BISECTION_H

#include "classic/observer.h"

/* Sorted words, each of which is a substring of one text. */
struct word_list {
    struct bytes text;
    const offset_t *starts;
    const offset_t *ends; /* NULL for suffixes: `starts` is then a suffix array */
    rank_t count;
};

static inline struct bytes word_at(const struct word_list *list, rank_t rank)
{
    const size_t end = list->ends ? list->ends[rank] : list->text.length;
    return (struct bytes){list->text.data + list->starts[rank], end - list->starts[rank]};
}

/* The words that start with a pattern form a range. A search finds one of its bounds. */
enum bound {
    BOUND_FIRST,
    BOUND_END
};

/* A search in progress. The bound that it looks for is at least open.first and at most open.end. */
struct bisection {
    const struct word_list *list;
    struct bytes pattern;
    enum bound bound;
    struct range open;
    size_t left, right; /* l, r: what the pattern shares with the words just outside `open` */
    uint64_t comparisons;
};

/* The result of comparing the pattern with the word in the middle of the open range. */
struct bisection_probe {
    rank_t rank;
    size_t skipped, shared; /* letters not compared, and letters in common with the pattern */
    bool before;            /* it is before the bound */
};

static inline rank_t range_middle(struct range range)
{
    return range.first + range_size(range) / 2;
}

/* Compares the pattern with the word in the middle, but for the first `skipped` letters. */
static inline struct bisection_probe bisection_compare(struct bisection *search, size_t skipped)
{
    const rank_t rank = range_middle(search->open);
    const struct bytes word = word_at(search->list, rank), pattern = search->pattern;
    size_t shared = skipped;
    for (; shared < MIN(word.length, pattern.length); shared++) {
        search->comparisons++;
        if (word.data[shared] != pattern.data[shared])
            return (struct bisection_probe){rank, skipped, shared,
                                            word.data[shared] < pattern.data[shared]};
    }
    return (struct bisection_probe){rank, skipped, shared,
                                    shared < pattern.length || search->bound == BOUND_END};
}

static inline void bisection_narrow(struct bisection *search, struct bisection_probe probe)
{
    if (probe.before) {
        search->open.first = probe.rank + 1;
        search->left = probe.shared;
    } else {
        search->open.end = probe.rank;
        search->right = probe.shared;
    }
}

/* The kinds of step. In each, `state` points to a struct bisection. The steps of a probe come
 * before the range is narrowed. */
enum bisection_step {
    BISECTION_START,
    BISECTION_COMPARE, /* the fields of the struct bisection_probe */
    BISECTION_DEDUCE,  /* the same, but for `skipped`: the entry of the table that decided */
    BISECTION_FOUND,
};

#endif
