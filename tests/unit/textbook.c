/* Z, Rabin-Karp, edit distance, the changing set of patterns, the transform, the FM-index and LZ77,
 * against brute force. */
#include <string.h>

#include "classic/compression/fm_index.h"
#include "classic/compression/lz77.h"
#include "classic/matching/edit_distance.h"
#include "classic/matching/pattern_set.h"
#include "classic/matching/rabin_karp.h"
#include "classic/matching/z.h"
#include "classic/sorting/sa_is.h"
#include "support/harness.h"
#include "support/oracle.h"

#define TRIALS 400
#define LENGTH_MAX 40
#define ALPHABET 4

/* From 1 to `most` letters, none of them 0, and followed by a 0. */
static struct bytes random_word(uint8_t *letters, size_t most, uint64_t *seed)
{
    const size_t length = 1 + random_below(seed, most),
                 alphabet = 1 + random_below(seed, ALPHABET - 1);
    for (size_t i = 0; i < length; i++)
        letters[i] = (uint8_t)(1 + random_below(seed, alphabet));
    letters[length] = 0;
    return (struct bytes){letters, length};
}

static bool check_match(void *context, size_t position)
{
    const struct matching *matching = context;
    EXPECT(memcmp(matching->text.data + position, matching->pattern.data,
                  matching->pattern.length) == 0,
           "no match at %zu", position);
    return true;
}

TEST(z_and_rabin_karp_find_just_the_matches)
{
    uint8_t text[LENGTH_MAX + 1], pattern[LENGTH_MAX + 1];
    uint64_t seed = 1;
    for (int trial = 0; trial < TRIALS; trial++) {
        struct matching z = {random_word(text, LENGTH_MAX, &seed), random_word(pattern, 5, &seed),
                             .found = check_match, .context = &z};
        struct matching hashed = z;
        EXPECT_OK(z_match(&z));
        EXPECT_OK(rabin_karp_match(&hashed, 10, trial % 2 ? 3 : 2147483647));
        EXPECT_EQUAL(z.matches, naive_count(z.text, z.pattern));
        EXPECT_EQUAL(hashed.matches, z.matches);
        ck_assert_uint_lt(z.comparisons, 2 * (z.text.length + z.pattern.length + 1));
    }
}

/* Tries every way to edit the rest of one string into the rest of the other. */
static uint32_t plain_distance(const uint8_t *from, const uint8_t *to)
{
    if (!*from || !*to)
        return (uint32_t)(strlen((const char *)from) + strlen((const char *)to));
    const uint32_t paired = plain_distance(from + 1, to + 1) + (*from != *to);
    const uint32_t dropped = plain_distance(from + 1, to) + 1,
                   added = plain_distance(from, to + 1) + 1;
    return MIN(paired, MIN(dropped, added));
}

static void count_edits(void *context, const struct step *step)
{
    *(uint32_t *)context += step->kind == EDIT_TRACED && step->value[2] != EDIT_KEEP;
}

TEST(the_edit_distance_is_the_least_and_its_alignment_has_that_many_edits)
{
    uint8_t from[7], to[7];
    uint64_t seed = 2;
    for (int trial = 0; trial < TRIALS; trial++) {
        uint32_t distance, edits = 0;
        EXPECT_OK(edit_distance(random_word(from, 6, &seed), random_word(to, 6, &seed), &distance,
                                &(struct observer){count_edits, &edits}));
        EXPECT_EQUAL(distance, plain_distance(from, to));
        EXPECT_EQUAL(edits, distance);
    }
}

TEST(a_set_of_patterns_counts_truly_after_each_update)
{
    static uint8_t letters[TRIALS][5];
    uint8_t text[LENGTH_MAX + 1];
    struct bytes words[TRIALS];
    struct pattern_set set = {0};
    size_t count = 0;
    uint64_t seed = 3;
    for (int trial = 0; trial < TRIALS; trial++) {
        if (count > 0 && random_below(&seed, 3) == 0) {
            struct bytes *word = &words[random_below(&seed, count)];
            EXPECT_OK(pattern_set_update(&set, SET_REMOVED, *word));
            *word = words[--count];
        } else {
            words[count] = random_word(letters[trial], 4, &seed);
            EXPECT_OK(pattern_set_update(&set, SET_ADDED, words[count++]));
        }
        const struct bytes query = random_word(text, LENGTH_MAX, &seed);
        uint64_t found, wanted = 0;
        for (size_t i = 0; i < count; i++)
            wanted += naive_count(query, words[i]);
        EXPECT_OK(pattern_set_count(&set, query, &found));
        EXPECT_EQUAL(found, wanted);
    }
    pattern_set_free(&set);
}

TEST(the_transform_is_undone_and_its_index_finds_just_the_matches)
{
    uint8_t letters[LENGTH_MAX + 1], restored[LENGTH_MAX + 1], wanted[5];
    offset_t suffixes[LENGTH_MAX + 1];
    uint64_t seed = 4;
    for (int trial = 0; trial < TRIALS; trial++) {
        const struct bytes text = {letters, random_word(letters, LENGTH_MAX, &seed).length + 1};
        const struct bytes pattern = random_word(wanted, 4, &seed);
        struct fm_index index;
        EXPECT_OK(sa_is_sort(text, suffixes, NULL, NULL));
        EXPECT_OK(fm_index_create(&index, text, suffixes, ALPHABET, 1 + (offset_t)trial % 5));
        EXPECT_OK(bwt_invert(index.transform, restored, NULL));
        ck_assert_mem_eq(restored, letters, text.length);
        const struct range rows = fm_search(&index, pattern, NULL);
        EXPECT_EQUAL(rows.end - rows.first, naive_count(text, pattern));
        for (rank_t row = rows.first; row < rows.end; row++) {
            EXPECT_EQUAL(fm_locate(&index, row, NULL), suffixes[row]);
            ck_assert_mem_eq(letters + suffixes[row], wanted, pattern.length);
        }
        fm_index_free(&index);
    }
}

static size_t longest_copy(const uint8_t *letters, size_t position)
{
    size_t longest = 0;
    for (size_t source = 0; source < position; source++) {
        size_t length = 0;
        while (letters[source + length] == letters[position + length])
            length++;
        longest = MAX(longest, length);
    }
    return longest;
}

TEST(each_lz77_phrase_is_the_longest_copy_and_they_decode_to_the_text)
{
    uint8_t letters[LENGTH_MAX + 1], decoded[LENGTH_MAX];
    offset_t suffixes[LENGTH_MAX];
    struct lz77_phrase phrases[LENGTH_MAX];
    uint64_t seed = 5;
    for (int trial = 0; trial < TRIALS; trial++) {
        const struct bytes text = random_word(letters, LENGTH_MAX, &seed);
        size_t count;
        EXPECT_OK(sa_is_sort(text, suffixes, NULL, NULL));
        EXPECT_OK(lz77_parse(text, suffixes, phrases, &count, NULL));
        for (size_t i = 0, position = 0; i < count; position += phrases[i++].length)
            EXPECT_EQUAL(phrases[i].distance ? phrases[i].length : 0,
                         longest_copy(letters, position));
        lz77_decode(phrases, count, decoded, NULL);
        ck_assert_mem_eq(decoded, letters, text.length);
    }
}
