/* Lists of segments: what they cover, what they share, and when they merge. */
#include "index/full/full.h"
#include "index/segments.h"
#include "support/oracle.h"
#include "support/starve.h"

static uint8_t text[5000];

static void make_prose(void)
{
    make_text(text, sizeof text, TEXT_PROSE, &(uint64_t){1});
}

/* The segments follow each other up to `length`, and each counts a word in its own span. */
static void expect_cover(const struct segments *segments, position_t length)
{
    position_t start = 0;
    for (size_t item = 0; item < segments_count(segments); item++) {
        const struct segment *segment = segments->items[item];
        const struct bytes own = {text + start, span_length(segment->span)};
        const struct bytes word = {own.data, MIN(own.length, 2)};
        EXPECT_EQUAL(segment->span.start, start);
        EXPECT_EQUAL(segment->full->length, own.length);
        const struct range all = {0, segment->full->length};
        EXPECT_EQUAL(range_size(full_search(segment->full, all, 0, word).range),
                     naive_count(own, word));
        start = segment->span.end;
    }
    EXPECT_EQUAL(start, length);
    EXPECT_EQUAL(segments_covered(segments), length);
}

static void merge(struct segments **segments, struct span span)
{
    struct segment *segment;
    EXPECT_OK(segment_build(text, span, INDEX_FULL, true, NULL, &segment));
    struct segments *merged = segments_with(*segments, segment);
    segment_release(segment);
    segments_release(*segments);
    *segments = merged;
}

TEST(extending_leaves_an_older_list_as_it_was)
{
    make_prose();
    struct segments *segments = NULL;
    EXPECT_OK(segments_extend(&segments, text, 0, INDEX_FULL, 1000, NULL));
    expect_cover(segments, 0);
    EXPECT_OK(segments_extend(&segments, text, 2500, INDEX_FULL, 1000, NULL));
    struct segments *older = segments_retain(segments);
    EXPECT_OK(segments_extend(&segments, text, 5000, INDEX_FULL, 1000, NULL));
    EXPECT_EQUAL(segments_count(older), 3);
    EXPECT_EQUAL(segments_count(segments), 6);
    EXPECT(older->items[2] == segments->items[2], "the index is not shared");
    expect_cover(segments, 5000);
    segments_release(segments);
    expect_cover(older, 2500);
    segments_release(older);
}

TEST(a_merged_segment_replaces_those_that_it_covers)
{
    make_prose();
    struct segments *segments = NULL;
    EXPECT_OK(segments_extend(&segments, text, 5000, INDEX_FULL, 1000, NULL));
    merge(&segments, (struct span){1000, 4000});
    EXPECT_EQUAL(segments_count(segments), 3);
    expect_cover(segments, 5000);
    segments_release(segments);
}

TEST(following_the_plan_keeps_segments_and_work_logarithmic)
{
    make_prose();
    struct segments *segments = NULL;
    position_t sorted = 0;
    const position_t powers_of_four = 5; /* 1,000 appends are fewer than 4^5 */
    for (position_t length = 5; length <= sizeof text; length += 5) {
        EXPECT_OK(segments_extend(&segments, text, length, INDEX_FULL, 5, NULL));
        const struct span plan = segments_plan_merge(segments, 0, INDEX_LENGTH_MAX);
        if (span_length(plan) > 0)
            merge(&segments, plan);
        sorted += span_length(plan);
        EXPECT(segments_count(segments) <= 3 * powers_of_four, "%zu", segments_count(segments));
    }
    EXPECT(sorted <= powers_of_four * sizeof text, "%zu bytes sorted again", (size_t)sorted);
    expect_cover(segments, sizeof text);
    segments_release(segments);
}

TEST(a_plan_keeps_to_its_floor_and_its_size)
{
    make_prose();
    struct segments *segments = NULL;
    EXPECT_EQUAL(span_length(segments_plan_merge(segments, 0, 5000)), 0);
    EXPECT_OK(segments_extend(&segments, text, 5000, INDEX_FULL, 500, NULL));
    EXPECT_EQUAL(segments_plan_merge(segments, 0, 5000).start, 0);
    EXPECT_EQUAL(segments_plan_merge(segments, 700, 5000).start, 1000);
    EXPECT_EQUAL(segments_plan_merge(segments, 0, 2400).start, 3000);
    EXPECT_EQUAL(span_length(segments_plan_merge(segments, 0, 1500)), 0);
    segments_release(segments);
}

TEST(a_cancelled_extension_keeps_what_was_covered)
{
    make_prose();
    struct segments *segments = NULL;
    EXPECT_OK(segments_extend(&segments, text, 1000, INDEX_FULL, 1000, NULL));
    EXPECT_EQUAL(
        segments_extend(&segments, text, 5000, INDEX_FULL, 1000, &(struct task){.cancelled = true}),
        SUFEX_CANCELLED);
    expect_cover(segments, 1000);
    segments_release(segments);
}

static sufex_status extend_by_three(void *context)
{
    (void)context;
    struct segments *segments = NULL;
    const sufex_status status = segments_extend(&segments, text, 300, INDEX_FULL, 100, NULL);
    expect_cover(segments, status == SUFEX_OK ? 300 : 100 * segments_count(segments));
    segments_release(segments);
    return status;
}

TEST(extending_survives_each_failed_allocation)
{
    make_prose();
    starve(extend_by_three, NULL);
}
