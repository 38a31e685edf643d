/* Shared passages by each method and in every mode, held against brute force. */
#include <stdlib.h>
#include <string.h>

#include "analysis/passages/passages.h"
#include "support/starve.h"
#include "text/folded.h"
#include "unit/structure_support.h"

#define PAIRS_MAX 100000

struct trial {
    struct sample samples[2];
    struct compared_text texts[2];
    struct match_options match;
    enum compared_letters letters;
    bool self;
    struct folded_text *folded[2];
    const struct document *seen[2]; /* as compared */
    struct comparison *comparison;
    struct exact_match wanted[PAIRS_MAX];
    size_t count;
};

static struct trial trial;

static const char *const LETTERS[][6] = {
    {"A", "C", "G", "T", "A", "T"},
    {"A", "A", "A", "T", "N", "U"},
    {"A", "C", "G", "U", "U", "A"},
    {"a", "a", "a", "a", "a", "b"},
    {"a", "b", "\n", "a", " ", "A"},
    {"é", "è", "É", "ß", "s", " "},
    {"中", "丰", "估", "a", "\n", "。"},
    {"cat ", "cats", " the", ", ", "  ", "Cat\n"},
    {"\xFF", "\xFE", "\xC3", "\xA9", "a", "é"},
};
#define BASE_ALPHABETS 3

/* Pieces of `model`, some reverse-complemented, among random letters. */
static struct sample make_side(uint64_t *seed, size_t alphabet, const uint8_t *model, size_t length)
{
    const bool fasta = alphabet < BASE_ALPHABETS;
    const size_t records = 1 + random_below(seed, 3);
    struct buffer buffers[3] = {{0}};
    struct source sources[3];
    for (size_t i = 0; i < records; i++) {
        buffer_printf(&buffers[i], "%s", fasta ? ">name\n" : "");
        for (uint64_t pieces = random_below(seed, 3); pieces > 0; pieces--) {
            const size_t start = random_below(seed, length) / 4;
            const size_t count = length - start - random_below(seed, length - start) / 2;
            const bool turned = alphabet == 0 && random_below(seed, 2);
            for (size_t k = 0; k < count; k++) {
                const uint8_t copied = model[start + (turned ? count - 1 - k : k)];
                const char *letter = LETTERS[alphabet][random_below(seed, 30) ? copied : 0];
                buffer_append(&buffers[i], turned ? strchr("ATACGC", *letter) + 1 : letter,
                              strlen(letter));
            }
            buffer_printf(&buffers[i], "%s", LETTERS[alphabet][random_below(seed, 6)]);
        }
        sources[i] = (struct source){.text = buffer_bytes(&buffers[i])};
    }
    const struct document_options options = {.input = fasta ? INPUT_DNA : INPUT_TEXT,
                                             .raw = alphabet + 1 == COUNT_OF(LETTERS)};
    struct sample sample = {0};
    EXPECT_OK(document_open(sources, records, &options, &sample.document, NULL));
    EXPECT_OK(document_load(sample.document, NULL, NULL));
    sample.text = (struct bytes){document_bytes(sample.document), document_length(sample.document)};
    EXPECT_OK(segments_extend(&sample.segments, sample.text.data, sample.text.length,
                              random_below(seed, 2) ? INDEX_FULL : INDEX_COMPACT,
                              (offset_t)(20 + random_below(seed, 100)),
                              &(struct task){.threads = 1}));
    for (size_t i = 0; i < records; i++)
        buffer_free(&buffers[i]);
    return sample;
}

/* The letter at a place, or -1 where nothing matches. */
static int letter_at(size_t side, int64_t position, bool complement)
{
    const struct document *document = trial.seen[side];
    if (position < 0 ||
        (position_t)position >=
            document_record(document, document_record_at(document, (position_t)position)).span.end)
        return -1;
    const uint8_t byte = document_bytes(document)[position];
    if (trial.letters != COMPARE_BASES)
        return byte;
    const char *bases = "ACGT", *base = strchr(bases, byte == 'U' ? 'T' : byte);
    return !base ? -1 : (int)(complement ? 3 - (base - bases) : base - bases);
}

