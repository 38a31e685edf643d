/* The textbook suffix sorters, Kasai's algorithm, and DC3 on a trie. */
#include <divsufsort.h>
#include <stdlib.h>
#include <string.h>

#include "classic/plain.h"
#include "classic/sorting/kasai.h"
#include "classic/sorting/sorters.h"
#include "classic/sorting/trie_dc3.h"
#include "support/starve.h"

#define SMALL 200
#define LARGE 60000

static void expect_sorted(struct bytes text, const offset_t *wanted)
{
    static offset_t got[LARGE];
    const struct sorter *sorter;
    for (size_t number = 0; (sorter = sorter_at(number)); number++) {
        memset(got, 0xAB, text.length * sizeof *got);
        EXPECT(sorter->sort(text, got, NULL, NULL) == SUFEX_OK &&
                   memcmp(got, wanted, text.length * sizeof *got) == 0,
               "%s on %.*s", sorter->name, (int)MIN(text.length, SMALL), text.data);
    }
}

TEST(worked_examples_come_out)
{
    static const struct {
        const char *text;
        offset_t suffixes[14], lcp[14];
    } EXAMPLES[] = {
        {"bccaababa$", {9, 8, 3, 6, 4, 7, 5, 0, 2, 1}, {0, 0, 1, 1, 3, 0, 2, 1, 0, 1}},
        {"mississippi", {10, 7, 4, 1, 0, 9, 8, 6, 3, 5, 2}, {0, 1, 1, 4, 0, 0, 1, 0, 2, 1, 3}},
        {"aabaabaabba", {10, 0, 3, 6, 1, 4, 7, 9, 2, 5, 8}, {0, 1, 6, 3, 1, 5, 2, 0, 2, 4, 1}},
        {"abacabababaaca",
         {13, 10, 8, 6, 4, 0, 11, 2, 9, 7, 5, 1, 12, 3},
         {0, 1, 1, 3, 5, 3, 1, 3, 0, 2, 4, 2, 0, 2}},
        {"baabac", {1, 2, 4, 0, 3, 5}, {0, 1, 1, 0, 2, 0}},
        {"bbaabac", {2, 3, 5, 1, 4, 0, 6}, {0, 1, 1, 0, 2, 1, 0}},
    };
    for (size_t i = 0; i < COUNT_OF(EXAMPLES); i++) {
        const struct bytes text = bytes_of(EXAMPLES[i].text);
        offset_t lcp[14] = {0};
        expect_sorted(text, EXAMPLES[i].suffixes);
        EXPECT_OK(kasai_lcp(text, EXAMPLES[i].suffixes, lcp, NULL, NULL));
        ck_assert_mem_eq(lcp, EXAMPLES[i].lcp, sizeof lcp);
    }
}

TEST(sorters_agree_with_brute_force)
{
    uint8_t room[SMALL];
    offset_t wanted[SMALL];
    for (unsigned turn = 0; turn < 3000; turn++) {
        const struct bytes text = seeded_text(room, turn < 1500 ? 12 : SMALL, turn);
        plain_suffixes(text, wanted);
        expect_sorted(text, wanted);
    }
}

TEST(sorters_agree_with_divsufsort)
{
    static uint8_t text[LARGE];
    static saidx_t wanted[LARGE];
    uint64_t seed = 7;
    for (enum text_kind kind = 0; kind < TEXT_KINDS; kind++) {
        make_text(text, LARGE, kind, &seed);
        ck_assert_int_eq(divsufsort(text, wanted, LARGE), 0);
        expect_sorted((struct bytes){text, LARGE}, (const offset_t *)wanted);
    }
}

TEST(sorters_are_found_by_name_and_refuse_too_much)
{
    const struct sorter *sorter;
    struct failure failure;
    EXPECT_EQUAL(sorter_find("quick", &sorter, &failure), SUFEX_INVALID);
    ck_assert_ptr_nonnull(strstr(failure.cause, "manber-myers, dc3, sa-is, tree-order"));
    EXPECT_OK(sorter_find("dc3", &sorter, &failure));
    EXPECT_EQUAL(
        sorter_run(sorter, (struct bytes){NULL, SORTER_TEXT_MAX + 1}, NULL, NULL, &failure),
        SUFEX_TOO_LARGE);
    ck_assert_str_eq(failure.cause, "dc3 sorts at most 1073741824 bytes");
}

static void note_comparisons(void *context, const struct step *step)
{
    *(uint64_t *)context = ((const struct kasai *)step->state)->comparisons;
}

TEST(kasai_is_right_in_under_2n_comparisons)
{
    uint8_t room[SMALL];
    offset_t suffixes[SMALL], lcp[SMALL];
    for (unsigned turn = 0; turn < 1000; turn++) {
        const struct bytes text = seeded_text(room, SMALL, turn);
        uint64_t comparisons = 0;
        plain_suffixes(text, suffixes);
        EXPECT_OK(kasai_lcp(text, suffixes, lcp, &(struct observer){note_comparisons, &comparisons},
                            NULL));
        for (rank_t rank = 0; rank < text.length; rank++)
            EXPECT_EQUAL(lcp[rank], rank ? plain_shared(suffix_of(text, suffixes[rank - 1]),
                                                        suffix_of(text, suffixes[rank]))
                                         : 0);
        EXPECT(comparisons < MAX(2 * text.length, 1), "round %u", turn);
    }
}

