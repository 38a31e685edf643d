/* Line sets against brute force: in every mode, over any segments, in any order, while growing. */
#include <fcntl.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "search/results/line_choice.h"
#include "support/starve.h"
#include "unit/search_oracle.h"

#define TERMS_MAX 4

/* `zq` is rare, so that whole chunks lack it. */
static const struct {
    const char *pattern;
    struct match_options options;
} TERMS[] = {
    {"", {0}},
    {"a", {0}},
    {"ab a", {0}},
    {"b\na", {0}},
    {"\n", {0}},
    {"zq", {0}},
    {"ZQ", {.ignore_case = true}},
    {"ZQA", {.loose = true}},
    {"ab", {.whole_words = true}},
    {"bb a", {.any_space = true}},
    {"azqb", {.edits = 1}},
    {"a?bba", {.wildcard = true, .mismatches = 1}},
    {"ab+$", {.regex = true}},
    {"zq.", {.regex = true}},
    {"^[ab] ", {.regex = true}},
    {"AACG", {.both_strands = true}},
};

struct plain_line {
    struct span span; /* with its line end */
    size_t file;
    bool chosen, shown;
};

struct plain_lines {
    struct plain_line *items;
    size_t count, capacity;
};

static struct plain_lines split_lines(const struct document *document)
{
    struct plain_lines lines = {0};
    const uint8_t *text = document_bytes(document);
    for (size_t number = 0; number < document_info(document).records; number++) {
        const struct record record = document_record(document, number);
        const position_t limit = record.span.end + (record.name != NULL);
        for (position_t start = record.span.start, end; start < limit; start = end + 1) {
            for (end = start; end < record.span.end && text[end] != '\n';)
                end++;
            EXPECT(ARRAY_RESERVE(lines.items, lines.capacity, lines.count + 1), "no memory");
            lines.items[lines.count++] = (struct plain_line){{start, end + 1}, .file = record.file};
        }
    }
    return lines;
}

static struct plain_lines choose_plainly(const struct document *document, struct line_filter filter)
{
    struct plain_lines lines = split_lines(document);
    struct expected matches[TERMS_MAX] = {0};
    size_t next[TERMS_MAX] = {0};
    for (size_t i = 0; i < filter.count; i++)
        matches[i] = oracle_matches(document, filter.terms[i].text, &filter.terms[i].options);
    for (size_t number = 0; number < lines.count; number++) {
        struct plain_line *line = &lines.items[number];
        bool alternatives = false, some = false, passes = true;
        for (size_t i = 0; i < filter.count; i++) {
            bool has = false;
            for (;
                 next[i] < matches[i].count && matches[i].items[next[i]].position < line->span.end;
                 next[i]++)
                has = true;
            if (!filter.terms[i].text.length)
                continue;
            const enum line_role role = filter.terms[i].role;
            alternatives |= role == LINE_OR;
            some |= role == LINE_OR && has;
            passes &= role == LINE_OR || has == (role == LINE_AND);
        }
        line->chosen = ((some || !alternatives) && passes) != filter.invert;
    }
    for (size_t i = 0; i < filter.count; i++)
        free(matches[i].items);
    return lines;
}

static void expect_step(enum line_answer answer, const struct shown_line *got,
                        const struct plain_line *wanted)
{
    EXPECT_EQUAL(answer, LINE_FOUND);
    EXPECT_EQUAL(got->start, wanted->span.start);
    EXPECT_EQUAL(got->chosen, wanted->chosen);
}

static void expect_context(struct line_set *set, struct plain_lines lines,
                           struct line_context context)
{
    for (size_t i = 0; i < lines.count; i++) {
        lines.items[i].shown = false;
        for (size_t k = position_back(i, context.after);
             k < MIN(lines.count, i + context.before + 1); k++)
            lines.items[i].shown |=
                lines.items[k].chosen && lines.items[k].file == lines.items[i].file;
    }
    struct shown_line line;
    position_t position = 0;
    for (size_t i = 0; i < lines.count; i++)
        if (lines.items[i].shown) {
            expect_step(lines_next(set, context, position, &line), &line, &lines.items[i]);
            position = line.start + 1;
        }
    EXPECT_EQUAL(lines_next(set, context, position, &line), LINE_NONE);
    for (size_t i = lines.count; i-- > 0;)
        if (lines.items[i].shown) {
            expect_step(lines_previous(set, context, position, &line), &line, &lines.items[i]);
            position = line.start;
        }
    EXPECT_EQUAL(lines_previous(set, context, position, &line), LINE_NONE);
}

