/* A corpus: which index it builds, how far, and that no damage to a saved one changes an answer. */
#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

#include "base/utf8.h"
#include "corpus/corpus.h"
#include "index/batch.h"
#include "index/file/sections.h"
#include "search/searcher.h"
#include "support/starve.h"
#include "unit/text_support.h"

#define MEBIBYTE ((uint64_t)1 << 20)

static struct corpus *load(enum index_kind kind, uint64_t memory)
{
    const struct corpus_options options = {.document = DEFAULTS, .kind = kind, .memory = memory};
    struct corpus *corpus;
    EXPECT_OK(corpus_open(&(struct source){.path = "file"}, 1, &options, &corpus, NULL));
    EXPECT_OK(corpus_load(corpus, NULL, NULL));
    return corpus;
}

/* A hash of the places of all matches, worked out as callers are to: again after damage. */
static uint64_t answer(struct corpus *corpus, const char *pattern, struct match_options options)
{
    const struct document *document = corpus_document(corpus);
    const bool was_damaged = corpus_damaged(corpus);
    struct segments *segments = corpus_segments(corpus);
    struct matches *matches;
    EXPECT_OK(search_total(document, segments, bytes_of(pattern), &options, NULL, &matches, NULL));
    uint64_t hash;
    matches_total(matches, &hash);
    EXPECT_OK(matches_run(matches, NULL, NULL));
    struct match match;
    for (uint64_t ordinal = 0; ordinal < 200 && matches_select(matches, ordinal, &match); ordinal++)
        hash = (hash * 31 + match.position) * 31 + document_place(document, match.position).line;
    matches_release(matches);
    segments_release(segments);
    return corpus_damaged(corpus) == was_damaged ? hash : answer(corpus, pattern, options);
}

static uint64_t answers(struct corpus *corpus)
{
    return answer(corpus, "7", (struct match_options){0}) ^
           answer(corpus, "4321", (struct match_options){0}) ^
           answer(corpus, "needle", (struct match_options){.ignore_case = true}) ^
           answer(corpus, "912345", (struct match_options){.mismatches = 1});
}

TEST(auto_keeps_the_full_index_while_it_is_small)
{
    const uint64_t plenty = (uint64_t)64 << 30;
    EXPECT_EQUAL(index_kind_in_memory(INDEX_AUTO, 90 * MEBIBYTE, plenty), INDEX_FULL);
    EXPECT_EQUAL(index_kind_in_memory(INDEX_AUTO, 94 * MEBIBYTE, plenty), INDEX_COMPACT);
    EXPECT_EQUAL(index_kind_in_memory(INDEX_AUTO, 9 * MEBIBYTE, 800 * MEBIBYTE), INDEX_FULL);
    EXPECT_EQUAL(index_kind_in_memory(INDEX_AUTO, 10 * MEBIBYTE, 800 * MEBIBYTE), INDEX_COMPACT);
    EXPECT_EQUAL(index_kind_in_memory(INDEX_FULL, plenty, 0), INDEX_FULL);
    EXPECT_EQUAL(index_kind_on_disk(INDEX_AUTO, 16000000), INDEX_FULL);
    EXPECT_EQUAL(index_kind_on_disk(INDEX_AUTO, 16000001), INDEX_COMPACT);
}

TEST(segments_are_cut_between_characters_and_fit_their_memory)
{
    struct buffer text = {0};
    for (int i = 0; i < 30000; i++)
        buffer_printf(&text, "%s", i % 5 ? "漢" : "😀");
    for (enum index_kind kind = INDEX_FULL; kind <= INDEX_COMPACT; kind++) {
        const uint64_t memory = segment_peak_memory(kind, 10007);
        for (position_t start = 0; start < text.length;) {
            const struct batch batch =
                batch_plan(buffer_bytes(&text), start, kind, memory, 1, NULL);
            EXPECT(batch.count && batch.span.start == start, "nothing is planned");
            uint64_t peak = 0;
            for (size_t i = 0; i < batch.count; i++) {
                EXPECT(!utf8_continues(text.data[batch.spans[i].end]), "a character is cut");
                peak += segment_peak_memory(kind, span_length(batch.spans[i]));
            }
            EXPECT(peak <= memory, "the batch does not fit");
            start = batch.span.end;
        }
    }
    buffer_free(&text);
}

TEST(a_text_is_indexed_as_far_as_it_fits_and_the_answers_are_those_of_a_scan)
{
    run("seq 1500000 >file");
    struct corpus *corpus = load(INDEX_AUTO, 24 * MEBIBYTE);
    const uint64_t scanned = answers(corpus);
    EXPECT_EQUAL(corpus_index(corpus, NULL, NULL), SUFEX_NO_MEMORY);
    struct segments *segments = corpus_segments(corpus);
    EXPECT(segments_compact(segments) && segments->count > 1 &&
               segments->covered < document_length(corpus_document(corpus)),
           "it is not indexed in part");
    EXPECT_EQUAL(answers(corpus), scanned);
    segments_release(segments);
    corpus_close(corpus);
}

