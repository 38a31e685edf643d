/* Repeats, unique strings and common strings, held against brute force. */
#include <string.h>

#include "analysis/letters.h"
#include "analysis/repeats.h"
#include "analysis/strands.h"
#include "support/starve.h"
#include "unit/structure_support.h"

static struct substrings all;

static bool is_maximal(const struct substring *item)
{
    return item->count > 1 && (item->terminal || item->followers > 1) &&
           (item->initial || item->leaders > 1);
}

static struct substring *substring_at(const struct sample *sample, struct span span)
{
    struct substring *item =
        find_substring(&all, (struct bytes){sample->text.data + span.start, span_length(span)});
    EXPECT(item && (item->ends >> span.end & 1), "a span is no string of a record");
    return item;
}

static bool outranks(const struct substring *a, const struct substring *b, bool by_count)
{
    if (a->count != b->count && (by_count || a->string.length == b->string.length))
        return a->count > b->count;
    if (a->string.length != b->string.length)
        return a->string.length > b->string.length;
    return a->string.data < b->string.data;
}

static bool qualifies(const struct substring *item, const struct repeat_list *list)
{
    return is_maximal(item) && item->count >= list->min_count &&
           item->string.length >= list->min_length;
}

static void expect_list(const struct sample *sample, const struct repeat_list *list)
{
    size_t total = 0;
    for (const struct substring *item = all.items; item < all.items + all.count; item++) {
        if (!qualifies(item, list))
            continue;
        total++;
        size_t place = 0;
        for (const struct substring *other = all.items; other < all.items + all.count; other++)
            place += qualifies(other, list) && outranks(other, item, list->by_count);
        if (place >= list->count)
            continue;
        EXPECT(substring_at(sample, list->items[place].span) == item, "the wrong repeat");
        EXPECT_EQUAL(list->items[place].span.start, item->string.data - sample->text.data);
        EXPECT_EQUAL(list->items[place].count, item->count);
    }
    EXPECT_EQUAL(list->total, total);
    EXPECT_EQUAL(list->count, MIN(total, list->top));
}

static void expect_facts(const struct sample *sample, const struct survey *survey)
{
    size_t longest = 0, shortest = 0, common = 0;
    const uint64_t first_side = (UINT64_C(1) << survey->split) - 1;
    for (const struct substring *item = all.items + 1; item < all.items + all.count; item++) {
        const size_t length = item->string.length;
        longest = item->count > 1 ? MAX(longest, length) : longest;
        shortest = item->count == 1 && (!shortest || length < shortest) ? length : shortest;
        if ((item->ends & first_side) && (item->ends & ~first_side))
            common = MAX(common, length);
    }
    EXPECT_EQUAL(span_length(survey->longest_repeat), longest);
    EXPECT_EQUAL(span_length(survey->shortest_unique), shortest);
    EXPECT_EQUAL(span_length(survey->common[0]), common);
    EXPECT(!longest || substring_at(sample, survey->longest_repeat)->count > 1, "no repeat");
    EXPECT(!shortest || substring_at(sample, survey->shortest_unique)->count == 1, "not unique");
    EXPECT(substring_at(sample, survey->common[0]) == substring_at(sample, survey->common[1]),
           "the common strings differ");
    EXPECT(!common ||
               (survey->common[0].end < survey->split && survey->common[1].start >= survey->split),
           "the common strings are on one side");
    if (letters_of(sample->text, NULL) == LETTERS_ASCII)
        EXPECT_EQUAL(survey->distinct, all.count - 1);
}

static bool has_outermost_occurrence(const struct substring *item, const struct repeat_list *list)
{
    uint64_t ends = item->ends;
    for (const struct substring *other = all.items; other < all.items + all.count; other++)
        if (qualifies(other, list) && other->string.length > item->string.length)
            for (size_t shift = 0; shift <= other->string.length - item->string.length; shift++)
                ends &= ~(other->ends >> shift);
    return ends != 0;
}

TEST(outermost_repeats_have_an_occurrence_in_no_longer_one)
{
    uint64_t seed = 5;
    for (uint32_t i = 0; i < 1000; i++) {
        struct sample sample = sample_random(&seed, false);
        list_substrings(&sample, &all);
        struct repeat_list list = {.top = 1000, .min_count = i % 4};
        struct survey survey = {
            .characters = true, .outermost = true, .lists = &list, .list_count = 1};
        EXPECT_OK(survey_run(&survey, sample.document,
                             sample.segments ? sample.segments->items[0] : NULL, NULL));
        size_t total = 0;
        for (const struct substring *item = all.items + 1; item < all.items + all.count; item++)
            total += qualifies(item, &list) && has_outermost_occurrence(item, &list);
        EXPECT_EQUAL(list.count, total);
        for (size_t k = 0; k < list.count; k++)
            EXPECT(has_outermost_occurrence(substring_at(&sample, list.items[k].span), &list),
                   "it lies only inside others");
        survey_free(&survey);
        sample_free(&sample);
    }
}