static bool is_edge(size_t side, position_t at, bool start)
{
    const uint8_t *text = document_bytes(trial.seen[side]);
    const position_t length = document_length(trial.seen[side]);
    if (trial.letters != COMPARE_CHARACTERS)
        return true;
    const bool before = at && character_in_word(utf8_last(text, at).code);
    const bool after = at < length && character_in_word(utf8_first(text + at, length - at).code);
    return utf8_start(text, length, at) == at &&
           (!trial.match.whole_words || (start ? after && !before : before && !after));
}

/* How many letters agree from place `a` of the first text, and from `b` up or down. */
static position_t agreement(int64_t a, size_t side, int64_t b, bool reverse)
{
    int64_t length = 0;
    while (letter_at(0, a + length, false) >= 0 &&
           letter_at(0, a + length, false) ==
               letter_at(side, reverse ? b - length : b + length, reverse))
        length++;
    return (position_t)length;
}

static bool occurs_once(struct exact_match match, size_t side)
{
    size_t count = 0;
    for (position_t at = 0; at + match.length <= document_length(trial.seen[side]); at++)
        for (int reverse = 0; reverse <= trial.match.both_strands; reverse++)
            count += agreement((int64_t)match.starts[0], side,
                               (int64_t)(reverse ? at + match.length - 1 : at),
                               reverse) >= match.length &&
                     is_edge(side, at, true) && is_edge(side, at + match.length, false);
    return count == 1;
}

static int by_rank(const void *first, const void *second)
{
    const struct exact_match *a = first, *b = second;
    const uint64_t ours[] = {b->length, a->starts[0], a->starts[1], a->reverse};
    const uint64_t theirs[] = {a->length, b->starts[0], b->starts[1], b->reverse};
    for (size_t i = 0; i < COUNT_OF(ours); i++)
        if (ours[i] != theirs[i])
            return ours[i] < theirs[i] ? -1 : 1;
    return 0;
}

static void consider_pair(int64_t a, int64_t b, bool reverse, const struct passage_query *query)
{
    if (letter_at(0, a - 1, false) >= 0 &&
        letter_at(0, a - 1, false) == letter_at(1, reverse ? b + 1 : b - 1, reverse))
        return;
    position_t first = 0, end = agreement(a, 1, b, reverse);
    const position_t starts[2] = {(position_t)a, (position_t)b + (reverse ? 1 - end : 0)};
    while (first < end &&
           !(is_edge(0, starts[0] + first, true) && is_edge(1, starts[1] + first, true)))
        first++;
    while (first < end &&
           !(is_edge(0, starts[0] + end, false) && is_edge(1, starts[1] + end, false)))
        end--;
    const struct exact_match match = {
        {starts[0] + first, starts[1] + first}, end - first, reverse, false};
    if (match.length < query->min_length ||
        (trial.self && (starts[0] > starts[1] || (starts[0] == starts[1] && !reverse))) ||
        (query->unique && !(occurs_once(match, 0) && occurs_once(match, 1))))
        return;
    EXPECT(trial.count < PAIRS_MAX, "too many pairs");
    trial.wanted[trial.count++] = match;
}

static void find_by_brute_force(const struct passage_query *query)
{
    trial.count = 0;
    for (int64_t a = 0; a < (int64_t)document_length(trial.seen[0]); a++)
        for (int64_t b = 0; b < (int64_t)document_length(trial.seen[1]); b++)
            for (int reverse = 0; reverse <= trial.match.both_strands; reverse++)
                consider_pair(a, b, reverse, query);
    qsort(trial.wanted, trial.count, sizeof *trial.wanted, by_rank);
}