/* A look finds the three nearest chosen lines on each side. */
static void expect_look(struct line_set *set, struct plain_lines lines, position_t position)
{
    const struct line_context none = {0};
    struct shown_line line;
    EXPECT_OK(lines_look(set, position, 3, 3, NULL, NULL));
    position_t ahead = position, behind = position;
    for (size_t i = 0, left = 3; left && i < lines.count; i++)
        if (lines.items[i].chosen && lines.items[i].span.start >= position) {
            expect_step(lines_next(set, none, ahead, &line), &line, &lines.items[i]);
            ahead = line.start + 1;
            left--;
        }
    for (size_t i = lines.count, left = 3; left && i-- > 0;)
        if (lines.items[i].chosen && lines.items[i].span.start < position) {
            expect_step(lines_previous(set, none, behind, &line), &line, &lines.items[i]);
            behind = line.start;
            left--;
        }
}

static void expect_lines(struct line_set *set, const struct document *document,
                         struct line_filter filter, uint64_t *seed)
{
    const struct plain_lines lines = choose_plainly(document, filter);
    if (random_below(seed, 2))
        expect_look(set, lines, random_below(seed, document_length(document) + 1));
    EXPECT_OK(lines_run(set, NULL, NULL));
    EXPECT(lines_final(set), "not final after a run");
    uint64_t ordinal = 0, rank;
    position_t start;
    for (size_t i = 0; i < lines.count; i++) {
        EXPECT(lines_rank(set, lines.items[i].span.start, &rank), "no rank for line %zu", i);
        EXPECT_EQUAL(rank, ordinal);
        if (lines.items[i].chosen)
            EXPECT(lines_select(set, ordinal++, &start) && start == lines.items[i].span.start,
                   "line %zu is not chosen", i);
    }
    EXPECT_EQUAL(lines_count(set), ordinal);
    EXPECT(!lines_select(set, ordinal, &start), "a line too many");
    EXPECT_EQUAL(lines_total(document), lines.count);
    expect_context(set, lines, (struct line_context){random_below(seed, 3), random_below(seed, 3)});
    free(lines.items);
}

/* It draws on the first `known` of TERMS. */
static struct line_filter random_filter(struct line_term terms[TERMS_MAX], size_t known,
                                        uint64_t *seed)
{
    const size_t count = random_below(seed, TERMS_MAX + 1);
    for (size_t i = 0; i < count; i++) {
        const size_t pick = random_below(seed, known);
        terms[i] = (struct line_term){(enum line_role)random_below(seed, LINE_NOT + 1),
                                      bytes_of(TERMS[pick].pattern), TERMS[pick].options};
    }
    return (struct line_filter){terms, count, random_below(seed, 4) == 0};
}

static void append_text(struct buffer *text, size_t length, size_t line_length, size_t rarity,
                        uint64_t *seed)
{
    for (size_t i = 0; i < length; i++)
        if (!random_below(seed, rarity))
            buffer_append(text, "zq", 2);
        else
            buffer_append(
                text, random_below(seed, line_length) ? &"aabb "[random_below(seed, 5)] : "\n", 1);
}

/* Takes over the texts, each of which is a file. */
static struct document *open_texts(struct buffer *texts, size_t count, enum input_kind input)
{
    struct source sources[3];
    for (size_t i = 0; i < count; i++)
        sources[i] = (struct source){.text = buffer_bytes(&texts[i])};
    struct document *document;
    EXPECT_OK(document_open(sources, count,
                            &(struct document_options){.input = input, .lines = true}, &document,
                            NULL));
    EXPECT_OK(document_load(document, NULL, NULL));
    for (size_t i = 0; i < count; i++)
        buffer_free(&texts[i]);
    return document;
}

static struct segments *index_of(const struct document *document, enum index_kind kind,
                                 position_t covered, position_t most)
{
    struct segments *segments = NULL;
    EXPECT_OK(
        segments_extend(&segments, document_bytes(document), covered, kind, (offset_t)most, NULL));
    return segments;
}

/* Closes the document. */
static void try_filters(struct document *document, int filters, uint64_t *seed)
{
    const position_t length = document_length(document);
    struct segments *segments =
        index_of(document, random_below(seed, 2) ? INDEX_FULL : INDEX_COMPACT,
                 random_below(seed, 3) ? length : random_below(seed, length + 1),
                 length / (1 + random_below(seed, 5)) + 1);
    const size_t known = COUNT_OF(TERMS) - !document_info(document).sequence;
    for (int i = 0; i < filters; i++) {
        struct line_term terms[TERMS_MAX];
        const struct line_filter filter = random_filter(terms, known, seed);
        struct line_set *set;
        EXPECT_OK(lines_create(document, i % 4 ? segments : NULL, filter, &set, NULL));
        expect_lines(set, document, filter, seed);
        lines_release(set);
    }
    segments_release(segments);
    document_close(document);
}

