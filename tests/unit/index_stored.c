/* Indexes over arrays from elsewhere: sound ones, ones of the wrong size, and damaged ones. */
#include <stdlib.h>
#include <string.h>

#include "index/full/layout.h"
#include "support/harness.h"
#include "support/oracle.h"

/* The values are those of doc/index-arrays.md for "banana". A saved index depends on them. */
TEST(the_arrays_are_laid_out_as_documented)
{
    struct full_index *index;
    struct bytes arrays[FULL_ARRAYS];
    EXPECT_OK(full_build((const uint8_t *)"banana", 6, NULL, &index));
    full_arrays(index, arrays);
    static const uint32_t suffixes[] = {5, 3, 1, 0, 4, 2}, ranks[] = {3, 2, 5, 1, 4, 0};
    static const uint32_t minima[16] = {0}, places[] = {0, 1};
    static const uint8_t differences[64] = {0, 1, 3, 0, 0, 2};
    uint32_t counts[272] = {0};
    for (unsigned byte = 0; byte <= 256; byte++)
        counts[byte] = 3U * (byte > 'a') + (byte > 'b') + 2U * (byte > 'n');
    const struct bytes wanted[FULL_ARRAYS] = {
        {(const uint8_t *)suffixes, sizeof suffixes},
        {(const uint8_t *)ranks, sizeof ranks},
        {(const uint8_t *)minima, sizeof minima},
        {(const uint8_t *)places, sizeof places},
        {differences, sizeof differences},
        {(const uint8_t *)counts, sizeof counts},
    };
    for (unsigned array = 0; array < FULL_ARRAYS; array++)
        EXPECT(bytes_equal(arrays[array], wanted[array]), "array %u", array);
    full_free(index);
}

TEST(the_empty_text_has_an_index_that_finds_nothing)
{
    struct full_index *index;
    EXPECT_OK(full_build(NULL, 0, NULL, &index));
    const struct range none = {0, 0};
    uint32_t count = 0;
    EXPECT_EQUAL(range_size(full_range_of_byte(index, 'a')), 0);
    EXPECT_EQUAL(full_search(index, none, 0, bytes_of("a")).length, 0);
    EXPECT_EQUAL(range_size(full_range_concat(index, none, 0, none, 0)), 0);
    full_histogram(index, none, &count);
    EXPECT_EQUAL(count, 0);
    full_free(index);
}

TEST(arrays_of_the_wrong_size_are_refused)
{
    const struct bytes text = bytes_of("mississippi");
    struct full_index *built, *adopted;
    struct bytes arrays[FULL_ARRAYS];
    EXPECT_OK(full_build(text.data, text.length, NULL, &built));
    for (unsigned array = 0; array < 2 * FULL_ARRAYS; array++) {
        full_arrays(built, arrays);
        arrays[array / 2].length += array % 2 ? 4 : (size_t)-4;
        EXPECT_EQUAL(full_adopt(text, arrays, &adopted), SUFEX_INVALID);
    }
    full_arrays(built, arrays);
    EXPECT_EQUAL(full_adopt((struct bytes){text.data, 10}, arrays, &adopted), SUFEX_INVALID);
    EXPECT_OK(full_adopt(text, arrays, &adopted));
    EXPECT_EQUAL(range_size(full_search(adopted, (struct range){0, 11}, 0, bytes_of("ssi")).range),
                 2);
    full_free(adopted);
    full_free(built);
}

TEST(the_longest_text_fits_the_shapes_and_fourteen_bytes_a_byte)
{
    const struct full_shape shape = full_shape_of(INDEX_LENGTH_MAX);
    EXPECT(shape.levels <= MINIMA_LEVELS_MAX && shape.regions <= INDEX_REGIONS_MAX, "too large");
    EXPECT(full_peak_memory(INDEX_LENGTH_MAX) <= 13 * (uint64_t)INDEX_LENGTH_MAX, "too much");
}

