/* Every question to an index, against brute force, with plain and vector code. */
#include <divsufsort.h>
#include <stdlib.h>
#include <string.h>

#include "index/full/layout.h"
#include "support/harness.h"
#include "support/oracle.h"

typedef void index_check(const struct full_index *index, uint64_t *seed);

static void on_every_index(index_check *check)
{
    static const offset_t lengths[] = {1, 2, 3, 17, 63, 64, 65, 300, 1023, 1024, 1025, 17000};
    uint64_t seed = 1;
    for (unsigned kind = 0; kind < TEXT_KINDS; kind++) {
        for (size_t i = 0; i < COUNT_OF(lengths); i++) {
            uint8_t *text = malloc(lengths[i]);
            make_text(text, lengths[i], kind, &seed);
            struct full_index *index;
            EXPECT_OK(full_build(text, lengths[i], NULL, &index));
            check(index, &seed);
            ((struct full_layout *)index)->cpu = CPU_PLAIN;
            check(index, &seed);
            full_free(index);
            free(text);
        }
    }
}

static offset_t pick(uint64_t *seed, offset_t bound)
{
    return (offset_t)random_below(seed, bound);
}

/* Below `bound`, with small numbers as likely as large ones. */
static offset_t pick_scale(uint64_t *seed, offset_t bound)
{
    return pick(seed, ((bound - 1) >> pick(seed, 15)) + 1);
}

static struct range pick_range(const struct full_index *index, uint64_t *seed)
{
    const rank_t size = 1 + pick_scale(seed, index->length);
    const rank_t first = pick(seed, index->length - size + 1);
    return (struct range){first, first + size};
}

static struct bytes pick_substring(const struct full_index *index, uint64_t *seed)
{
    const offset_t start = pick(seed, index->length);
    return (struct bytes){index->text + start, 1 + pick_scale(seed, index->length - start)};
}

static offset_t naive_lcp(const struct full_index *index, rank_t a, rank_t b)
{
    const offset_t x = index->suffixes[a], y = index->suffixes[b];
    offset_t length = 0;
    while (MAX(x, y) + length < index->length && index->text[x + length] == index->text[y + length])
        length++;
    return length;
}

/* By libdivsufsort's search; {0, 0} if the pattern does not occur. */
static struct range peer_range(const struct full_index *index, struct bytes pattern)
{
    saidx_t first;
    const saidx_t count =
        sa_search(index->text, (saidx_t)index->length, pattern.data, (saidx_t)pattern.length,
                  (const saidx_t *)index->suffixes, (saidx_t)index->length, &first);
    return count > 0 ? (struct range){(rank_t)first, (rank_t)(first + count)} : (struct range){0};
}

static void expect_range(struct range got, struct range wanted)
{
    EXPECT(got.first == wanted.first && got.end == wanted.end, "[%u, %u) is not [%u, %u)",
           got.first, got.end, wanted.first, wanted.end);
}

static void check_depths(const struct full_index *index, uint64_t *seed)
{
    EXPECT_EQUAL(sufcheck(index->text, (const saidx_t *)index->suffixes, (saidx_t)index->length, 0),
                 0);
    offset_t *values = malloc(index->length * sizeof *values);
    for (int round = 0; round < 100; round++) {
        const struct range range = pick_range(index, seed);
        EXPECT_EQUAL(full_depth(index, range), naive_lcp(index, range.first, range.end - 1));
        full_lcp_run(index, range, values);
        for (rank_t rank = range.first; rank < range.end; rank++)
            EXPECT_EQUAL(values[rank - range.first], full_lcp(index, rank));
        EXPECT_EQUAL(values[0], range.first ? naive_lcp(index, range.first - 1, range.first) : 0);
    }
    free(values);
}

TEST(depth_is_the_common_prefix_of_a_range)
{
    on_every_index(check_depths);
}

static void check_around(const struct full_index *index, uint64_t *seed)
{
    expect_range(full_range_around(index, pick(seed, index->length), 0),
                 (struct range){0, index->length});
    for (int round = 0; round < 300; round++) {
        const struct bytes piece = pick_substring(index, seed);
        const rank_t rank = full_rank(index, (offset_t)(piece.data - index->text));
        const struct range wanted = peer_range(index, piece);
        expect_range(full_range_around(index, rank, (offset_t)piece.length), wanted);
        EXPECT_EQUAL(full_range_end(index, rank, (offset_t)piece.length), wanted.end);
    }
    for (unsigned value = 0; value < 256; value++) {
        const uint8_t byte = (uint8_t)value;
        const struct range got = full_range_of_byte(index, byte);
        expect_range(range_size(got) ? got : (struct range){0},
                     peer_range(index, (struct bytes){&byte, 1}));
    }
}