TEST(the_compact_segments_of_a_followed_file_are_merged)
{
    run("echo 7 >file");
    struct corpus *corpus = load(INDEX_COMPACT, 0);
    struct buffer text = {0};
    struct loader loader;
    buffer_printf(&text, "7\n");
    loader_start(&loader, corpus_document(corpus), true);
    for (int i = 0; i < 12; i++) {
        run("echo 4321 77 >>file");
        buffer_printf(&text, "4321 77\n");
        loader_await(&loader, buffer_string(&text));
        EXPECT_OK(corpus_index(corpus, NULL, NULL));
        EXPECT_OK(corpus_merge(corpus, false, NULL));
    }
    loader_stop(&loader);
    struct segments *segments = corpus_segments(corpus);
    EXPECT(segments->count < 7 && segments->covered == text.length, "they are not merged");
    for (size_t i = 0; i < segments->count; i++)
        EXPECT_EQUAL(segment_kind(segments->items[i]), INDEX_COMPACT);
    struct corpus *scanned = load(INDEX_AUTO, 0);
    EXPECT_EQUAL(answers(corpus), answers(scanned));
    segments_release(segments);
    corpus_close(scanned);
    corpus_close(corpus);
    buffer_free(&text);
}

TEST(a_folder_that_is_listed_late_uses_its_index)
{
    run("mkdir d; seq 900 >d/a; seq 5000 >d/b; sufex index -r d -o saved");
    const struct corpus_options options = {
        .document = {.recursive = true, .list_late = true, .lines = true}, .index_path = "saved"};
    struct corpus *corpus;
    EXPECT_OK(corpus_open(&(struct source){.path = "d"}, 1, &options, &corpus, NULL));
    EXPECT_OK(corpus_load(corpus, NULL, NULL));
    const struct document *document = corpus_document(corpus);
    EXPECT_EQUAL(corpus_saved_length(corpus), document_length(document));
    ck_assert_str_eq(document_record(document, 1).file_name, "d/b");
    corpus_close(corpus);
}

static void flip(int file, uint64_t offset)
{
    uint8_t byte;
    EXPECT(read_exactly(file, &byte, 1, offset), "the index is too short");
    byte ^= 0x15;
    EXPECT_EQUAL(pwrite(file, &byte, 1, (off_t)offset), 1);
}

/* Changes a byte in each page of each section in turn, or in 24 pages of a long one. Returns how
 * often the damage was met only by a search. */
static unsigned change_each_part(enum index_kind kind)
{
    struct corpus *corpus = load(kind, 0);
    const uint64_t wanted = answers(corpus);
    EXPECT_OK(corpus_save(corpus, false, NULL, NULL));
    corpus_close(corpus);
    const int file = open("file.sufex", O_RDWR);
    struct directory directory;
    EXPECT_OK(directory_read(&directory, file, NULL));
    unsigned met = 0;
    uint64_t seed = 1;
    for (size_t i = 0; i < directory.section_count; i++) {
        const struct part part = directory.sections[i].part;
        const uint64_t step = MAX(CHECKED_PAGE, part.length / 24);
        for (uint64_t at = 0; at < part.length; at += step) {
            const uint64_t offset =
                part.offset + at + random_below(&seed, MIN(step, part.length - at));
            flip(file, offset);
            corpus = load(kind, 0);
            EXPECT(answers(corpus) == wanted, "damage to %.8s changes an answer",
                   directory.sections[i].tag);
            met += corpus_damaged(corpus);
            EXPECT_OK(corpus_check(corpus, NULL));
            EXPECT(corpus_take_warning(corpus, &(struct failure){""}) && !corpus_segments(corpus),
                   "damage to %.8s is not named", directory.sections[i].tag);
            corpus_close(corpus);
            flip(file, offset);
        }
    }
    directory_close(&directory);
    close(file);
    unlink("file.sufex");
    return met;
}

TEST(no_changed_part_of_an_index_changes_an_answer)
{
    const char *const makers[] = {"{ seq 90000; echo Needle; seq 900; echo needle; } >file",
                                  "{ seq 20000; echo Needle; } | gzip >file"};
    for (size_t i = 0; i < COUNT_OF(makers); i++) {
        run(makers[i]);
        run("sleep 0.03");
        EXPECT(change_each_part(INDEX_FULL) > 0, "no search met damage");
        EXPECT(change_each_part(INDEX_COMPACT) > 0, "no search met damage");
    }
}

TEST(a_damaged_index_is_not_saved_again_as_sound)
{
    run("seq 20000 >file; sufex index file; echo 4321 >>file;"
        "head -c 50000 /dev/zero | dd of=file.sufex bs=1000 seek=100 conv=notrunc");
    struct corpus *corpus = load(INDEX_AUTO, 0);
    EXPECT(corpus_saved_length(corpus) > 0, "the index is not in use");
    EXPECT_OK(corpus_save(corpus, false, NULL, NULL));
    corpus_close(corpus);
    expect_output("sufex dump sa file >got; sufex dump --no-index sa file | cmp - got;"
                  "sufex find 13 file >got; sufex find --no-index 13 file | cmp - got",
                  "");
}

