/* The dynamic pattern's worked examples, limits, and what its edits cost in steps and nodes. */
#include <stdlib.h>
#include <string.h>

#include "pattern/internal.h"
#include "support/oracle.h"
#include "support/starve.h"

struct fixture {
    struct full_index *index;
    struct pattern *pattern;
};

static struct fixture open_on(struct bytes text, struct bytes pattern)
{
    struct fixture fixture;
    EXPECT_OK(full_build(text.data, text.length, NULL, &fixture.index));
    EXPECT_OK(pattern_create(fixture.index, &fixture.pattern));
    EXPECT_OK(pattern_replace(fixture.pattern, 0, 0, pattern));
    return fixture;
}

static void close_fixture(struct fixture fixture)
{
    pattern_free(fixture.pattern);
    full_free(fixture.index);
}

static void expect_range(const struct pattern *pattern, rank_t first, rank_t end)
{
    EXPECT_EQUAL(pattern_range(pattern).first, first);
    EXPECT_EQUAL(pattern_range(pattern).end, end);
}

TEST(the_ranges_of_figure_5_1)
{
    const struct fixture fixture = open_on(bytes_of("abacabababaaca"), bytes_of("aba"));
    expect_range(fixture.pattern, 2, 6);
    EXPECT_OK(pattern_copy(fixture.pattern, 1, 2, 3));
    expect_range(fixture.pattern, 3, 5);
    EXPECT_OK(pattern_set_span(fixture.pattern, 5, 2));
    expect_range(fixture.pattern, 8, 12);
    EXPECT_EQUAL(pattern_last_work(fixture.pattern).searches, 0);
    EXPECT_EQUAL(pattern_set_span(fixture.pattern, 13, 2), SUFEX_INVALID);
    EXPECT_OK(pattern_set_span(fixture.pattern, 14, 0));
    expect_range(fixture.pattern, 0, 0);
    close_fixture(fixture);
}

TEST(the_insertion_of_section_5_2_leaves_three_pieces)
{
    const struct fixture fixture = open_on(bytes_of("cababaa"), bytes_of("abcaabb"));
    EXPECT_OK(pattern_replace(fixture.pattern, 4, 0, bytes_of("b")));
    EXPECT_EQUAL(pattern_piece_count(fixture.pattern), 3);
    EXPECT_EQUAL(pattern_piece_at(fixture.pattern, 4).span.start, 2);
    EXPECT_EQUAL(pattern_piece_at(fixture.pattern, 4).span.end, 7);
    close_fixture(fixture);
}

/* Checks the outermost paths and `walks` others: the whole tree is too large to visit. */
static void expect_balanced(const struct rope *root, uint64_t *seed, int walks)
{
    for (int walk = 0; walk < walks; walk++) {
        for (const struct rope *node = root; node;) {
            const uint32_t left = node->left ? node->left->height : 0,
                           right = node->right ? node->right->height : 0;
            EXPECT(left <= right + 1 && right <= left + 1 && node->height == MAX(left, right) + 1,
                   "out of balance");
            node = (walk < 2 ? walk : (int)random_below(seed, 2)) ? node->right : node->left;
        }
    }
}

TEST(copying_a_pattern_into_itself_keeps_the_tree_balanced_and_small)
{
    const struct fixture fixture = open_on(bytes_of("abracadabra"), bytes_of("abrxcadzab"));
    uint64_t seed = 3;
    for (int copy = 0; copy < 50; copy++) {
        const position_t length = pattern_length(fixture.pattern);
        EXPECT_OK(pattern_copy(fixture.pattern, length / 8, length - length / 4,
                               random_below(&seed, length + 1)));
        EXPECT(pattern_last_work(fixture.pattern).concatenations <= 6, "too many concatenations");
        expect_balanced(pattern_rope(fixture.pattern), &seed, 200);
    }
    EXPECT(pattern_piece_count(fixture.pattern) > UINT64_C(1) << 40, "too few pieces");
    EXPECT(fixture.pattern->pool.node_count < 8000, "%zu nodes", fixture.pattern->pool.node_count);
    close_fixture(fixture);
}

