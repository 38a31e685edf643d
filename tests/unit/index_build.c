/* Building an index: its arrays against libdivsufsort and brute force, on texts of every shape. */
#include <divsufsort.h>
#include <stdlib.h>
#include <string.h>

#include "index/full/build.h"
#include "support/oracle.h"
#include "support/starve.h"

/* The LCP values by the method of Kasai and others (2001), which the builder does not use. */
static void expect_lcp(const struct full_index *index)
{
    const uint8_t *text = index->text;
    offset_t common = 0;
    for (offset_t offset = 0; offset < index->length; offset++) {
        const rank_t rank = index->ranks[offset];
        EXPECT_EQUAL(index->suffixes[rank], offset);
        const offset_t other = rank ? index->suffixes[rank - 1] : index->length;
        while (MAX(offset, other) + common < index->length &&
               text[offset + common] == text[other + common])
            common++;
        EXPECT_EQUAL(full_lcp(index, rank), common);
        common -= common > 0;
    }
}

static void expect_same_arrays(const struct full_index *a, const struct full_index *b)
{
    struct bytes ours[FULL_ARRAYS], theirs[FULL_ARRAYS];
    full_arrays(a, ours);
    full_arrays(b, theirs);
    for (unsigned array = 0; array < FULL_ARRAYS; array++)
        EXPECT(bytes_equal(ours[array], theirs[array]), "array %u of %u bytes", array, a->length);
}

/* Vector code on three threads is right, and plain code on one stores the same bytes. */
static void expect_right_index(const uint8_t *source, size_t length)
{
    uint8_t *text = malloc(MAX(length, 1)); /* exact, so that a sanitizer sees reads past it */
    saidx_t *wanted = malloc((length + 1) * sizeof *wanted);
    memcpy(text, source, length);
    EXPECT_EQUAL(divsufsort(text, wanted, (saidx_t)length), 0);
    struct full_index *index, *plain;
    EXPECT_OK(full_build(text, length, &(struct task){.threads = 3}, &index));
    EXPECT(memcmp(index->suffixes, wanted, length * sizeof *wanted) == 0, "%zu bytes", length);
    expect_lcp(index);
    EXPECT_OK(full_build_with((struct bytes){text, length}, CPU_PLAIN, &(struct task){.threads = 1},
                              &plain));
    expect_same_arrays(index, plain);
    full_free(plain);
    full_free(index);
    free(wanted);
    free(text);
}

static bool suffix_is_smaller(const uint8_t *text, size_t length, size_t a, size_t b)
{
    const int order = memcmp(text + a, text + b, length - MAX(a, b));
    return order < 0 || (order == 0 && a > b);
}

TEST(every_short_text_of_three_bytes_is_sorted)
{
    static const uint8_t letters[] = {0, 1, 255};
    for (offset_t length = 0, texts = 1; length <= 10; length++, texts *= 3) {
        for (offset_t number = 0; number < texts; number++) {
            uint8_t text[10];
            offset_t suffixes[10];
            for (offset_t offset = 0, rest = number; offset < length; offset++, rest /= 3)
                text[offset] = letters[rest % 3];
            EXPECT_OK(suffix_sort(text, length, suffixes, NULL));
            for (rank_t rank = 0; rank < length; rank++)
                EXPECT(suffixes[rank] < length &&
                           (!rank ||
                            suffix_is_smaller(text, length, suffixes[rank - 1], suffixes[rank])),
                       "text %u of length %u", number, length);
        }
    }
}

TEST(lengths_around_powers_of_two_agree_with_libdivsufsort)
{
    static uint8_t text[(1 << 17) + 1];
    uint64_t seed = 2;
    for (unsigned kind = 0; kind < TEXT_KINDS; kind++) {
        for (size_t power = 1; power < sizeof text; power *= power < 8192 ? 2 : 16) {
            for (size_t length = power - 1; length <= power + 1; length++) {
                make_text(text, length, kind, &seed);
                expect_right_index(text, length);
            }
        }
    }
}

/* Pieces of every kind, runs, slopes and copies of earlier pieces: long phrases and deep ties. */
static void make_patchwork(uint8_t *text, size_t length, size_t longest, uint64_t *seed)
{
    for (size_t done = 0; done < length;) {
        const size_t wanted = 1 + random_below(seed, longest), size = MIN(wanted, length - done);
        const uint64_t choice = random_below(seed, 2 * (uint64_t)TEXT_KINDS);
        if (choice < TEXT_KINDS) {
            make_text(text + done, size, (enum text_kind)choice, seed);
        } else if (choice == TEXT_KINDS || done == 0) {
            memset(text + done, random_below(seed, 2) ? 0 : 255, size);
        } else if (choice == TEXT_KINDS + 1) {
            for (size_t offset = 0; offset < size; offset++)
                text[done + offset] = (uint8_t)(offset / 3);
        } else {
            const size_t source = random_below(seed, done);
            for (size_t offset = 0; offset < size; offset++)
                text[done + offset] = text[source + offset];
        }
        done += size;
    }
}