static struct document *guarded;

static void on_bus_error(int number, siginfo_t *details, void *context)
{
    (void)context;
    if (!document_survive_fault(guarded, details->si_addr))
        _exit(number);
}

TEST(an_index_that_is_cut_short_while_open_is_given_up)
{
    run("seq 90000 >file");
    sigaction(SIGBUS, &(struct sigaction){.sa_sigaction = on_bus_error, .sa_flags = SA_SIGINFO},
              NULL);
    for (enum index_kind kind = INDEX_FULL; kind <= INDEX_COMPACT; kind++) {
        shell("sufex index --index-kind=%s file", kind == INDEX_FULL ? "full" : "compact");
        struct corpus *corpus = load(kind, 0);
        guarded = corpus_document(corpus);
        const uint64_t wanted = answers(corpus);
        EXPECT_EQUAL(truncate("file.sufex", 0), 0);
        EXPECT_EQUAL(answers(corpus), wanted);
        EXPECT(corpus_damaged(corpus) && !document_changed(guarded), "it is not given up");
        corpus_close(corpus);
    }
}

static sufex_status open_and_index(void *kind)
{
    const struct corpus_options options = {.kind = *(enum index_kind *)kind};
    struct corpus *corpus;
    sufex_status status = corpus_open(&(struct source){.path = "file"}, 1, &options, &corpus, NULL);
    if (status == SUFEX_OK)
        status = corpus_load(corpus, NULL, NULL);
    if (status == SUFEX_OK)
        status = corpus_index(corpus, &(struct task){.threads = 1}, NULL);
    if (status == SUFEX_OK) {
        struct segments *segments = corpus_segments(corpus);
        EXPECT_EQUAL(segments_covered(segments), document_length(corpus_document(corpus)));
        segments_release(segments);
    }
    corpus_close(corpus);
    return status;
}

TEST(a_corpus_survives_each_failed_allocation)
{
    run("seq 500 >file; sufex index file; seq 500 >>file");
    for (enum index_kind kind = INDEX_FULL; kind <= INDEX_COMPACT; kind++)
        starve(open_and_index, &kind);
}

static sufex_status save_and_verify(void *kind)
{
    const struct corpus_options options = {.document = DEFAULTS, .kind = *(enum index_kind *)kind};
    const struct source source = {.path = "file"};
    struct task task = {.threads = 1};
    struct corpus *corpus, *saved = NULL;
    unlink("file.sufex");
    sufex_status status = corpus_open(&source, 1, &options, &corpus, NULL);
    status = status ? status : corpus_prepare_save(corpus, false, NULL);
    status = status ? status : corpus_load(corpus, &task, NULL);
    status = status ? status : corpus_save(corpus, false, &task, NULL);
    status = status ? status : corpus_open(&source, 1, &options, &saved, NULL);
    status = status ? status : corpus_verify(saved, &task, NULL);
    corpus_close(saved);
    corpus_close(corpus);
    return status;
}

TEST(saving_and_verifying_either_kind_survive_each_failed_allocation)
{
    run("printf '>a\\nGATTACA\\n>b\\nTTAC\\n' | gzip >file");
    for (enum index_kind kind = INDEX_FULL; kind <= INDEX_COMPACT; kind++) {
        starve(save_and_verify, &kind);
        expect_output("ls; sufex count --engine=index TTAC file", "file\nfile.sufex\n2\n");
    }
}

static sufex_status make_whole(void *context)
{
    (void)context;
    struct task task = {.threads = 1};
    struct corpus *corpus;
    sufex_status status = corpus_open(&(struct source){.path = "file"}, 1,
                                      &(struct corpus_options){0}, &corpus, NULL);
    status = status ? status : corpus_load(corpus, &task, NULL);
    status = status ? status : corpus_index(corpus, &task, NULL);
    status = status ? status : corpus_merge(corpus, true, &task);
    status = status ? status : corpus_index_whole(corpus, &task, NULL);
    if (status == SUFEX_OK) {
        struct segments *segments = corpus_segments(corpus);
        EXPECT_EQUAL(segments_count(segments), 1);
        EXPECT_EQUAL(range_size(segment_find(segments->items[0], bytes_of("GATTACA")).range), 40);
        segments_release(segments);
    }
    corpus_close(corpus);
    return status;
}

TEST(one_array_is_made_of_any_saved_index_whichever_allocation_fails)
{
    run("cp \"$SUFEX_SOURCE/tests/data/version1.sufex\" file.sufex;"
        "{ echo '>first one'; for i in $(seq 40); do echo gattacaGC; done;"
        "printf '>second\\r\\nTTGAATTCAA\\r\\n'; } >file");
    starve(make_whole, NULL);
    run("rm -f file.sufex; yes GATTACA | head -n 40 >file; sufex index --index-kind=compact file;"
        "seq 200 >>file");
    starve(make_whole, NULL);
}