TEST(a_pattern_of_2_to_the_40_letters_is_reversed_and_cut_down)
{
    const struct fixture fixture = open_on(bytes_of("xbaxbax.abx"), bytes_of("abxabxab"));
    const position_t length = (position_t)1 << 40;
    EXPECT_OK(pattern_repeat(fixture.pattern, length / 8));
    EXPECT_EQUAL(pattern_length(fixture.pattern), length);
    EXPECT(fixture.pattern->pool.node_count < 4000, "%zu nodes", fixture.pattern->pool.node_count);
    EXPECT_OK(pattern_reverse(fixture.pattern, 0, length));
    EXPECT_OK(pattern_replace(fixture.pattern, 0, length / 2, bytes_of("")));
    EXPECT_OK(pattern_replace(fixture.pattern, 3, length / 2 - 3, bytes_of("")));
    EXPECT_EQUAL(range_size(pattern_range(fixture.pattern)), 2); /* bax */
    /* The image of each of those nodes takes at most a path of its own. */
    EXPECT(fixture.pattern->pool.node_count < (size_t)4000 * 40, "%zu nodes",
           fixture.pattern->pool.node_count);
    close_fixture(fixture);
}

TEST(the_longest_pattern_cannot_grow)
{
    const struct fixture fixture = open_on(bytes_of("ab"), bytes_of("a"));
    struct pattern *pattern = fixture.pattern;
    EXPECT_EQUAL(pattern_repeat(pattern, PATTERN_LENGTH_MAX + 1), SUFEX_TOO_LARGE);
    EXPECT_OK(pattern_repeat(pattern, PATTERN_LENGTH_MAX));
    EXPECT_EQUAL(pattern_repeat(pattern, UINT64_MAX), SUFEX_TOO_LARGE);
    EXPECT_EQUAL(pattern_copy(pattern, 0, 1, 0), SUFEX_TOO_LARGE);
    EXPECT_EQUAL(pattern_replace(pattern, 0, 0, bytes_of("a")), SUFEX_TOO_LARGE);
    EXPECT_EQUAL(pattern_move(pattern, 1, UINT64_MAX, 0), SUFEX_INVALID);
    EXPECT_OK(pattern_replace(pattern, 7, 1, bytes_of("b")));
    EXPECT_EQUAL(pattern_length(pattern), PATTERN_LENGTH_MAX);
    close_fixture(fixture);
}

TEST(undo_reaches_back_exactly_the_stated_depth)
{
    const struct fixture fixture = open_on(bytes_of("ab"), bytes_of(""));
    for (int edit = 0; edit < PATTERN_UNDO_DEPTH + 5; edit++)
        EXPECT_OK(pattern_replace(fixture.pattern, 0, 0, bytes_of("a")));
    for (int edit = 0; edit < PATTERN_UNDO_DEPTH; edit++)
        EXPECT_OK(pattern_undo(fixture.pattern));
    EXPECT_EQUAL(pattern_undo(fixture.pattern), SUFEX_INVALID);
    EXPECT_EQUAL(pattern_length(fixture.pattern), 5);
    close_fixture(fixture);
}

TEST(only_a_reversal_makes_a_mirror_image)
{
    const struct fixture fixture = open_on(bytes_of("abcab"), bytes_of("abcabc"));
    struct pattern *pattern = fixture.pattern;
    EXPECT_OK(pattern_move(pattern, 0, 2, 3));
    EXPECT(!pattern->versions[pattern->current].ropes[PARTITION_STATIC][MIRRORED],
           "an early mirror");
    EXPECT_OK(pattern_reverse(pattern, 1, 3));
    EXPECT(pattern_last_work(pattern).searches > 0, "the first reversal searches");
    EXPECT_OK(pattern_reverse(pattern, 0, 6));
    EXPECT_EQUAL(pattern_last_work(pattern).searches, 0);
    close_fixture(fixture);
}

