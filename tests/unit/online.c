/* The online suffix array and the deque index against plain strings. */
#include "online/online_pattern.h"
#include "support/harness.h"
#include "support/oracle.h"
#include "support/plain_pattern.h"
#include "support/starve.h"

/* Checks a subtree's tags, sums and balance, and that each suffix follows `*previous` as it says.
 */
static void expect_subtree(const struct online_array *online, suffix_t suffix, uint64_t tag,
                           suffix_t *previous)
{
    if (!suffix)
        return;
    const struct online_node *node = &online->nodes[suffix];
    const struct online_node *left = &online->nodes[node->left],
                             *right = &online->nodes[node->right];
    EXPECT_EQUAL(node->tag, tag);
    EXPECT_EQUAL(node->size, left->size + 1 + right->size);
    EXPECT_EQUAL(node->least, MIN(node->lcp, MIN(left->least, right->least)));
    EXPECT(10 * MAX(left->size, right->size) <= 7 * node->size, "out of balance");
    expect_subtree(online, node->left, tag - (tag & -tag) / 2, previous);
    const uint8_t *lesser = online_letters(online, *previous),
                  *greater = online_letters(online, suffix);
    EXPECT(node->lcp <= *previous && node->lcp < suffix && !memcmp(lesser, greater, node->lcp) &&
               (node->lcp == *previous || lesser[node->lcp] < greater[node->lcp]),
           "suffix %u is out of order, or its lcp is wrong", suffix);
    *previous = suffix;
    expect_subtree(online, node->right, tag + (tag & -tag) / 2, previous);
}

static void expect_sorted(const struct online_array *online)
{
    suffix_t previous = 0;
    expect_subtree(online, online->root, ROOT_TAG, &previous);
    EXPECT_EQUAL(online->root ? online->nodes[online->root].size : 0, online->length);
}

TEST(adding_b_to_baabac_gives_figure_3_4)
{
    static const suffix_t ORDER[] = {5, 4, 2, 6, 3, 7, 1};
    static const offset_t LCP[] = {0, 1, 1, 0, 2, 1, 0};
    struct online_array online = {0};
    EXPECT_OK(online_build(&online, bytes_of("baabac")));
    EXPECT_OK(online_reserve(&online, 1));
    online_push(&online, 'b');
    for (size_t rank = 1; rank < COUNT_OF(ORDER); rank++) {
        EXPECT(online.nodes[ORDER[rank - 1]].tag < online.nodes[ORDER[rank]].tag, "out of order");
        EXPECT_EQUAL(online.nodes[ORDER[rank]].lcp, LCP[rank]);
    }
    online_free(&online);
}

static struct bytes draw_part(struct bytes source, size_t most, uint64_t *seed)
{
    const size_t length = random_below(seed, MIN(source.length, most) + 1);
    return (struct bytes){source.data + random_below(seed, source.length - length + 1), length};
}

TEST(the_tree_stays_sorted_and_balanced_as_letters_come_and_go)
{
    uint8_t source[600];
    uint64_t seed = 1;
    for (enum text_kind kind = 0; kind < TEXT_KINDS; kind++) {
        make_text(source, sizeof source, kind, &seed);
        struct online_array online = {0};
        for (int done = 0; done < 4000; done++) {
            const bool growing = done / 1000 % 2 == 0;
            if (online.length == 0 || random_below(&seed, 4) < (growing ? 3 : 1)) {
                EXPECT_OK(online_reserve(&online, 1));
                online_push(&online, source[sizeof source - 1 - online.length % sizeof source]);
            } else {
                online_pop(&online);
            }
            expect_sorted(&online);
            const struct bytes text = {online_letters(&online, online.length), online.length};
            const struct bytes pattern =
                draw_part((struct bytes){source, sizeof source}, done % 2 ? 5 : 90, &seed);
            EXPECT_EQUAL(online_count(&online, pattern), naive_count(text, pattern));
        }
        online_free(&online);
    }
}

