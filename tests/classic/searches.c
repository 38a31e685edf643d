/* Binary search and LCP search, on suffix arrays and on lists of words. */
#include <string.h>

#include "classic/plain.h"
#include "classic/searching/binary_search.h"
#include "classic/searching/lcp_search.h"

#define MOST 120

static void note_comparisons(void *context, const struct step *step)
{
    *(uint64_t *)context = ((const struct bisection *)step->state)->comparisons;
}

static struct range expect_found(const struct word_list *list, struct bytes pattern)
{
    offset_t lcp[MOST] = {0};
    struct lcp_pair pairs[MOST];
    struct range wanted = {0, 0};
    for (rank_t rank = 0; rank < list->count; rank++) {
        const struct bytes word = word_at(list, rank);
        const int order =
            plain_compare((struct bytes){word.data, MIN(word.length, pattern.length)}, pattern);
        wanted.first += order < 0;
        wanted.end += order <= 0;
        lcp[rank] = rank ? (offset_t)plain_shared(word_at(list, rank - 1), word) : 0;
    }
    lcp_search_prepare(lcp, list->count, pairs);
    unsigned halvings = 0;
    while (1U << halvings < list->count + 1)
        halvings++;
    for (enum bound bound = BOUND_FIRST; bound <= BOUND_END; bound++) {
        const rank_t rank = bound == BOUND_FIRST ? wanted.first : wanted.end;
        uint64_t plain, skipping, clever;
        EXPECT_EQUAL(binary_search(list, pattern, bound, false,
                                   &(struct observer){note_comparisons, &plain}),
                     rank);
        EXPECT_EQUAL(binary_search(list, pattern, bound, true,
                                   &(struct observer){note_comparisons, &skipping}),
                     rank);
        EXPECT_EQUAL(
            lcp_search(list, pairs, pattern, bound, &(struct observer){note_comparisons, &clever}),
            rank);
        EXPECT(skipping <= plain && plain <= pattern.length * halvings, "binary search's bound");
        EXPECT(clever <= pattern.length + halvings, "LCP search's bound");
    }
    return wanted;
}

TEST(ranges_of_the_thesis_come_out)
{
    const struct bytes text = bytes_of("abacabababaaca");
    offset_t suffixes[MOST];
    plain_suffixes(text, suffixes);
    const struct word_list list = {text, suffixes, NULL, (rank_t)text.length};
    const char *const patterns[] = {"aba", "ba", "ababa"};
    const struct range ranges[] = {{2, 6}, {8, 12}, {3, 5}};
    for (size_t i = 0; i < COUNT_OF(patterns); i++) {
        const struct range got = expect_found(&list, bytes_of(patterns[i]));
        EXPECT_EQUAL(got.first, ranges[i].first);
        EXPECT_EQUAL(got.end, ranges[i].end);
    }
}

TEST(searches_find_the_range_within_their_bounds)
{
    uint8_t room[MOST], pattern[MOST];
    offset_t starts[MOST], ends[MOST];
    uint64_t seed = 5;
    for (unsigned turn = 0; turn < 4000; turn++) {
        const struct bytes text = seeded_text(room, MOST, turn);
        plain_suffixes(text, starts);
        const size_t start = random_below(&seed, text.length + 1);
        const size_t length = random_below(&seed, MIN(text.length - start, 1 + turn % 40) + 1);
        memcpy(pattern, room + start, length);
        if (length > 0 && turn % 3 == 0)
            pattern[random_below(&seed, length)] ^= 3;
        struct word_list list = {text, starts, NULL, (rank_t)text.length};
        expect_found(&list, (struct bytes){pattern, length});

        /* Suffixes cut to one length are a sorted list with repeats. */
        for (rank_t rank = 0; rank < list.count; rank++)
            ends[rank] = (offset_t)MIN(starts[rank] + 1 + turn % 9, text.length);
        list.ends = ends;
        expect_found(&list, (struct bytes){pattern, length});
    }
}