/* The pieces of the greedy partition, by brute force. */
static uint64_t fewest_pieces(struct bytes text, struct bytes pattern)
{
    uint64_t pieces = 0;
    for (size_t start = 0, end = 1; start < pattern.length; start = end++, pieces++)
        while (end < pattern.length &&
               memmem(text.data, text.length, pattern.data + start, end + 1 - start))
            end++;
    return pieces;
}

TEST(every_search_spells_a_long_pattern_and_the_greedy_ones_use_fewest_pieces)
{
    static uint8_t text[300], wanted[100000], spelt[sizeof wanted];
    uint64_t seed = 9;
    for (enum text_kind kind = 0; kind < TEXT_KINDS; kind++) {
        make_text(text, sizeof text, kind, &seed);
        make_text(wanted, sizeof wanted, kind == TEXT_ONE_LETTER ? TEXT_BINARY : kind, &seed);
        const struct bytes pattern = {wanted, sizeof wanted};
        const uint64_t fewest = fewest_pieces((struct bytes){text, sizeof text}, pattern);
        for (enum pattern_search search = SEARCH_AUTO; search <= SEARCH_BY_CHILDREN; search++) {
            const struct fixture fixture = open_on((struct bytes){text, sizeof text}, bytes_of(""));
            EXPECT_OK(pattern_choose_search(fixture.pattern, search));
            EXPECT_OK(pattern_replace(fixture.pattern, 0, 0, pattern));
            EXPECT_EQUAL(pattern_length(fixture.pattern), sizeof wanted);
            rope_read(pattern_rope(fixture.pattern), &fixture.pattern->lexicons[PARTITION_STATIC],
                      spelt);
            EXPECT(memcmp(spelt, wanted, sizeof wanted) == 0, "search %d misspells", search);
            const uint64_t pieces = pattern_piece_count(fixture.pattern);
            const bool greedy = search == SEARCH_BY_HALVING || search == SEARCH_BY_CHILDREN;
            EXPECT(greedy ? pieces == fewest : pieces < 2 * fewest, "search %d is wasteful",
                   search);
            close_fixture(fixture);
        }
    }
}

static sufex_status use_the_library(void *context)
{
    (void)context;
    sufex_index *index = NULL;
    sufex_pattern *pattern = NULL;
    sufex_status status = sufex_index_create("cacgtatatatgcgttataat", 21, &index);
    if (status == SUFEX_OK)
        status = sufex_pattern_create(index, &pattern);
    if (status == SUFEX_OK)
        status = sufex_pattern_replace(pattern, 0, 0, "at", 2);
    if (status == SUFEX_OK)
        status = sufex_pattern_repeat(pattern, 2);
    if (status == SUFEX_OK)
        status = sufex_pattern_move(pattern, 0, 1, 3);
    if (status == SUFEX_OK) {
        uint64_t found = 0, position;
        EXPECT_EQUAL(sufex_pattern_length(pattern), 4);
        EXPECT_EQUAL(sufex_pattern_count(pattern), 3);
        for (uint64_t number = 0; sufex_pattern_occurrence(pattern, number, &position) == SUFEX_OK;
             number++)
            found += UINT64_C(1) << position;
        EXPECT_EQUAL(found, 1 << 4 | 1 << 6 | 1 << 15);
        EXPECT_EQUAL(sufex_pattern_replace(pattern, 0, 0, NULL, 1), SUFEX_INVALID);
    }
    sufex_pattern_free(pattern);
    sufex_index_free(index);
    return status;
}

TEST(the_library_finds_tata_or_says_that_memory_ran_out)
{
    starve(use_the_library, NULL);
    ck_assert_str_eq(sufex_status_text(SUFEX_NO_MEMORY), "out of memory");
}

TEST(the_library_refuses_a_text_past_its_limit_without_reading_it)
{
    sufex_index *index;
    EXPECT_EQUAL(sufex_index_create("", (size_t)INDEX_LENGTH_MAX + 1, &index), SUFEX_TOO_LARGE);
    EXPECT(!index, "an index was left");
    EXPECT_OK(sufex_index_create(NULL, 0, &index));
    sufex_index_free(index);
}