static void open_trial(uint64_t *seed)
{
    const size_t alphabet = random_below(seed, COUNT_OF(LETTERS));
    const bool bases = alphabet < BASE_ALPHABETS;
    uint8_t model[48];
    const size_t length = sizeof model / (alphabet < 5 ? 1 : 3) - random_below(seed, 12);
    for (size_t i = 0; i < length; i++)
        model[i] = (uint8_t)random_below(seed, 6);
    trial.self = !random_below(seed, 5);
    trial.match = (struct match_options){
        .both_strands = bases && random_below(seed, 3),
        .whole_words = !bases && !random_below(seed, 3),
        .ignore_case = !random_below(seed, 4),
        .any_space = !random_below(seed, 4),
        .loose = !random_below(seed, 6),
    };
    for (size_t side = 0; side < 2; side++) {
        trial.samples[side] = make_side(seed, alphabet == 1 ? 1 + side : alphabet, model, length);
        const struct sample *sample = &trial.samples[trial.self ? 0 : side];
        trial.texts[side] =
            (struct compared_text){sample->document, {0, sample->text.length}, sample->segments};
        EXPECT_OK(folded_create(sample->document, match_folding(&trial.match), NULL,
                                &trial.folded[side]));
        const bool folds = folding_for(sample->document, match_folding(&trial.match)) != FOLD_NONE;
        trial.seen[side] = folds ? folded_document(trial.folded[side]) : sample->document;
    }
    trial.letters = comparison_letters(trial.texts, &trial.match);
    EXPECT_EQUAL(trial.letters == COMPARE_BASES, bases);
    EXPECT_OK(
        comparison_open(trial.texts, &trial.match, trial.letters, NULL, &trial.comparison, NULL));
}

static void close_trial(void)
{
    comparison_release(trial.comparison);
    for (size_t side = 0; side < 2; side++)
        folded_release(trial.folded[side]);
    for (size_t side = 0; side < 2; side++)
        sample_free(&trial.samples[side]);
}

static struct span real_span(size_t side, struct span span)
{
    return trial.seen[side] == trial.texts[side].document
               ? span
               : folded_to_real(trial.folded[side], span);
}

static void expect_matches(const struct passage_query *query, const struct passage_list *list)
{
    EXPECT(list->count == (query->top ? MIN(query->top, trial.count) : trial.count),
           "method %d found %zu of %zu", query->method, list->count, trial.count);
    for (size_t i = 0; i < list->count; i++) {
        const struct passage *passage = &list->items[i];
        const struct exact_match *wanted = &trial.wanted[i];
        EXPECT(by_rank(&list->matches[passage->first], wanted) == 0, "method %d, match %zu",
               query->method, i);
        EXPECT(passage->identical == wanted->length && passage->reverse == wanted->reverse,
               "the passage is not its match");
        for (size_t side = 0; side < 2; side++) {
            const position_t start = wanted->starts[side];
            const struct span span = real_span(side, (struct span){start, start + wanted->length});
            EXPECT(!memcmp(&span, &passage->spans[side], sizeof span), "the wrong real span");
        }
    }
}

static void expect_coverage(const struct passage_list *list, size_t side)
{
    position_t total = 0;
    for (position_t at = 0; at < trial.texts[side].span.end; at++) {
        size_t i = 0;
        while (i < list->count &&
               (at < list->items[i].spans[side].start || at >= list->items[i].spans[side].end))
            i++;
        total += i < list->count;
    }
    struct coverage coverage;
    EXPECT_OK(passages_cover(list, side, NULL, &coverage));
    EXPECT_EQUAL(coverage.total, total);
    free(coverage.spans);
}

TEST(every_method_finds_the_matches_of_brute_force_in_every_mode)
{
    uint64_t seed = 19;
    size_t long_matches = 0, unique_matches = 0;
    for (int i = 0; i < 600; i++) {
        open_trial(&seed);
        struct passage_query query = {
            .min_length = 1 + random_below(&seed, random_below(&seed, 2) ? 5 : 32),
            .top = random_below(&seed, 2) ? 1 + random_below(&seed, 12) : 0,
            .unique = !trial.self && !random_below(&seed, 3),
        };
        find_by_brute_force(&query);
        long_matches += query.min_length > 22 ? trial.count : 0;
        unique_matches += query.unique ? trial.count : 0;
        for (query.method = PASSAGES_AUTO; query.method <= PASSAGES_BY_ARRAY; query.method++) {
            query.memory = query.method == PASSAGES_BY_SEEDS && i % 2 ? 1 : (uint64_t)1 << 32;
            struct passage_list list;
            EXPECT_OK(
                passages_find(trial.comparison, &query, &(struct task){.threads = 1}, &list, NULL));
            expect_matches(&query, &list);
            if (query.method == PASSAGES_AUTO)
                expect_coverage(&list, (size_t)i % 2);
            passage_list_free(&list);
        }
        close_trial();
    }
    EXPECT(long_matches > 50 && unique_matches > 50, "%zu and %zu", long_matches, unique_matches);
}

