/* With -i, -s or --loose, the folded index gives the matches of brute force on the real text, and
 * every count in its tree is the number of matches of that node's string. */
#include <stdlib.h>

#include "analysis/walk.h"
#include "corpus/corpus.h"
#include "search/folded_search.h"
#include "unit/search_oracle.h"

/* In rising order of trouble: those up to WHOLE never fold to several characters, and the rest
 * hold pieces of characters. */
static const char *const LETTERS[] = {
    "s",      "S", " ",      "a",      "\n", "e", ".", "é",    "É",    "в",          "В",
    "\u212A", "’", "\u00A0", "\u00AD", "ß",  "…", "æ", "\xB2", "\xFF", "\xD0\u00AD",
};
#define WHOLE 15
#define VALID 18

static const struct match_options MODES[] = {
    {.ignore_case = true},
    {.any_space = true},
    {.ignore_case = true, .any_space = true},
    {.loose = true},
};

struct folded_case {
    struct corpus *corpus;
    const struct document *document;
    struct segments *segments;
    struct match_options options;
};

static void append_random(struct buffer *text, size_t count, size_t alphabet, uint64_t *seed)
{
    for (size_t i = 0; i < count; i++)
        buffer_printf(text, "%s",
                      LETTERS[random_below(seed, random_below(seed, 2) ? 4 : alphabet)]);
}

static struct folded_case open_case(size_t mode, size_t letters, size_t alphabet, uint64_t *seed)
{
    struct folded_case made = {.options = MODES[mode % COUNT_OF(MODES)]};
    struct buffer texts[2] = {0};
    struct source sources[COUNT_OF(texts)];
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        buffer_printf(&texts[i], "%s", LETTERS[random_below(seed, 4)]);
        append_random(&texts[i], random_below(seed, letters), alphabet, seed);
        sources[i] = (struct source){.text = buffer_bytes(&texts[i])};
    }
    const struct corpus_options options = {.document = {.raw = alphabet > VALID}};
    ck_assert_int_eq(corpus_open(sources, 1 + random_below(seed, 2), &options, &made.corpus, NULL),
                     SUFEX_OK);
    ck_assert_int_eq(corpus_load(made.corpus, NULL, NULL), SUFEX_OK);
    ck_assert_int_eq(
        corpus_index_folded(made.corpus, match_folding(&made.options), NULL, &made.segments, NULL),
        SUFEX_OK);
    made.document = corpus_document(made.corpus);
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        buffer_free(&texts[i]);
    return made;
}

static void close_case(struct folded_case *made)
{
    segments_release(made->segments);
    corpus_close(made->corpus);
}

/* Returns how many of the patterns the index answered for at once. */
static size_t try_patterns(const struct folded_case *made, size_t alphabet, size_t longest,
                           uint64_t *seed)
{
    const position_t length = document_length(made->document);
    struct searcher *real;
    struct folded_search search;
    struct buffer pattern = {0};
    size_t answered = 0;
    ck_assert_int_eq(searcher_create(made->document, &real), SUFEX_OK);
    ck_assert_int_eq(folded_search_open(&search, made->segments, bytes_of("")), SUFEX_OK);
    for (int trial = 0; trial < 10; trial++) {
        const size_t start = random_below(seed, length), most = 1 + random_below(seed, longest);
        buffer_clear(&pattern);
        if (trial % 2)
            buffer_append(&pattern, document_bytes(made->document) + start,
                          MIN(most, length - start));
        else
            append_random(&pattern, 1 + most % 3, alphabet, seed);
        struct match_options options = made->options;
        options.whole_words = trial % 5 == 0;
        struct matches *matches;
        ck_assert_int_eq(searcher_retype(real, buffer_bytes(&pattern)), SUFEX_OK);
        ck_assert_int_eq(folded_search_follow(&search, buffer_bytes(&pattern), EDIT_TYPED),
                         SUFEX_OK);
        ck_assert_int_eq(searcher_matches(real, &options, &matches, NULL), SUFEX_OK);
        folded_search_answer(&search, &options, matches);
        answered += !matches_pending(matches);
        ck_assert_int_eq(matches_run(matches, NULL, NULL), SUFEX_OK);
        struct expected expected = oracle_matches(made->document, buffer_bytes(&pattern), &options);
        uint64_t total;
        ck_assert(matches_total(matches, &total) && total == expected.count);
        expect_matches(matches, made->document, &expected, seed, buffer_string(&pattern));
        free(expected.items);
        matches_release(matches);
    }
    buffer_free(&pattern);
    folded_search_close(&search);
    searcher_free(real);
    return answered;
}

static void try_cases(uint64_t seed, size_t cases, size_t letters, size_t longest)
{
    size_t answered = 0;
    for (size_t i = 0; i < cases; i++) {
        const size_t alphabet = (size_t[]){WHOLE, VALID, COUNT_OF(LETTERS)}[i % 3];
        struct folded_case made = open_case(i, letters, alphabet, &seed);
        answered += try_patterns(&made, alphabet, longest, &seed);
        close_case(&made);
    }
    ck_assert_uint_gt(answered, 4 * cases);
}

TEST(the_folded_index_finds_the_real_matches)
{
    try_cases(1, 360, 400, 10);
}

TEST(the_folded_index_finds_many_matches_and_long_ones)
{
    try_cases(2, 12, 30000, 4);
    try_cases(3, 12, 3000, 700);
}

static void expect_counts_below(const struct folded_case *made, struct forest *forest,
                                struct locus locus, int depth)
{
    struct branches branches = {0};
    ck_assert_int_eq(walk_branches(forest, locus, &branches), SUFEX_OK);
    for (size_t i = 0; i < branches.count; i++) {
        const struct locus node = walk_node(forest, branches.items[i]);
        const struct bytes string = forest_bytes(forest, node);
        struct expected expected = oracle_matches(made->document, string, &made->options);
        EXPECT(expected.count == node.count, "'%.*s' has %zu matches, but its node counts %zu",
               (int)string.length, string.data, expected.count, (size_t)node.count);
        free(expected.items);
        if (depth > 1)
            expect_counts_below(made, forest, node, depth - 1);
    }
    branches_free(&branches);
}

TEST(the_folded_tree_counts_the_matches_of_each_node)
{
    uint64_t seed = 4;
    for (size_t i = 0; i < 60; i++) {
        struct folded_case made = open_case(i, 120, WHOLE, &seed);
        struct forest forest = forest_of(folded_document(made.segments->folded), made.segments);
        expect_counts_below(&made, &forest, walk_locate(&forest, bytes_of("")), 4);
        close_case(&made);
    }
}