TEST(filters_agree_on_short_files)
{
    uint64_t seed = 1;
    for (int trial = 0; trial < 200; trial++) {
        struct buffer texts[3] = {0};
        const size_t count = 1 + random_below(&seed, 3);
        for (size_t i = 0; i < count; i++)
            append_text(&texts[i], random_below(&seed, trial % 2 ? 6 : 200), 6, 40, &seed);
        try_filters(open_texts(texts, count, INPUT_TEXT), 10, &seed);
    }
}

TEST(filters_agree_across_chunks_with_lines_short_and_long)
{
    static const size_t LINE_LENGTHS[] = {40, 3000, 2 * LINE_CHUNK};
    uint64_t seed = 2;
    for (size_t i = 0; i < COUNT_OF(LINE_LENGTHS); i++) {
        struct buffer texts[2] = {0};
        append_text(&texts[0], 3 * LINE_CHUNK, LINE_LENGTHS[i], 2 * LINE_CHUNK, &seed);
        texts[0].length = 3 * LINE_CHUNK - i; /* the next file starts beside a chunk's border */
        append_text(&texts[1], 3 * LINE_CHUNK, LINE_LENGTHS[i], LINE_CHUNK, &seed);
        try_filters(open_texts(texts, 2, INPUT_TEXT), 10, &seed);
    }
}

/* Few matches are listed by the index, and many only counted. Both leave whole chunks out. */
TEST(the_index_rules_out_only_text_without_a_chosen_line)
{
    uint64_t seed = 3;
    struct buffer text = {0};
    for (size_t part = 0; part < 6; part++) {
        append_text(&text, 3 * LINE_CHUNK, part % 2 ? 60 : LINE_CHUNK, SIZE_MAX, &seed);
        append_text(&text, part == 2 ? 20000 : 20, 60, 4, &seed);
    }
    struct document *document = open_texts(&text, 1, INPUT_TEXT);
    struct segments *indexes[] = {
        index_of(document, INDEX_FULL, document_length(document), 5 * LINE_CHUNK + 77),
        index_of(document, INDEX_COMPACT, document_length(document) - 9000, 4 * LINE_CHUNK - 5)};
    const struct line_term terms[] = {{LINE_AND, bytes_of("zq"), {0}},
                                      {LINE_OR, bytes_of("QZQ"), {.ignore_case = true}},
                                      {LINE_OR, bytes_of("azq."), {.regex = true}}};
    for (size_t i = 0; i < 2 * COUNT_OF(terms); i++) {
        const struct line_filter filter = {terms + i / 2, i == 0 ? 3 : 1, i == 3};
        struct line_set *set;
        EXPECT_OK(lines_create(document, indexes[i % 2], filter, &set, NULL));
        expect_lines(set, document, filter, &seed);
        lines_release(set);
    }
    segments_release(indexes[0]);
    segments_release(indexes[1]);
    document_close(document);
}

TEST(a_sequence_is_one_line_even_if_it_is_empty)
{
    uint64_t seed = 4;
    for (int trial = 0; trial < 60; trial++) {
        struct buffer texts[2] = {0};
        for (size_t record = 0; record < 8; record++) {
            buffer_printf(&texts[record % 2], ">r%zu\n", record);
            for (size_t left = random_below(&seed, 3) * 30; left; left--)
                buffer_printf(&texts[record % 2], "%c%s", "ACGT"[random_below(&seed, 4)],
                              left % 7 == 1 ? "\n" : "");
        }
        struct document *document = open_texts(texts, 2, INPUT_FASTA);
        const struct line_term terms[] = {{LINE_OR, bytes_of("AAC"), {.both_strands = true}},
                                          {LINE_NOT, bytes_of("GGG"), {0}}};
        const struct line_filter filter = {terms + trial % 2, random_below(&seed, 3 - trial % 2),
                                           trial % 3 == 0};
        struct line_set *set;
        EXPECT_OK(lines_create(document, NULL, filter, &set, NULL));
        expect_lines(set, document, filter, &seed);
        lines_release(set);
        document_close(document);
    }
}

static void cancel(void *task)
{
    ((struct task *)task)->cancelled = true;
}