TEST(a_repeat_on_both_strands_is_listed_once)
{
    uint64_t seed = 6;
    for (int i = 0; i < 300; i++) {
        uint8_t bases[24], turned[sizeof bases];
        make_text(bases, sizeof bases, TEXT_DNA, &seed);
        struct sample one = sample_of((struct bytes[]){{bases, 9}, {bases + 9, 15}}, 2, 0);
        struct sample both = {0};
        EXPECT_OK(strands_document(one.document, NULL, &both.document));
        both.text = (struct bytes){document_bytes(both.document), document_length(both.document)};
        EXPECT_OK(segments_extend(&both.segments, both.text.data, both.text.length, INDEX_FULL,
                                  INDEX_LENGTH_MAX, &(struct task){.threads = 1}));
        list_substrings(&both, &all);
        struct repeat_list list = {.top = 1000};
        struct survey survey = {.mirrored = true, .lists = &list, .list_count = 1};
        EXPECT_OK(survey_run(&survey, both.document, both.segments->items[0], NULL));
        size_t total = 0;
        for (const struct substring *item = all.items + 1; item < all.items + all.count; item++) {
            const size_t length = item->string.length;
            for (size_t k = 0; k < length; k++)
                turned[k] = (uint8_t)strchr("ATACGC", item->string.data[length - 1 - k])[1];
            const struct substring *pair = find_substring(&all, (struct bytes){turned, length});
            EXPECT(pair && pair->count == item->count, "the strands differ");
            total += qualifies(item, &list) && item->string.data <= pair->string.data;
        }
        EXPECT_EQUAL(list.count, total);
        survey_free(&survey);
        sample_free(&both);
        sample_free(&one);
    }
}

TEST(surveys_agree_with_brute_force_over_any_records)
{
    uint64_t seed = 4;
    for (int i = 0; i < 4000; i++) {
        struct sample sample = sample_random(&seed, false);
        list_substrings(&sample, &all);
        struct repeat_list lists[] = {
            {.top = 1000},
            {.top = 3, .min_count = 3},
            {.top = 4, .min_length = 2, .by_count = true},
        };
        struct survey survey = {true, survey_second_file(sample.document), lists,
                                .list_count = COUNT_OF(lists)};
        EXPECT_OK(survey_run(&survey, sample.document,
                             sample.segments ? sample.segments->items[0] : NULL, NULL));
        expect_facts(&sample, &survey);
        for (size_t list = 0; list < COUNT_OF(lists); list++)
            expect_list(&sample, &lists[list]);
        survey_free(&survey);
        sample_free(&sample);
    }
}

TEST(a_segment_that_cuts_characters_is_surveyed_in_whole_ones)
{
    struct sample sample = sample_of_string("中中中中中中中中中中中", 13);
    struct survey survey = {.characters = true};
    EXPECT_OK(survey_run(&survey, sample.document, sample.segments->items[1], NULL));
    /* Bytes 13 to 26 hold three whole characters, from byte 15. */
    EXPECT_EQUAL(span_length(survey.longest_repeat), 6);
    EXPECT_EQUAL(survey.longest_repeat.start, 15);
    EXPECT_EQUAL(span_length(survey.shortest_unique), 9);
    sample_free(&sample);
}

static sufex_status survey_once(void *context)
{
    const struct sample *sample = context;
    struct repeat_list list = {.top = 5};
    struct survey survey = {.lists = &list, .list_count = 1};
    const sufex_status status =
        survey_run(&survey, sample->document, sample->segments->items[0], NULL);
    if (status == SUFEX_OK)
        EXPECT_EQUAL(span_length(list.items[0].span), 3);
    survey_free(&survey);
    return status;
}

TEST(a_survey_survives_any_failed_allocation_and_can_be_cancelled)
{
    const struct bytes texts[] = {bytes_of("ab\nab"), bytes_of("ab\nb")};
    struct sample sample = sample_of(texts, COUNT_OF(texts), 0);
    starve(survey_once, &sample);
    struct task task = {.cancelled = true};
    EXPECT_EQUAL(survey_run(&(struct survey){0}, sample.document, sample.segments->items[0], &task),
                 SUFEX_CANCELLED);
    sample_free(&sample);
}