TEST(patchworks_agree_with_libdivsufsort)
{
    static uint8_t text[20000];
    uint64_t seed = 3;
    for (int round = 0; round < 400; round++) {
        const size_t length = random_below(&seed, sizeof text >> round % 6);
        make_patchwork(text, length, 1 + random_below(&seed, length / 4 + 1), &seed);
        expect_right_index(text, length);
    }
}

#define LARGE ((size_t)1200000)

TEST(texts_long_enough_for_threads_agree_with_libdivsufsort)
{
    static uint8_t text[LARGE];
    uint64_t seed = 4;
    for (unsigned kind = 0; kind < TEXT_KINDS; kind++) {
        make_text(text, LARGE, kind, &seed);
        expect_right_index(text, LARGE);
    }
    make_patchwork(text, LARGE, LARGE / 8, &seed);
    expect_right_index(text, LARGE);
}

/* Every other suffix is LMS, their phrases differ, and all start alike: one huge bin. */
TEST(lms_suffixes_that_all_start_alike_are_sorted)
{
    static uint8_t text[LARGE];
    uint64_t seed = 5;
    for (size_t offset = 0; offset < LARGE; offset++)
        text[offset] = offset % 4 == 0   ? 0
                       : offset % 4 == 1 ? 1
                                         : (uint8_t)random_below(&seed, 256);
    expect_right_index(text, LARGE);
    memcpy(text + LARGE / 2, text, LARGE / 2);
    expect_right_index(text, LARGE);
}

/* Phrases too long to hash whole, which are equal or differ only in the middle. */
TEST(long_phrases_are_told_apart)
{
    static uint8_t text[LARGE];
    const size_t phrase = 150000;
    uint64_t seed = 6;
    make_text(text, LARGE, TEXT_PERIODIC, &seed);
    for (size_t copy = 0; copy < 5; copy++) {
        uint8_t *start = text + 100 + copy * (phrase + 10);
        memset(start, 1, phrase + 10);
        memset(start + 140000 + copy % 2, 2, phrase - 140000 - copy % 2);
    }
    expect_right_index(text, LARGE);
}

TEST(a_text_over_the_limit_is_refused_unread)
{
    struct full_index *index;
    EXPECT_EQUAL(full_build(NULL, (size_t)INDEX_LENGTH_MAX + 1, NULL, &index), SUFEX_TOO_LARGE);
    EXPECT_EQUAL(suffix_sort(NULL, INDEX_LENGTH_MAX + 1, NULL, NULL), SUFEX_TOO_LARGE);
}

struct watch {
    struct task task;
    unsigned cancel_at;
    atomic_uint notices;
};

static void notice(void *context)
{
    struct watch *watch = context;
    atomic_fetch_add(&watch->notices, 1);
    if (atomic_load(&watch->task.progress) >= watch->cancel_at)
        atomic_store(&watch->task.cancelled, true);
}

TEST(progress_is_reported_and_every_phase_can_be_cancelled)
{
    static uint8_t text[LARGE / 2];
    uint64_t seed = 6;
    make_patchwork(text, sizeof text, sizeof text / 64, &seed);
    for (unsigned cancel_at = 0; cancel_at <= PROGRESS_DONE; cancel_at += 20) {
        struct watch watch = {{.threads = 2, .notify = notice, .context = &watch}, cancel_at, 0};
        struct full_index *index;
        const sufex_status status = full_build(text, sizeof text, &watch.task, &index);
        if (cancel_at == PROGRESS_DONE) {
            EXPECT_OK(status);
            EXPECT_EQUAL(watch.task.progress, PROGRESS_DONE);
            EXPECT(watch.notices >= 30, "only %u notices", watch.notices);
        } else {
            EXPECT(status == SUFEX_CANCELLED && !index, "not cancelled at %u", cancel_at);
            EXPECT(watch.task.progress < MIN(cancel_at + 200, PROGRESS_DONE), "from %u on to %u",
                   cancel_at, watch.task.progress);
        }
        full_free(index);
    }
}

static sufex_status build_and_check(void *context)
{
    const struct bytes *text = context;
    struct full_index *index;
    const sufex_status status = full_build(text->data, text->length, NULL, &index);
    if (status == SUFEX_OK)
        expect_lcp(index);
    full_free(index);
    return status;
}

TEST(building_survives_each_failed_allocation)
{
    static uint8_t text[6000];
    uint64_t seed = 7;
    make_patchwork(text, sizeof text, 500, &seed);
    starve(build_and_check, &(struct bytes){text, sizeof text});
    make_text(text, sizeof text, TEXT_FIBONACCI, &seed);
    starve(build_and_check, &(struct bytes){text, sizeof text});
}
