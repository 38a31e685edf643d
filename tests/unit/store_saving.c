/* Saving, opening, staleness and damage, through the library. */
#include <stdio.h>
#include <unistd.h>

#include "index/file/format.h"
#include "index/file/store.h"
#include "index/full/full.h"
#include "support/starve.h"
#include "unit/text_support.h"

int fuzz_store(const uint8_t *data, size_t size);

static const struct open_options SAVED = {.path = "file.sufex"};
static const struct save_options SAVING = {.path = "file.sufex", .kind = INDEX_AUTO};

static const char *index_of(const char *path)
{
    static char name[64];
    snprintf(name, sizeof name, "%s" STORE_SUFFIX, path);
    return name;
}

static void save_as(const char *path, enum index_kind kind, uint64_t memory)
{
    struct document *document = open_path(path, DEFAULTS);
    const struct save_options options = {.path = index_of(path), .kind = kind, .memory = memory};
    struct failure failure = {""};
    store_prepare(document, options.path);
    EXPECT_OK(document_load(document, NULL, NULL));
    EXPECT(store_save(document, NULL, &options, &(struct task){0}, &failure) == SUFEX_OK, "%s",
           failure.cause);
    document_close(document);
}

static void save(const char *path, uint64_t memory)
{
    save_as(path, INDEX_AUTO, memory);
}

static void expect_segments_agree(const struct segments *segments, const uint8_t *text)
{
    uint64_t seed = 1;
    for (size_t i = 0; i < segments->count; i++) {
        const struct segment *segment = segments->items[i];
        const struct bytes part = {text + segment->span.start, span_length(segment->span)};
        const size_t start = random_below(&seed, part.length);
        const struct bytes pattern = {part.data + start, MIN(part.length - start, 3)};
        EXPECT_EQUAL(range_size(segment_find(segment, pattern).range), naive_count(part, pattern));
    }
}

/* The document is right with its index, which is used unless there is a `cause`. Returns how many
 * segments the index has. */
static size_t expect_opens(const char *path, const char *cause)
{
    struct document *plain = load_path(path, DEFAULTS), *document = open_path(path, DEFAULTS);
    struct failure failure = {""};
    struct store *store;
    const sufex_status status =
        store_open(document, &(struct open_options){.path = index_of(path)}, &store, &failure);
    EXPECT(cause ? status != SUFEX_OK && !store && strstr(failure.cause, cause) : store != NULL,
           "opening says '%s', not '%s'", failure.cause, cause ? cause : "");
    EXPECT_OK(document_load(document, NULL, NULL));
    expect_text(document, text_of(plain));
    EXPECT(same_document(document, plain), "the records differ");
    const struct document_info got = document_info(document), wanted = document_info(plain);
    EXPECT(strcmp(got.encoding, wanted.encoding) == 0 && strcmp(got.format, wanted.format) == 0 &&
               got.sequence == wanted.sequence && got.notices == wanted.notices,
           "%s is described differently", path);
    const position_t length = document_length(plain);
    EXPECT_EQUAL(document_place(document, length).line, document_place(plain, length).line);
    const size_t count = store ? store_segments(store)->count : 0;
    if (store) {
        EXPECT_OK(store_check(store, NULL, NULL));
        expect_segments_agree(store_segments(store), document_bytes(plain));
    }
    document_close(plain);
    document_close(document);
    store_close(store);
    return count;
}

TEST(every_kind_of_document_comes_back_as_it_was_decoded)
{
    const char *const makers[] = {":",
                                  "printf a",
                                  "seq 70000",
                                  "seq 30000 | sed 's/$/\\r/' | gzip",
                                  "printf 'caf\\351\\n'",
                                  "printf 'a\\0b'",
                                  "seq 9000 | sed 's/.*/>read&\\nacgtACGT/' | xz -1"};
    for (size_t i = 0; i < COUNT_OF(makers); i++) {
        shell("%s >file", makers[i]);
        for (enum index_kind kind = INDEX_FULL; kind <= INDEX_COMPACT; kind++) {
            save_as("file", kind, 0);
            EXPECT_EQUAL(expect_opens("file", NULL), i > 0);
        }
    }
}

static uint64_t budget_for(size_t segment)
{
    return (full_peak_memory(segment) + segment) / 7 * 8;
}

TEST(a_small_budget_makes_more_segments)
{
    run("seq 70000 >file");
    save("file", budget_for(50000));
    EXPECT(expect_opens("file", NULL) >= 408894 / 51000, "too few segments for the budget");
    struct document *document = load_path("file", DEFAULTS);
    struct failure failure = {""};
    EXPECT_EQUAL(store_save(document, NULL,
                            &(struct save_options){.path = SAVING.path, .memory = 1000}, NULL,
                            &failure),
                 SUFEX_TOO_LARGE);
    ck_assert_ptr_nonnull(strstr(failure.cause, "--memory"));
    document_close(document);
    expect_opens("file", NULL);
}