#define NODES 400

struct seeded_trie {
    uint32_t parent[NODES], letter[NODES];
    struct trie trie;
};

/* From one long path to a bush. Two children may have the same letter. */
static void seed_trie(struct seeded_trie *made, unsigned turn)
{
    uint64_t seed = turn + 1;
    const uint32_t letters = 1 + turn % 3, reluctance = 2 + turn % 37;
    made->trie = (struct trie){1 + (uint32_t)random_below(&seed, turn % 2 ? NODES : 12),
                               made->parent, made->letter, letters + 1};
    made->parent[0] = made->letter[0] = 0;
    for (uint32_t node = 1; node < made->trie.count; node++) {
        uint32_t parent = node - 1;
        for (uint64_t up = random_below(&seed, reluctance) ? 0 : random_below(&seed, 9); up > 0;
             up--)
            parent = made->parent[parent];
        made->parent[node] = parent;
        made->letter[node] = 1 + (uint32_t)random_below(&seed, letters);
    }
}

static void expect_trie_sorted(struct trie trie, const uint32_t *order, const uint32_t *lcp)
{
    bool seen[NODES] = {false};
    EXPECT_EQUAL(order[0] + lcp[0], 0);
    for (rank_t rank = 1; rank < trie.count; rank++) {
        uint32_t a = order[rank - 1], b = order[rank], shared = 0;
        EXPECT(b > 0 && b < trie.count && !seen[b], "node %u at rank %u", b, rank);
        seen[b] = true;
        for (; a != 0 && trie.letter[a] == trie.letter[b]; shared++) {
            a = trie.parent[a];
            b = trie.parent[b];
        }
        EXPECT(trie.letter[a] <= trie.letter[b], "out of order at rank %u", rank);
        EXPECT_EQUAL(lcp[rank], shared);
    }
}

static void check_shrinking(void *context, const struct step *step)
{
    const struct trie_dc3 *level = step->state;
    *(unsigned *)context = MAX(*(unsigned *)context, level->level);
    EXPECT(3 * (level->sample_count - 1) <= 2 * (level->trie.count - 1), "too large a sample");
}

TEST(trie_dc3_orders_the_words_and_recurses_on_two_thirds)
{
    struct seeded_trie made;
    uint32_t order[NODES], lcp[NODES];
    unsigned deepest = 0;
    for (unsigned turn = 0; turn < 2000; turn++) {
        seed_trie(&made, turn);
        EXPECT_OK(trie_dc3_sort(made.trie, order, lcp,
                                &(struct observer){check_shrinking, &deepest}, NULL));
        expect_trie_sorted(made.trie, order, lcp);
    }
    ck_assert_uint_ge(deepest, 4);
}

TEST(trie_dc3_refuses_what_is_not_in_preorder)
{
    const uint32_t letter[] = {0, 1, 2, 1}, breadth_first[] = {0, 0, 0, 1}, cycle[] = {0, 2, 1, 0};
    uint32_t order[4], lcp[4];
    EXPECT_EQUAL(trie_dc3_sort((struct trie){4, breadth_first, letter, 3}, order, lcp, NULL, NULL),
                 SUFEX_INVALID);
    EXPECT_EQUAL(trie_dc3_sort((struct trie){4, cycle, letter, 3}, order, lcp, NULL, NULL),
                 SUFEX_INVALID);
}

TEST(minima_agree_with_a_scan)
{
    uint32_t values[NODES];
    uint64_t seed = 3;
    for (size_t i = 0; i < NODES; i++)
        values[i] = (uint32_t)random_below(&seed, 500);
    struct scratch scratch = {0};
    struct range_minimum minima;
    ck_assert(range_minimum_prepare(&minima, values, NODES, &scratch, NULL));
    for (size_t first = 0; first < NODES; first++) {
        uint32_t least = UINT32_MAX;
        for (size_t last = first; last < NODES; last++) {
            least = MIN(least, values[last]);
            EXPECT_EQUAL(range_minimum_query(&minima, first, last + 1), least);
        }
    }
    scratch_free(&scratch);
}

/* Every sorter, then Kasai's algorithm and DC3 on a trie, up to the first failure. */
static sufex_status run_all(const struct observer *observer, struct task *task)
{
    const struct bytes text = bytes_of("abaababaabaababaababaabaababaabaab");
    uint32_t order[NODES], lcp[NODES];
    sufex_status status = SUFEX_OK;
    for (size_t number = 0; status == SUFEX_OK && sorter_at(number); number++)
        status = sorter_at(number)->sort(text, order, observer, task);
    if (status == SUFEX_OK)
        status = kasai_lcp(text, order, lcp, observer, task);
    struct seeded_trie made;
    seed_trie(&made, 31);
    made.trie.count = MIN(made.trie.count, 60);
    if (status == SUFEX_OK)
        status = trie_dc3_sort(made.trie, order, lcp, observer, task);
    if (status == SUFEX_OK)
        expect_trie_sorted(made.trie, order, lcp);
    return status;
}

static sufex_status run_unwatched(void *context)
{
    return run_all(context, NULL);
}

TEST(sorters_survive_each_failed_allocation)
{
    starve(run_unwatched, NULL);
}

TEST(sorters_can_be_cancelled_at_each_step)
{
    cancel_at_each_step(run_all);
}