TEST(the_deque_counts_across_its_seam)
{
    uint8_t letters[300], read[PLAIN_LENGTH_MAX];
    uint64_t seed = 2, across = 0;
    for (enum text_kind kind = 0; kind < TEXT_KINDS; kind++) {
        make_text(letters, sizeof letters, kind, &seed);
        struct deque deque = {0};
        struct plain_string plain = {0};
        for (int done = 0; done < 3000; done++) {
            const enum text_end end = random_below(&seed, 2) ? TEXT_BACK : TEXT_FRONT;
            const struct bytes part = draw_part((struct bytes){letters, sizeof letters}, 9, &seed);
            if (random_below(&seed, 2)) {
                if (plain_splice(&plain, end == TEXT_BACK ? plain.length : 0, 0, part) ==
                    PLAIN_DONE)
                    EXPECT_OK(deque_add(&deque, end, part));
            } else {
                const bool fits =
                    plain_splice(&plain, end == TEXT_BACK ? plain.length - part.length : 0,
                                 part.length, bytes_of("")) == PLAIN_DONE;
                EXPECT_EQUAL(deque_drop(&deque, end, part.length), fits ? SUFEX_OK : SUFEX_INVALID);
            }
            deque_read(&deque, (struct span){0, deque_length(&deque)}, read);
            EXPECT(bytes_equal((struct bytes){read, deque_length(&deque)}, plain_bytes(&plain)),
                   "wrong text");
            const struct bytes pattern = draw_part(plain_bytes(&plain), 20, &seed);
            struct deque_count count;
            EXPECT_OK(deque_count(&deque, pattern, &count));
            EXPECT_EQUAL(deque_total(count), naive_count(plain_bytes(&plain), pattern));
            across += count.across;
        }
        EXPECT(deque.rebuilds > 0, "no half ever ran out");
        deque_free(&deque);
    }
    EXPECT(across > 0, "no match crossed the seam");
}

TEST(draining_a_deque_from_alternate_ends_rebuilds_it_rarely)
{
    static uint8_t text[1 << 14];
    struct deque deque = {0};
    EXPECT_OK(deque_set(&deque, (struct bytes){text, sizeof text}, 0));
    for (size_t done = 0; done < sizeof text; done++)
        EXPECT_OK(deque_drop(&deque, done % 3 ? TEXT_FRONT : TEXT_BACK, 1));
    EXPECT(deque.rebuilds <= 15, "%llu rebuilds", (unsigned long long)deque.rebuilds);
    deque_free(&deque);
}

TEST(a_text_that_grows_at_one_end_never_searches_for_the_pattern_again)
{
    static uint8_t text[3000];
    uint64_t seed = 4, count;
    make_text(text, sizeof text, TEXT_DNA, &seed);
    for (enum text_end end = TEXT_FRONT; end < TEXT_ENDS; end++) {
        const bool front = end == TEXT_FRONT;
        struct full_index *index;
        struct online_pattern *live;
        EXPECT_OK(full_build(text + 1000, 1000, NULL, &index));
        EXPECT_OK(online_pattern_create(index, &live));
        EXPECT_OK(pattern_replace(online_pattern_engine(live), 0, 0,
                                  (struct bytes){text + (front ? 0 : 2500), 500}));
        uint64_t searches = 0;
        for (size_t added = 1; added <= 1000; added++) {
            EXPECT_OK(online_pattern_add(
                live, end, (struct bytes){text + (front ? 1000 - added : 1999 + added), 1}));
            EXPECT_OK(online_pattern_count(live, &count));
            EXPECT_EQUAL(count, added == 1000);
            if (added == 1)
                searches = pattern_last_work(online_pattern_engine(live)).searches;
            EXPECT_EQUAL(pattern_last_work(online_pattern_engine(live)).searches, searches);
        }
        online_pattern_free(live);
        full_free(index);
    }
}

static sufex_status grow_at_both_ends(void *index)
{
    struct online_pattern *live = NULL;
    uint64_t count;
    sufex_status status = online_pattern_create(index, &live);
    status = status ? status : pattern_replace(online_pattern_engine(live), 0, 0, bytes_of("ana"));
    status = status ? status : online_pattern_add(live, TEXT_BACK, bytes_of("na"));
    status = status ? status : online_pattern_add(live, TEXT_FRONT, bytes_of("ana"));
    status = status ? status : online_pattern_drop(live, TEXT_BACK, 1);
    status = status ? status : online_pattern_count(live, &count);
    if (status == SUFEX_OK)
        EXPECT_EQUAL(count, naive_count(bytes_of("anabananan"), bytes_of("ana")));
    online_pattern_free(live);
    return status;
}

TEST(a_changing_text_survives_failed_allocations)
{
    struct full_index *index;
    EXPECT_OK(full_build((const uint8_t *)"banana", 6, NULL, &index));
    starve(grow_at_both_ends, index);
    full_free(index);
}