/* The text comes in large steps up to each chunk's border, and in small ones across it. */
TEST(line_sets_keep_up_with_a_growing_document)
{
    uint64_t seed = 5;
    EXPECT_OK(mkfifo("pipe", 0600));
    const int writer = open("pipe", O_RDWR);
    struct document *document;
    EXPECT_OK(document_open(&(struct source){.path = "pipe"}, 1,
                            &(struct document_options){.raw = true, .lines = true}, &document,
                            NULL));
    struct line_term terms[6][TERMS_MAX];
    struct line_filter filters[COUNT_OF(terms)];
    struct line_set *sets[COUNT_OF(terms)] = {0};
    struct segments *segments = NULL;
    struct buffer text = {0};
    for (size_t step = 0; text.length < LINE_CHUNK + 40; step++) {
        const size_t old = text.length, gap = position_back(LINE_CHUNK - 20, old);
        if (old > 300 && gap)
            append_text(&text, MIN(gap, 4000), 400, SIZE_MAX, &seed);
        else
            append_text(&text, 1 + random_below(&seed, 6), 8, 30, &seed);
        EXPECT_EQUAL(write(writer, text.data + old, text.length - old), text.length - old);
        while (document_length(document) < text.length) {
            struct task task = {.notify = cancel, .context = &task};
            EXPECT_EQUAL(document_load(document, &task, NULL), SUFEX_CANCELLED);
        }
        if (step % 5 == 0)
            EXPECT_OK(segments_extend(&segments, document_bytes(document), text.length,
                                      step % 2 ? INDEX_FULL : INDEX_COMPACT, 5000, NULL));
        for (size_t i = 0; i < COUNT_OF(sets); i++) {
            if (!sets[i] || i == step % 20) {
                lines_release(sets[i]);
                filters[i] = random_filter(terms[i], COUNT_OF(TERMS) - 1, &seed);
                EXPECT_OK(lines_create(document, segments, filters[i], &sets[i], NULL));
            }
            EXPECT(!lines_final(sets[i]), "growth is not pending");
            if (old <= 300 || !gap)
                expect_lines(sets[i], document, filters[i], &seed);
        }
    }
    for (size_t i = 0; i < COUNT_OF(sets); i++)
        lines_release(sets[i]);
    buffer_free(&text);
    segments_release(segments);
    document_close(document);
    close(writer);
}

static void *run_lines(void *set)
{
    return lines_run(set, &(struct task){.threads = 2}, NULL) == SUFEX_OK ? set : NULL;
}

TEST(a_cancelled_line_set_goes_on_while_another_thread_looks)
{
    uint64_t seed = 6;
    struct buffer text = {0};
    append_text(&text, 70 * LINE_CHUNK, 80, 5000, &seed);
    struct document *document = open_texts(&text, 1, INPUT_TEXT);
    const struct line_filter filter = {&(struct line_term){LINE_OR, bytes_of("zq"), {0}}, 1, false};
    const struct plain_lines lines = choose_plainly(document, filter);
    struct line_set *set;
    struct shown_line line;
    EXPECT_OK(lines_create(document, NULL, filter, &set, NULL));
    EXPECT_EQUAL(lines_run(set, &(struct task){.cancelled = true}, NULL), SUFEX_CANCELLED);
    EXPECT_EQUAL(lines_next(set, (struct line_context){0}, 0, &line), LINE_UNKNOWN);
    pthread_t thread;
    EXPECT_OK(pthread_create(&thread, NULL, run_lines, set));
    do
        expect_look(set, lines, random_below(&seed, document_length(document)));
    while (!lines_final(set));
    pthread_join(thread, NULL);
    expect_context(set, lines, (struct line_context){0});
    free(lines.items);
    lines_release(set);
    document_close(document);
}

struct indexed_text {
    struct document *document;
    struct segments *segments;
};

static sufex_status filter_three_lines(void *context)
{
    const struct indexed_text *text = context;
    const struct line_term terms[] = {{LINE_OR, bytes_of("one"), {0}},
                                      {LINE_AND, bytes_of("TWO"), {.ignore_case = true}},
                                      {LINE_NOT, bytes_of("three"), {0}}};
    struct line_set *set;
    sufex_status status = lines_create(text->document, text->segments,
                                       (struct line_filter){terms, 3, false}, &set, NULL);
    if (status == SUFEX_OK)
        status = lines_run(set, NULL, NULL);
    if (status == SUFEX_OK)
        EXPECT_EQUAL(lines_count(set), 1);
    lines_release(set);
    return status;
}

TEST(a_line_set_survives_failed_allocations)
{
    const struct bytes lines = bytes_of("one\none two\none two three\n");
    struct indexed_text text = {.document = document_of(&lines, 1)};
    text.segments = segments_of(text.document, lines.length, 10);
    starve(filter_three_lines, &text);
    segments_release(text.segments);
    document_close(text.document);
}