TEST(segments_that_exist_are_saved_as_they_are)
{
    run("seq 1000 >file");
    struct document *document = load_path("file", DEFAULTS);
    struct segments *segments = NULL;
    EXPECT_OK(segments_extend(&segments, document_bytes(document), 900, INDEX_FULL, 100, NULL));
    EXPECT_OK(store_save(document, segments, &SAVING, NULL, NULL));
    EXPECT_EQUAL(expect_opens("file", NULL), 10);
    segments_release(segments);
    document_close(document);
}

TEST(a_rewrite_at_the_same_size_and_time_is_noticed_and_a_copy_is_not)
{
    run("seq 9000 >file");
    save("file", 0);
    run("cp file copy; cp file.sufex copy.sufex; touch -r file times;"
        "printf X | dd of=file bs=1 seek=20000 conv=notrunc; touch -r times file");
    expect_opens("file", "file.sufex: stale");
    expect_opens("copy", NULL);
    run("echo more >>file");
    expect_opens("file", "stale");
    run("seq 8000 >copy");
    expect_opens("copy", "stale");
}

TEST(a_file_that_changes_before_it_is_saved_is_refused)
{
    run("echo one >file; sleep 0.03");
    struct document *document = load_path("file", DEFAULTS);
    run("echo two >file");
    EXPECT_EQUAL(store_save(document, NULL, &SAVING, NULL, NULL), SUFEX_INVALID);
    expect_output("ls", "file\n");
    document_close(document);
}

TEST(an_appended_file_keeps_its_index_where_decoding_can_go_on)
{
    const struct {
        const char *before, *after, *cause;
    } cases[] = {
        {"seq 70000", "seq 70000", NULL},
        {"printf 'half a li'", "echo ne", NULL},
        {"printf 'a\\r'", "printf '\\nb'", "stale"},
        {"printf 'a\\rb'", "echo c", "stale"},
        {"printf ab", "printf '\\rc'", NULL},
        {"printf 'a\\0'", "printf '\\r\\n'", NULL},
        {"echo a | iconv -t UTF-16", "echo é | iconv -t UTF-16LE", NULL},
        {"printf '>a\\nac'", "printf 'gt\\n>b\\nGG'", NULL},
        {"printf cafe", "printf '\\314\\201'", "stale"},
        {"printf 'a\\033[3'", "printf 1mb", "stale"},
        {"printf '>a\\nAC\\n>b'", "printf 'c\\nGG'", "stale"},
        {"echo a | gzip", "echo b | gzip", "stale"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        shell("%s >file", cases[i].before);
        save("file", 0);
        shell("%s >>file", cases[i].after);
        expect_opens("file", cases[i].cause);
    }
}

TEST(a_document_is_followed_from_its_index_and_saved_again)
{
    run("echo one >file");
    save("file", 0);
    struct document *document = open_path("file", DEFAULTS);
    struct store *store;
    EXPECT_OK(store_open(document, &SAVED, &store, NULL));
    struct loader loader;
    loader_start(&loader, document, true);
    run("echo two >>file");
    loader_await(&loader, "one\ntwo\n");
    EXPECT_EQUAL(loader_stop(&loader), SUFEX_CANCELLED);
    EXPECT_OK(store_save(document, store_segments(store), &SAVING, NULL, NULL));
    EXPECT_EQUAL(expect_opens("file", NULL), 2);
    document_close(document);
    store_close(store);
}

TEST(an_index_that_cannot_be_used_is_named_with_the_reason)
{
    const char *const cases[][2] = {
        {"head -c -1 sound", "truncated"},
        {"head -c 100 sound", "truncated"},
        {":", "truncated"},
        {"seq 1000", "not a saved index"},
        {"head -c 8 sound; printf '\\3'; tail -c +10 sound", "newer"},
        {"head -c 12 sound; printf '\\1\\2\\3\\4'; tail -c +17 sound", "byte order"},
        {"cat sound sound", "damaged"},
        {"cat other.sufex", "another file"},
        {"sufex index --raw file -o raw; cat raw", "other decoding options"},
    };
    run("seq 1000 >file; seq 2 1001 >other; sufex index other; sufex index file -o sound");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        shell("{ %s; } >file.sufex", cases[i][0]);
        expect_opens("file", cases[i][1]);
    }
    run("rm file.sufex; mkfifo file.sufex");
    expect_opens("file", "not a saved index");
}