static void expect_within(struct range range, struct range bounds)
{
    EXPECT(bounds.first <= range.first && range.first <= range.end && range.end <= bounds.end,
           "[%u, %u) is out of bounds", range.first, range.end);
}

static struct range pick_range(offset_t length, uint64_t *seed)
{
    const rank_t first = (rank_t)random_below(seed, length);
    return (struct range){first, first + 1 + (rank_t)random_below(seed, length - first)};
}

static void ask_everything(const struct full_index *index, uint64_t *seed)
{
    const offset_t length = index->length;
    const struct range all = {0, length}, range = pick_range(length, seed);
    const offset_t depth = (offset_t)random_below(seed, length) >> random_below(seed, 12);
    const rank_t rank = range.first;
    offset_t values[100];
    const struct range run = {rank, MIN(range.end, rank + 100)};
    full_lcp_run(index, run, values);
    EXPECT(values[0] < length && full_lcp(index, rank) == values[0], "an LCP out of bounds");
    EXPECT(full_depth(index, range) <= length - full_suffix(index, rank), "too deep");
    const struct range around = full_range_around(index, rank, depth);
    expect_within(around, all);
    expect_within((struct range){rank, rank + 1}, around);
    EXPECT_EQUAL(full_range_end(index, rank, depth), around.end);
    expect_within(full_range_of_byte(index, index->text[rank]), all);
    expect_within(full_range_concat(index, range, depth, around, 1 + depth / 2), all);
    expect_within(full_range_concat(index, around, 1, range, 1), all);
    const struct bytes more = {index->text + rank, range_size(range)};
    const struct prefix prefix = full_search(index, range, depth, more);
    expect_within(prefix.range, range);
    EXPECT(prefix.length <= more.length, "too long a prefix");
    uint32_t *counts = calloc(full_regions(index), sizeof *counts);
    full_histogram(index, range, counts);
    free(counts);
}

/* A copy of exactly its size, for a sanitizer to guard, with some or all words changed. */
static struct bytes damaged_copy(struct bytes array, offset_t length, uint64_t *seed)
{
    uint32_t *words = memcpy(malloc(array.length), array.data, array.length);
    const uint64_t rarity = 1ULL << 3 * random_below(seed, 5), kind = random_below(seed, 5);
    for (size_t word = 0; word < array.length / sizeof *words; word++) {
        const uint32_t values[] = {0, UINT32_MAX, (uint32_t)random_below(seed, length + 2),
                                   (uint32_t)random_below(seed, UINT32_MAX), words[word] + 1};
        if (random_below(seed, rarity) == 0)
            words[word] = values[kind];
    }
    return (struct bytes){(const uint8_t *)words, array.length};
}

TEST(damaged_arrays_give_answers_within_bounds)
{
    uint64_t seed = 8;
    for (unsigned round = 0; round < 300; round++) {
        const offset_t length = 1 + (offset_t)random_below(&seed, 20000 >> round % 11);
        uint8_t *text = malloc(length);
        make_text(text, length, round % TEXT_KINDS, &seed);
        struct full_index *sound, *damaged;
        struct bytes arrays[FULL_ARRAYS];
        EXPECT_OK(full_build(text, length, NULL, &sound));
        full_arrays(sound, arrays);
        for (unsigned array = 0; array < FULL_ARRAYS; array++)
            arrays[array] = damaged_copy(arrays[array], length, &seed);
        EXPECT_OK(full_adopt((struct bytes){text, length}, arrays, &damaged));
        if (round % 2)
            ((struct full_layout *)damaged)->cpu = CPU_PLAIN;
        for (int question = 0; question < 50; question++)
            ask_everything(damaged, &seed);
        full_free(damaged);
        for (unsigned array = 0; array < FULL_ARRAYS; array++)
            free((void *)arrays[array].data);
        full_free(sound);
        free(text);
    }
}