TEST(one_occurrence_gives_the_whole_range)
{
    on_every_index(check_around);
}

/* Two substrings, which half of the time follow each other in the text. */
static struct bytes pick_pair(const struct full_index *index, uint64_t *seed, struct buffer *joined)
{
    struct bytes left = pick_substring(index, seed), right = pick_substring(index, seed);
    if (pick(seed, 2)) {
        const size_t cut = pick(seed, (offset_t)left.length + 1);
        right = (struct bytes){left.data + cut, left.length - cut};
        left.length = cut;
    }
    buffer_clear(joined);
    buffer_append(joined, left.data, left.length);
    buffer_append(joined, right.data, right.length);
    return left;
}

static void check_concat(const struct full_index *index, uint64_t *seed)
{
    struct buffer joined = {0};
    for (int round = 0; round < 500; round++) {
        const struct bytes left = pick_pair(index, seed, &joined);
        const struct bytes right = {joined.data + left.length, joined.length - left.length};
        expect_range(full_range_concat(index, peer_range(index, left), (offset_t)left.length,
                                       peer_range(index, right), (offset_t)right.length),
                     peer_range(index, buffer_bytes(&joined)));
    }
    buffer_free(&joined);
}

TEST(ranges_concatenate)
{
    on_every_index(check_concat);
}

static void check_search(const struct full_index *index, uint64_t *seed)
{
    struct buffer joined = {0};
    for (int round = 0; round < 300; round++) {
        const offset_t depth =
            pick_scale(seed, (offset_t)pick_pair(index, seed, &joined).length + 1);
        if (round % 3 == 0 && depth < joined.length)
            joined.data[depth + pick(seed, (offset_t)joined.length - depth)] ^= 3;
        const struct prefix found =
            full_search(index, peer_range(index, (struct bytes){joined.data, depth}), depth,
                        (struct bytes){joined.data + depth, joined.length - depth});
        const size_t length = depth + found.length;
        EXPECT(length <= joined.length && range_size(found.range) > 0, "no prefix");
        expect_range(found.range, peer_range(index, (struct bytes){joined.data, length}));
        if (length < joined.length)
            EXPECT_EQUAL(peer_range(index, (struct bytes){joined.data, length + 1}).end, 0);
    }
    buffer_free(&joined);
}

TEST(search_finds_the_longest_prefix_that_occurs)
{
    on_every_index(check_search);
}

static void check_histogram(const struct full_index *index, uint64_t *seed)
{
    EXPECT_EQUAL(full_regions(index), ((index->length - 1) >> full_region_shift(index)) + 1);
    uint32_t got[INDEX_REGIONS_MAX] = {0}, wanted[INDEX_REGIONS_MAX] = {0};
    for (int round = 0; round < 100; round++) {
        const struct range range =
            round ? pick_range(index, seed) : (struct range){0, index->length};
        full_histogram(index, range, got);
        for (rank_t rank = range.first; rank < range.end; rank++)
            wanted[index->suffixes[rank] >> full_region_shift(index)]++;
        EXPECT(memcmp(got, wanted, sizeof got) == 0, "[%u, %u)", range.first, range.end);
    }
}

/* Only texts this long have four-byte differences, and four levels of minima. */
TEST(long_repeats_answer_like_short_ones)
{
    static uint8_t text[300000];
    uint64_t seed = 9;
    make_text(text, sizeof text / 3, TEXT_DNA, &seed);
    memcpy(text + sizeof text / 3, text, sizeof text / 3);
    memcpy(text + 2 * sizeof text / 3, text, sizeof text / 3);
    struct full_index *index;
    EXPECT_OK(full_build(text, sizeof text, NULL, &index));
    index_check *const checks[] = {check_around, check_concat, check_search, check_histogram};
    for (size_t check = 0; check < COUNT_OF(checks); check++)
        checks[check](index, &seed);
    ((struct full_layout *)index)->cpu = CPU_PLAIN;
    check_around(index, &seed);
    full_free(index);
}

TEST(histogram_adds_the_suffixes_of_each_region)
{
    on_every_index(check_histogram);
}
