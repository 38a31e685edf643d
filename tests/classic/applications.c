/* What is read off the structures, against brute force. */
#include <string.h>

#include "classic/applications/index_search.h"
#include "classic/applications/lcp_scans.h"
#include "classic/applications/matching_statistics.h"
#include "classic/plain.h"
#include "classic/searching/sparse_table.h"
#include "classic/structures/mccreight.h"
#include "classic/structures/suffix_automaton.h"

#define MOST 48
#define ROUNDS 200

static struct bytes part_of(struct bytes text, struct span span)
{
    return (struct bytes){text.data + span.start, span_length(span)};
}

struct plain_arrays {
    offset_t suffixes[2 * MOST + 1], lcp[2 * MOST + 1];
};

static struct sorted_text plain_sorted(struct bytes text, struct plain_arrays *arrays)
{
    plain_suffixes(text, arrays->suffixes);
    for (size_t rank = 0; rank < text.length; rank++)
        arrays->lcp[rank] =
            rank ? (offset_t)plain_shared(suffix_of(text, arrays->suffixes[rank - 1]),
                                          suffix_of(text, arrays->suffixes[rank]))
                 : 0;
    return (struct sorted_text){text, arrays->suffixes, arrays->lcp};
}

static void expect_all_starts(struct index_search *search, struct bytes text, struct bytes pattern)
{
    EXPECT_EQUAL(index_search_find(search, pattern, NULL), naive_count(text, pattern));
    bool seen[MOST] = {false};
    for (size_t i = 0; i < search->count; i++) {
        const offset_t start = search->starts[i];
        EXPECT(start < text.length && !seen[start] &&
                   plain_shared(suffix_of(text, start), pattern) == pattern.length,
               "a wrong start, %u", start);
        seen[start] = true;
    }
}

TEST(the_tree_and_the_automaton_list_every_occurrence)
{
    uint8_t room[MOST], pattern[6];
    for (unsigned round = 0; round < ROUNDS; round++) {
        const struct bytes text = seeded_text(room, MOST, round / 2);
        struct word_graph graph;
        struct index_search search;
        EXPECT_OK((round % 2 ? suffix_automaton_build : mccreight_build)(text, &graph, NULL, NULL));
        EXPECT(index_search_prepare(&search, &graph, round % 2, &graph.scratch), "no memory");
        for (size_t start = 0; start < text.length; start++) {
            const size_t length = MIN(1 + start % sizeof pattern, text.length - start);
            memcpy(pattern, text.data + start, length);
            expect_all_starts(&search, text, (struct bytes){pattern, length});
            pattern[length - 1] = text.data[start / 2];
            expect_all_starts(&search, text, (struct bytes){pattern, length});
        }
        word_graph_free(&graph);
    }
}

TEST(a_sparse_table_gives_what_any_two_suffixes_share)
{
    uint8_t room[MOST];
    struct plain_arrays arrays;
    for (unsigned round = 0; round < ROUNDS / 4; round++) {
        const struct sorted_text sorted = plain_sorted(seeded_text(room, MOST, round), &arrays);
        struct scratch scratch = {0};
        struct sparse_table table;
        EXPECT(sparse_table_prepare(&table, sorted.lcp, sorted.text.length, &scratch, NULL),
               "no memory");
        size_t wrong = 0;
        for (size_t b = 1; b < sorted.text.length; b++)
            for (size_t a = 0; a < b; a++)
                wrong += sparse_table_query(&table, a + 1, b + 1, NULL) !=
                         plain_shared(suffix_of(sorted.text, sorted.suffixes[a]),
                                      suffix_of(sorted.text, sorted.suffixes[b]));
        EXPECT_EQUAL(wrong, 0);
        scratch_free(&scratch);
    }
}

TEST(scans_agree_with_counting_every_substring)
{
    uint8_t room[MOST];
    struct plain_arrays arrays;
    for (unsigned round = 0; round < ROUNDS / 2; round++) {
        const struct bytes text = seeded_text(room, MOST, round);
        const rank_t times = 2 + round % 4;
        size_t longest = 0, shortest = text.length, distinct = 0;
        for (size_t start = 0; start < text.length; start++) {
            for (size_t end = start + 1; end <= text.length; end++) {
                const struct bytes word = part_of(text, (struct span){start, end});
                const uint64_t count = naive_count(text, word);
                longest = count >= times ? MAX(longest, word.length) : longest;
                shortest = count == 1 ? MIN(shortest, word.length) : shortest;
                distinct += naive_count((struct bytes){text.data, end}, word) == 1;
            }
        }
        const struct sorted_text sorted = plain_sorted(text, &arrays);
        struct span repeat;
        EXPECT_OK(scan_longest_repeat(sorted, times, &repeat, NULL));
        const struct span unique = scan_shortest_unique(sorted, NULL);
        EXPECT_EQUAL(span_length(repeat), longest);
        EXPECT_EQUAL(span_length(unique), shortest);
        EXPECT(!longest || naive_count(text, part_of(text, repeat)) >= times, "no repeat");
        EXPECT(!shortest || naive_count(text, part_of(text, unique)) == 1, "not unique");
        EXPECT_EQUAL(scan_distinct_substrings(sorted, NULL), distinct);
    }
}

TEST(matching_statistics_and_the_common_substring_agree_with_searching)
{
    uint8_t joined[2 * MOST + 1];
    struct plain_arrays arrays;
    uint64_t seed = 5;
    for (unsigned round = 0; round < ROUNDS; round++) {
        const struct bytes text = {joined, random_below(&seed, MOST)};
        const struct bytes word = {joined + text.length + 1, random_below(&seed, MOST)};
        make_text(joined, text.length + 1 + word.length, round % 2 ? TEXT_BINARY : TEXT_DNA, &seed);
        joined[text.length] = round % 3 ? '#' : '~';
        struct word_graph automaton;
        offset_t lengths[MOST], longest = 0;
        EXPECT_OK(suffix_automaton_build(text, &automaton, NULL, NULL));
        matching_statistics(&automaton, word, lengths, NULL);
        word_graph_free(&automaton);
        for (size_t end = 1; end <= word.length; end++) {
            offset_t length = 0;
            while (length < end &&
                   naive_count(text, part_of(word, (struct span){end - length - 1, end})))
                length++;
            EXPECT_EQUAL(lengths[end - 1], length);
            longest = MAX(longest, length);
        }
        const struct span common = scan_common_substring(
            plain_sorted((struct bytes){joined, text.length + 1 + word.length}, &arrays),
            (offset_t)text.length, NULL);
        EXPECT_EQUAL(span_length(common), longest);
        EXPECT(!longest || (common.end <= text.length && naive_count(word, part_of(text, common))),
               "not in both");
    }
}