TEST(any_changed_byte_is_found_and_harms_no_reader)
{
    for (uint64_t seed = 1, offset = 0; offset < 60000; offset += offset < 800 ? 1 : 53) {
        const uint8_t change[] = {(uint8_t)(offset >> 8), (uint8_t)offset,
                                  (uint8_t)(1 + random_below(&seed, 255)), 0};
        EXPECT_EQUAL(fuzz_store(change, 4), 0);
        EXPECT_EQUAL(fuzz_store(change, 3), 0);
    }
}

TEST(damaged_text_is_not_taken)
{
    run("seq 70000 | gzip >file; sufex index file;"
        "printf XXXX | dd of=file.sufex bs=1 seek=100000 conv=notrunc");
    expect_opens("file", "file.sufex: damaged in its text");
}

TEST(a_cancelled_save_leaves_nothing)
{
    run("seq 1000 >file");
    struct document *document = load_path("file", DEFAULTS);
    EXPECT_EQUAL(store_save(document, NULL, &SAVING, &(struct task){.cancelled = true}, NULL),
                 SUFEX_CANCELLED);
    expect_output("ls", "file\n");
    document_close(document);
}

static sufex_status save_and_open(void *loaded)
{
    struct document *document = NULL;
    struct store *store = NULL;
    sufex_status status = store_save(loaded, NULL, &SAVING, NULL, NULL);
    if (status == SUFEX_OK)
        status = document_open(&(struct source){.path = "file"}, 1, &DEFAULTS, &document, NULL);
    if (status == SUFEX_OK) {
        status = store_open(document, &SAVED, &store, NULL);
        /* Whether or not the index could be opened. */
        if (document_load(document, NULL, NULL) == SUFEX_OK)
            expect_text(document, text_of(loaded));
    }
    document_close(document);
    store_close(store);
    return status;
}

TEST(saving_and_opening_survive_each_failed_allocation)
{
    const char *const makers[] = {"seq 15000 >file", "seq 15000 | gzip >file"};
    for (size_t i = 0; i < COUNT_OF(makers); i++) {
        run(makers[i]);
        struct document *document = load_path("file", DEFAULTS);
        starve(save_and_open, document);
        expect_output("ls", "file\nfile.sufex\n");
        document_close(document);
    }
}

static size_t common_length(struct bytes text, size_t a, size_t b)
{
    size_t length = 0;
    while (MAX(a, b) + length < text.length && text.data[a + length] == text.data[b + length])
        length++;
    return length;
}

/* This file was written by release 1.0 and must never be made again. */
TEST(a_version_1_index_still_opens)
{
    run("cp \"$SUFEX_SOURCE/tests/data/version1.sufex\" file.sufex;"
        "{ echo '>first one'; for i in $(seq 40); do echo gattacaGC; done;"
        "printf '>second\\r\\nTTGAATTCAA\\r\\n'; } >file");
    EXPECT_EQUAL(expect_opens("file", NULL), 1);
    struct document *document = open_path("file", DEFAULTS);
    struct store *store;
    EXPECT_OK(store_open(document, &SAVED, &store, NULL));
    ck_assert_str_eq(document_record(document, 1).name, "second");
    const struct full_index *index = store_segments(store)->items[0]->full;
    const struct bytes text = text_of(document);
    for (rank_t rank = 1; rank < text.length; rank++) {
        const size_t before = full_suffix(index, rank - 1), after = full_suffix(index, rank);
        const size_t common = common_length(text, before, after);
        EXPECT(before + common == text.length ||
                   (after + common < text.length &&
                    text.data[before + common] < text.data[after + common]),
               "rank %u is out of order", rank);
        EXPECT_EQUAL(full_lcp(index, rank), common);
        EXPECT_EQUAL(full_rank(index, (offset_t)after), rank);
        EXPECT_EQUAL(range_size(full_range_around(index, rank, (offset_t)MAX(common, 1))),
                     naive_count(text, (struct bytes){text.data + after, MAX(common, 1)}));
    }
    document_close(document);
    store_close(store);
    expect_output("sufex count --engine=index gattaca file; sufex count gaattc file", "40\n1\n");
}

TEST(a_damaged_version_1_index_is_not_used)
{
    run("cp \"$SUFEX_SOURCE/tests/data/version1.sufex\" file.sufex; chmod u+w file.sufex;"
        "{ echo '>first one'; for i in $(seq 40); do echo gattacaGC; done;"
        "printf '>second\\r\\nTTGAATTCAA\\r\\n'; } >file;"
        "printf X | dd of=file.sufex bs=1 seek=$(($(wc -c <file.sufex) - 3000)) conv=notrunc");
    expect_opens("file", "damaged in array");
}

/* The checksum of its text is all that ties it to the file. */
TEST(a_version_1_index_of_other_text_is_named_and_not_used)
{
    run("cp \"$SUFEX_SOURCE/tests/data/version1.sufex\" file.sufex; seq 1000 >file");
    expect_opens("file", "an older sufex");
}