static bool is_within(size_t side, position_t from, position_t to, position_t letters)
{
    const struct document *document = trial.seen[side];
    position_t count = 0;
    for (position_t at = MIN(from, to); at < MAX(from, to); at++)
        count += trial.letters != COMPARE_CHARACTERS ||
                 utf8_start(document_bytes(document), document_length(document), at) == at;
    return count <= letters;
}

static bool may_follow(struct exact_match earlier, struct exact_match later, position_t gap)
{
    for (size_t side = 0; side < 2; side++) {
        const bool turned = side && later.reverse;
        const struct exact_match low = turned ? later : earlier, high = turned ? earlier : later;
        const position_t end = low.starts[side] + low.length;
        if (low.starts[side] >= high.starts[side] || end >= high.starts[side] + high.length ||
            !is_within(side, end, high.starts[side], gap) ||
            document_record_at(trial.seen[side], low.starts[side]) !=
                document_record_at(trial.seen[side], high.starts[side]))
            return false;
    }
    return earlier.reverse == later.reverse;
}

/* The runs are equal text, in order, and come to the count of identical letters. */
static void expect_alignment(const struct passage_list *list, const struct passage *passage)
{
    struct alignment alignment = {0};
    EXPECT_OK(passage_align(trial.comparison, list, passage, NULL, &alignment));
    position_t identical = 0;
    for (size_t i = 0; i < alignment.count; i++) {
        const struct span *run = alignment.runs[i].spans;
        const position_t from = passage->reverse ? run[1].end - 1 : run[1].start;
        identical += span_length(run[0]);
        EXPECT(agreement((int64_t)run[0].start, 1, (int64_t)from, passage->reverse) >=
                   span_length(run[0]),
               "a run differs");
        const struct span *last = i ? alignment.runs[i - 1].spans : NULL;
        EXPECT(!last ||
                   (last[0].end <= run[0].start &&
                    (passage->reverse ? run[1].end <= last[1].start : last[1].end <= run[1].start)),
               "the runs are out of order");
    }
    EXPECT_EQUAL(identical, passage->identical);
    free(alignment.runs);
}

TEST(joining_puts_each_match_into_one_chain_and_leaves_no_two_that_could_be_joined)
{
    uint64_t seed = 20;
    size_t links = 0;
    for (int i = 0; i < 300; i++) {
        open_trial(&seed);
        const struct passage_query query = {.min_length = 5 + random_below(&seed, 8),
                                            .joined = true,
                                            .gap = random_below(&seed, 12),
                                            .memory = (uint64_t)1 << 32};
        find_by_brute_force(&query);
        struct passage_list list;
        EXPECT_OK(passages_find(trial.comparison, &query, NULL, &list, NULL));
        for (const struct passage *one = list.items; one < list.items + list.count; one++) {
            const struct exact_match *chain = list.matches + one->first;
            for (size_t k = 1; k < one->count; k++, links++)
                EXPECT(may_follow(chain[k - 1], chain[k], query.gap), "joined too far");
            for (size_t k = 0; k < list.count; k++)
                EXPECT(!may_follow(chain[one->count - 1], list.matches[list.items[k].first],
                                   query.gap),
                       "not joined");
            EXPECT(one == list.items || one[-1].length >= one->length, "not longest first");
            if (trial.seen[0] == trial.texts[0].document)
                expect_alignment(&list, one);
        }
        size_t total = 0;
        for (size_t k = 0; k < list.count; k++)
            total += list.items[k].count;
        EXPECT_EQUAL(total, trial.count);
        qsort(list.matches, total, sizeof *list.matches, by_rank);
        for (size_t k = 0; k < total; k++)
            EXPECT(by_rank(&list.matches[k], &trial.wanted[k]) == 0, "a match is lost");
        passage_list_free(&list);
        close_trial();
    }
    EXPECT(links > 200, "only %zu links", links);
}

