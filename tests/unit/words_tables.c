/* Word tables, against lists made by brute force and against searches. */
#include <stdlib.h>
#include <string.h>

#include "support/starve.h"
#include "unit/words_support.h"

struct listed_phrase {
    char *text;
    size_t file;
    uint32_t count, files;
};

static int by_text_and_file(const void *first, const void *second)
{
    const struct listed_phrase *a = first, *b = second;
    const int order = strcmp(a->text, b->text);
    return order ? order : (int)a->file - (int)b->file;
}

static int by_count_and_text(const void *first, const void *second)
{
    const struct listed_phrase *a = first, *b = second;
    return a->count != b->count ? (int)b->count - (int)a->count : strcmp(a->text, b->text);
}

static bool pattern_at(const struct word_sample *sample, size_t start, size_t words,
                       struct bytes pattern)
{
    struct buffer text = {0};
    const bool found = word_sample_phrase(sample, start, words, &text) &&
                       bytes_equal(buffer_bytes(&text), pattern);
    buffer_free(&text);
    return found;
}

/* Whether the phrase at `start` is counted. The pattern has `words` words. */
static bool is_counted(const struct word_sample *sample, const struct word_query *query,
                       size_t words, size_t start, const char *text)
{
    const size_t end = start + query->length;
    switch (query->question) {
    case WORDS_AFTER:
        return sample->words[start].joined &&
               pattern_at(sample, start - words, words, query->pattern);
    case WORDS_BEFORE:
        return sample->words[end].joined && pattern_at(sample, end, words, query->pattern);
    case WORDS_NEAR:
        for (size_t gap = 0; gap < query->window; gap++) {
            const size_t sides[] = {start - gap - words, end + gap};
            for (size_t side = 0; side < 2; side++)
                if (pattern_at(sample, sides[side], words, query->pattern) &&
                    sample->words[sides[side]].file == sample->words[start].file)
                    return true;
        }
        return false;
    default:
        return strncmp(text, (const char *)query->pattern.data, query->pattern.length) == 0;
    }
}

static size_t list_by_brute_force(const struct word_sample *sample, const struct word_query *query,
                                  size_t words, struct listed_phrase *list)
{
    size_t count = 0, different = 0;
    for (size_t start = 0; start < sample->count; start++) {
        struct buffer text = {0};
        if (word_sample_phrase(sample, start, query->length, &text) &&
            is_counted(sample, query, words, start, buffer_string(&text)))
            list[count++] =
                (struct listed_phrase){(char *)text.data, sample->words[start].file, 1, 1};
        else
            buffer_free(&text);
    }
    qsort(list, count, sizeof *list, by_text_and_file);
    for (size_t i = 0; i < count; i++) {
        if (!different || strcmp(list[different - 1].text, list[i].text) != 0) {
            list[different++] = list[i];
            continue;
        }
        struct listed_phrase *last = &list[different - 1];
        last->count++;
        last->files += last->file != list[i].file;
        last->file = list[i].file;
        free(list[i].text);
    }
    qsort(list, different, sizeof *list, by_count_and_text);
    return different;
}

static void expect_table(const struct word_sample *sample, struct word_index *index,
                         const struct word_query *query, size_t words)
{
    struct listed_phrase *list = calloc(sample->count + 1, sizeof *list);
    EXPECT(list, "no memory");
    const size_t count = list_by_brute_force(sample, query, words, list);
    struct word_table table;
    EXPECT_OK(word_table_build(index, query, &(struct task){.threads = 3}, &table, NULL));
    EXPECT_EQUAL(table.different, count);
    EXPECT_EQUAL(table.count, query->top ? MIN(query->top, count) : count);
    struct buffer text = {0};
    for (size_t i = 0; i < table.count; i++) {
        buffer_clear(&text);
        word_row_text(&table, &table.rows[i], &text);
        EXPECT(strcmp(buffer_string(&text), list[i].text) == 0, "row %zu is '%s', not '%s'", i,
               buffer_string(&text), list[i].text);
        EXPECT_EQUAL(table.rows[i].count, list[i].count);
        EXPECT_EQUAL(table.rows[i].files, list[i].files);
    }
    for (size_t i = 0; i < count; i++)
        free(list[i].text);
    free(list);
    buffer_free(&text);
    word_table_free(&table);
}

TEST(every_word_table_is_that_of_brute_force)
{
    uint64_t seed = 16;
    for (int trial = 0; trial < 600; trial++) {
        struct word_sample sample = word_sample_make(random_below(&seed, 200), &seed);
        struct word_index *index =
            word_index_of(sample.document, (struct word_options){.one_question = trial % 2});
        EXPECT_EQUAL(word_index_totals(index).words, sample.count);
        struct buffer pattern = {0};
        const size_t words = 1 + random_below(&seed, 3);
        word_sample_phrase(&sample, random_below(&seed, sample.count + 1), words, &pattern);
        struct word_query query = {
            .question = pattern.length ? (enum word_question)random_below(&seed, 4) : WORDS_LIST,
            .pattern = buffer_bytes(&pattern),
            .length = 1 + (uint32_t)random_below(&seed, trial % 3 ? 3 : 40),
            .window = 1 + (uint32_t)random_below(&seed, 8),
            .top = (uint32_t)random_below(&seed, 4),
        };
        if (query.question == WORDS_NEAR)
            query.length = 1;
        if (query.question == WORDS_LIST)
            query.pattern.length = random_below(&seed, 2) ? 0 : query.pattern.length;
        expect_table(&sample, index, &query, words);
        buffer_free(&pattern);
        word_index_release(index);
        word_sample_free(&sample);
    }
}

TEST(phrases_run_across_the_shares_of_the_threads)
{
    uint64_t seed = 3;
    struct word_sample sample = word_sample_make(200000, &seed);
    struct word_index *index = word_index_of(sample.document, (struct word_options){0});
    for (size_t file = 0; file < SAMPLE_FILES; file++)
        EXPECT_EQUAL(word_index_file_words(index, file), 66667 - (file == 2));
    expect_table(&sample, index, &(struct word_query){.length = 2, .pattern = bytes_of("")}, 0);
    expect_table(&sample, index,
                 &(struct word_query){.length = 35, .pattern = bytes_of(""), .top = 50}, 0);
    word_index_release(index);
    word_sample_free(&sample);
}

static size_t expect_searches(const struct document *document, struct word_index *index,
                              const struct word_query *query, struct match_options match)
{
    struct word_table table;
    EXPECT_OK(word_table_build(index, query, NULL, &table, NULL));
    if (query->pattern.length)
        EXPECT_EQUAL(table.occurrences,
                     count_by_search(document, query->pattern, match, table.spaced));
    struct buffer phrase = {0};
    for (size_t i = 0; i < table.count; i++) {
        buffer_clear(&phrase);
        const bool whole = word_row_phrase(&table, &table.rows[i], &phrase);
        const uint64_t found = count_by_search(document, buffer_bytes(&phrase), match, whole);
        EXPECT(found == table.rows[i].count, "'%s' has %u, and a search finds %u",
               buffer_string(&phrase), table.rows[i].count, (unsigned)found);
    }
    const size_t rows = table.count;
    buffer_free(&phrase);
    word_table_free(&table);
    return rows;
}

TEST(each_row_has_the_count_of_a_search_for_it)
{
    static const char *const PATTERNS[] = {"a",   "B", "a b", "a,",   "(a",   "a, a", "a'b",  ", b",
                                           "a ,", "ß", "中",  "中国", "国。", "。中", "中,国"};
    uint64_t seed = 5;
    size_t rows[COUNT_OF(PATTERNS)] = {0};
    for (int trial = 0; trial < 48; trial++) {
        const struct match_options match = {.loose = trial & 1,
                                            .word_chars = trial % 3 ? NULL : "_'"};
        struct document *document = awkward_document(trial & 2, &seed);
        struct word_index *index = word_index_of(document, (struct word_options){.match = match});
        const uint32_t length = 1 + (uint32_t)random_below(&seed, 2);
        expect_searches(document, index, &(struct word_query){.length = length, .top = 30}, match);
        for (size_t i = 0; i < 2 * COUNT_OF(PATTERNS); i++)
            rows[i / 2] +=
                expect_searches(document, index,
                                &(struct word_query){.question = i % 2 ? WORDS_AFTER : WORDS_BEFORE,
                                                     .pattern = bytes_of(PATTERNS[i / 2]),
                                                     .length = length},
                                match);
        word_index_release(index);
        document_close(document);
    }
    for (size_t i = 0; i < COUNT_OF(PATTERNS); i++)
        EXPECT(rows[i], "'%s' never had a row", PATTERNS[i]);
}

static sufex_status ask_everything(void *document)
{
    static const struct word_query QUERIES[] = {
        {.length = 20, .top = 2, .skip_common = 1},
        {.question = WORDS_AFTER, .pattern = {(const uint8_t *)"a,", 2}},
        {.question = WORDS_NEAR, .pattern = {(const uint8_t *)"a", 1}},
        {.question = WORDS_AGAINST, .pattern = {(const uint8_t *)"a", 1}, .length = 2},
    };
    struct word_index *index;
    sufex_status status = word_index_build(document, &(struct word_options){.against = document},
                                           &(struct task){.threads = 1}, &index, NULL);
    for (size_t i = 0; i < COUNT_OF(QUERIES) && status == SUFEX_OK; i++) {
        struct word_table table;
        status = word_table_build(index, &QUERIES[i], NULL, &table, NULL);
        EXPECT(status != SUFEX_OK || !i || table.count, "question %zu has no rows", i);
        word_table_free(&table);
    }
    for (size_t length = 0; length < 2 && status == SUFEX_OK; length++) {
        const struct word_tree_query query = {{(const uint8_t *)"a", length}, false, 4, 2};
        struct word_tree tree;
        status = word_tree_build(index, &query, NULL, &tree);
        EXPECT(status != SUFEX_OK || tree.count > 4, "the tree is too small");
        word_tree_free(&tree);
    }
    word_index_release(index);
    return status;
}

TEST(word_tables_and_trees_survive_failed_allocations)
{
    uint64_t seed = 1;
    struct document *document = awkward_document(false, &seed);
    starve(ask_everything, document);
    document_close(document);
}

TEST(word_indexes_and_tables_can_be_cancelled)
{
    uint64_t seed = 1;
    struct document *document = awkward_document(false, &seed);
    struct task task = {.cancelled = true};
    struct word_index *index;
    EXPECT_EQUAL(word_index_build(document, &(struct word_options){0}, &task, &index, NULL),
                 SUFEX_CANCELLED);
    index = word_index_of(document, (struct word_options){0});
    struct word_table table;
    EXPECT_EQUAL(word_table_build(index, &(struct word_query){.length = 2}, &task, &table, NULL),
                 SUFEX_CANCELLED);
    word_table_free(&table);
    word_index_release(index);
    document_close(document);
}