static sufex_status compare_starved(void *context)
{
    const struct sample *sample = context;
    const struct compared_text texts[2] = {{sample->document, {0, 17}, NULL},
                                           {sample->document, {18, 35}, NULL}};
    const struct match_options match = {.ignore_case = true};
    struct comparison *comparison;
    sufex_status status =
        comparison_open(texts, &match, COMPARE_CHARACTERS, NULL, &comparison, NULL);
    for (int round = 0; round < 2 && status == SUFEX_OK; round++) {
        const struct passage_query query = {
            5,
            1,
            true,
            true,
            4,
            (uint64_t)1 << 32,
            .method = round ? PASSAGES_BY_ARRAY : PASSAGES_BY_SEEDS};
        struct passage_list list;
        struct alignment alignment = {0};
        status = passages_find(comparison, &query, &(struct task){.threads = 1}, &list, NULL);
        if (status == SUFEX_OK)
            status = passage_align(comparison, &list, list.items, NULL, &alignment);
        EXPECT(status != SUFEX_OK || (list.items->identical == 15 && alignment.count == 3),
               "a wrong answer");
        free(alignment.runs);
        passage_list_free(&list);
    }
    comparison_release(comparison);
    return status;
}

TEST(a_comparison_survives_every_failed_allocation)
{
    const struct bytes texts[] = {bytes_of("Hezekiah cat rent"), bytes_of("hezekiah bag rent")};
    struct sample sample = sample_of(texts, 2, 0);
    starve(compare_starved, &sample);
    sample_free(&sample);
}

static sufex_status cover_starved(void *context)
{
    const struct sample *sample = context;
    const struct compared_text text = {
        sample->document, {0, document_length(sample->document)}, sample->segments};
    const struct passage_query query = {.min_length = 7, .method = PASSAGES_BY_INDEX};
    struct task task = {.threads = 1};
    struct comparison *comparison;
    struct passage_list list = {0};
    struct coverage first = {0}, both = {0};
    sufex_status status =
        comparison_open((struct compared_text[]){text, text}, &(struct match_options){0},
                        COMPARE_BYTES, &task, &comparison, NULL);
    status = status ? status : passages_find(comparison, &query, &task, &list, NULL);
    status = status ? status : passages_cover(&list, 0, &task, &first);
    status = status ? status : passages_cover_exactly(comparison, &list, &task, &both);
    EXPECT(status != SUFEX_OK || (first.total == 8 && both.total == 16), "a wrong answer");
    free(first.spans);
    free(both.spans);
    passage_list_free(&list);
    comparison_release(comparison);
    return status;
}

TEST(coverage_survives_every_failed_allocation)
{
    struct sample sample = sample_of((struct bytes[]){bytes_of("Hezekiah, and Hezekiah.")}, 1, 0);
    starve(cover_starved, &sample);
    sample_free(&sample);
}

static sufex_status compare_strands_starved(void *context)
{
    const struct sample *sample = context;
    const struct compared_text texts[2] = {{sample->document, {0, 12}, NULL},
                                           {sample->document, {13, 25}, NULL}};
    const struct passage_query query = {.min_length = 8, .method = PASSAGES_BY_SEEDS};
    struct task task = {.threads = 1};
    struct comparison *comparison;
    struct passage_list list = {0};
    sufex_status status = comparison_open(texts, &(struct match_options){.both_strands = true},
                                          COMPARE_BASES, &task, &comparison, NULL);
    status = status ? status : passages_find(comparison, &query, &task, &list, NULL);
    EXPECT(status != SUFEX_OK ||
               (list.count == 1 && list.items->reverse && list.items->length == 12),
           "a wrong answer");
    passage_list_free(&list);
    comparison_release(comparison);
    return status;
}

TEST(comparing_both_strands_survives_every_failed_allocation)
{
    const struct bytes texts[] = {bytes_of("AACAGAACCAGG"), bytes_of("CCTGGTTCTGTT")};
    struct sample sample = sample_of(texts, 2, 0);
    starve(compare_strands_starved, &sample);
    sample_free(&sample);
}
