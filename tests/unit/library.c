/* The installed functions on files, against the command and against brute force. */
#include <inttypes.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "sufex.h"
#include "support/starve.h"
#include "unit/text_support.h"

#define OPENING(...) (&(sufex_open_options){.size = sizeof(sufex_open_options), __VA_ARGS__})
#define MATCHING(...) ((sufex_match_options){.size = sizeof(sufex_match_options), __VA_ARGS__})

static sufex_corpus *open_one(const char *path, const sufex_open_options *options)
{
    sufex_corpus *corpus;
    EXPECT(sufex_corpus_open(&path, 1, options, NULL, &corpus) == SUFEX_OK, "%s",
           sufex_last_error());
    return corpus;
}

static uint64_t count_of(sufex_corpus *corpus, const char *pattern)
{
    uint64_t count;
    EXPECT_OK(sufex_count(corpus, pattern, strlen(pattern), NULL, NULL, &count));
    return count;
}

static void expect_failure(sufex_status got, sufex_status wanted, const char *cause)
{
    EXPECT(got == wanted && strstr(sufex_last_error(), cause), "status %d: %s", got,
           sufex_last_error());
}

/* FILE:LINE, or FILE:RECORD, and then the offsets, as the command prints them. */
static void list_matches(sufex_corpus *corpus, const char *pattern, sufex_match_options options,
                         struct buffer *listed)
{
    sufex_matches *matches;
    uint64_t count;
    EXPECT_OK(sufex_count(corpus, pattern, strlen(pattern), &options, NULL, &count));
    EXPECT_OK(sufex_find(corpus, pattern, strlen(pattern), &options, NULL, &matches));
    EXPECT(count > 0 && count == sufex_matches_count(matches), "%s has no matches", pattern);
    struct buffer offsets = {0};
    const sufex_match *match;
    buffer_clear(listed);
    for (uint64_t i = 0; i < count; i++) {
        EXPECT_OK(sufex_matches_get(matches, i, &match));
        if (match->record)
            buffer_printf(listed, "%s:%s\n", match->file, match->record);
        else
            buffer_printf(listed, "%s:%" PRIu64 "\n", match->file, match->line);
        buffer_printf(&offsets, "%" PRIu64 "\n", match->position);
    }
    expect_failure(sufex_matches_get(matches, count, &match), SUFEX_INVALID, "no match");
    buffer_append(listed, offsets.data, offsets.length);
    buffer_free(&offsets);
    sufex_matches_free(matches);
}

TEST(the_library_finds_what_the_command_does_in_every_mode)
{
    run("mkdir d; printf 'The café,  the\\nCafe\\nthe-end then\\n' >d/a;"
        "{ seq 300; echo 'the  cafe thy'; } | gzip >d/b;"
        "printf '>one\\nACGTTG\\nCAACGT\\n>two\\nggcaac\\n' >genes");
    const struct {
        const char *path, *pattern, *flags;
        sufex_match_options options;
    } rows[] = {
        {"d", "the", "", MATCHING()},
        {"d", "cafe\u0301", "", MATCHING()},
        {"d", "THE", "-i", MATCHING(.flags = SUFEX_MATCH_IGNORE_CASE)},
        {"d", "the cafe", "-s", MATCHING(.flags = SUFEX_MATCH_ANY_SPACE)},
        {"d", "the cafe", "--loose", MATCHING(.flags = SUFEX_MATCH_LOOSE)},
        {"d", "the", "-w", MATCHING(.flags = SUFEX_MATCH_WORD)},
        {"d", "the", "-w --word-chars=-", MATCHING(.flags = SUFEX_MATCH_WORD, .word_chars = "-")},
        {"d", "th?", "--wildcard", MATCHING(.flags = SUFEX_MATCH_WILDCARD)},
        {"d", "^2.9$", "-E", MATCHING(.flags = SUFEX_MATCH_REGEX)},
        {"d", "cafe", "--mismatches=1", MATCHING(.mismatches = 1)},
        {"d", "thend", "--edits=1", MATCHING(.edits = 1)},
        {"genes", "gcaa", "--both-strands", MATCHING(.flags = SUFEX_MATCH_BOTH_STRANDS)},
        {"genes", "acgg", "--circular", MATCHING(.flags = SUFEX_MATCH_CIRCULAR)},
    };
    struct buffer listed = {0};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const struct ran *ran =
            shell("set -- -r %s '%s' %s; sufex find \"$@\" | cut -d: -f1,2; sufex find --offsets "
                  "\"$@\"",
                  rows[i].flags, rows[i].pattern, rows[i].path);
        for (sufex_index_kind kind = SUFEX_INDEX_AUTO; kind <= SUFEX_INDEX_COMPACT; kind++) {
            sufex_corpus *corpus =
                open_one(rows[i].path, OPENING(.flags = SUFEX_OPEN_RECURSIVE, .index_kind = kind));
            if (kind != SUFEX_INDEX_AUTO)
                EXPECT_OK(sufex_corpus_index(corpus, NULL));
            list_matches(corpus, rows[i].pattern, rows[i].options, &listed);
            ck_assert_str_eq(buffer_string(&listed), buffer_string(&ran->output));
            sufex_corpus_close(corpus);
        }
    }
    buffer_free(&listed);
}

TEST(a_match_has_its_record_its_line_and_its_strand)
{
    run("printf '>one\\nCCCC\\n>two x\\nCCT\\nTGC\\n' >file");
    sufex_corpus *corpus = open_one("file", NULL);
    sufex_matches *matches;
    const sufex_match *match;
    EXPECT_OK(
        sufex_find(corpus, "caa", 3, &MATCHING(.flags = SUFEX_MATCH_BOTH_STRANDS), NULL, &matches));
    EXPECT_OK(sufex_matches_get(matches, 0, &match));
    ck_assert_str_eq(match->record, "two");
    EXPECT(match->reverse && match->position == 7 && match->length == 3 &&
               match->record_start == 5 && match->line_start == 5 && match->line_length == 6,
           "the place is wrong");
    ck_assert_mem_eq(sufex_corpus_text(corpus) + match->line_start, "CCTTGC", 6);
    sufex_matches_free(matches);
    sufex_corpus_close(corpus);
}

TEST(the_options_for_opening_reach_the_reader)
{
    run("printf '>a\\r\\n\\301c\\r\\n' >file");
    const struct {
        const sufex_open_options *options;
        const char *text;
    } rows[] = {
        {OPENING(.flags = SUFEX_OPEN_RAW), ">a\r\n\301c\r\n"},
        {OPENING(.encoding = "KOI8-R", .input = SUFEX_INPUT_TEXT), ">a\nаc\n"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        sufex_corpus *corpus = open_one("file", rows[i].options);
        EXPECT_EQUAL(sufex_corpus_length(corpus), strlen(rows[i].text));
        ck_assert_mem_eq(sufex_corpus_text(corpus), rows[i].text, strlen(rows[i].text));
        sufex_corpus_close(corpus);
    }
    run("echo '<p>a&amp;b</p>' >page; tar cf all.tar page");
    sufex_corpus *corpus = open_one("page", OPENING(.input = SUFEX_INPUT_HTML));
    EXPECT_EQUAL(count_of(corpus, "a&b"), 1);
    sufex_corpus_close(corpus);
    corpus = open_one("all.tar", OPENING(.input = SUFEX_INPUT_ARCHIVE));
    EXPECT(count_of(corpus, "amp") == 1 && count_of(corpus, "ustar") == 0, "it is not unpacked");
    sufex_corpus_close(corpus);
    run("mkdir d; seq 900 >numbers; zip -q d/all.zip numbers");
    corpus = open_one("d", OPENING(.flags = SUFEX_OPEN_RECURSIVE | SUFEX_OPEN_DOCUMENTS));
    EXPECT_EQUAL(count_of(corpus, "899\n900"), 1);
    sufex_corpus_close(corpus);
    run("{ printf 'Erd\\365s\\n'; seq 20000; printf 'a bad \\201 byte\\n'; } >file");
    corpus = open_one("file", NULL);
    EXPECT(sufex_corpus_warning(corpus) && sufex_corpus_notice(corpus, 0), "no doubt is raised");
    sufex_corpus_close(corpus);
}

TEST(globs_and_git_choose_the_files)
{
    run("mkdir -p d/e d/.git; for f in a.c b.c c.h e/d.c .git/e.c; do echo $f >d/$f; done");
    const sufex_glob globs[] = {
        {SUFEX_GLOB_INCLUDE, "*.c"}, {SUFEX_GLOB_EXCLUDE, "b*"}, {SUFEX_GLOB_EXCLUDE_DIR, "e"}};
    sufex_corpus *corpus =
        open_one("d", OPENING(.flags = SUFEX_OPEN_RECURSIVE | SUFEX_OPEN_GITIGNORE, .globs = globs,
                              .glob_count = COUNT_OF(globs)));
    EXPECT(count_of(corpus, ".") == 1 && count_of(corpus, "a.c") == 1, "other files are read");
    sufex_corpus_close(corpus);
    expect_failure(
        sufex_corpus_open(&(const char *){"d"}, 1, OPENING(.glob_count = 1), NULL, &corpus),
        SUFEX_INVALID, "glob");
}

TEST(options_of_a_later_release_are_taken_only_if_they_ask_for_nothing_new)
{
    run("echo aA >file");
    struct {
        sufex_match_options known;
        uint64_t later;
    } options = {{.size = sizeof options, .flags = SUFEX_MATCH_IGNORE_CASE}, 0};
    sufex_corpus *corpus = open_one("file", NULL);
    uint64_t count = 0;
    EXPECT_OK(sufex_count(corpus, "a", 1, &options.known, NULL, &count));
    EXPECT_EQUAL(count, 2);
    options.later = 1;
    expect_failure(sufex_count(corpus, "a", 1, &options.known, NULL, &count), SUFEX_INVALID,
                   "newer");
    options.known.size = 0;
    expect_failure(sufex_count(corpus, "a", 1, &options.known, NULL, &count), SUFEX_INVALID,
                   "size");
    expect_failure(sufex_count(corpus, "a", 1, &MATCHING(.flags = 1 << 20), NULL, &count),
                   SUFEX_INVALID, "unknown");
    sufex_corpus_close(corpus);
}

TEST(the_library_names_what_it_refuses)
{
    run(": >empty");
    const char *const paths[] = {"empty", "missing", NULL};
    sufex_corpus *corpus;
    expect_failure(sufex_corpus_open(paths, 2, NULL, NULL, &corpus), SUFEX_IO, "missing: No such");
    EXPECT(!corpus, "a corpus is left");
    expect_failure(sufex_corpus_open(paths, 3, NULL, NULL, &corpus), SUFEX_INVALID, "path");
    expect_failure(sufex_corpus_open(paths, 0, NULL, NULL, &corpus), SUFEX_INVALID, "path");
    expect_failure(sufex_corpus_open(paths, 1, OPENING(.flags = 1 << 20), NULL, &corpus),
                   SUFEX_INVALID, "unknown");
    expect_failure(sufex_corpus_open(paths, 1, OPENING(.threads = 65), NULL, &corpus),
                   SUFEX_TOO_LARGE, "64");
    corpus = open_one("empty", NULL);
    uint64_t count = 7;
    expect_failure(sufex_count(corpus, NULL, 1, NULL, NULL, &count), SUFEX_INVALID, "NULL");
    expect_failure(sufex_count(corpus, "(", 1, &MATCHING(.flags = SUFEX_MATCH_REGEX), NULL, &count),
                   SUFEX_INVALID, "parenthesis");
    expect_failure(sufex_count(corpus, "a", 1, &MATCHING(.edits = 65), NULL, &count),
                   SUFEX_TOO_LARGE, "64");
    EXPECT_EQUAL(count, 7);
    size_t letters;
    EXPECT_OK(sufex_continuations(corpus, NULL, 0, NULL, NULL, 0, &letters));
    EXPECT_EQUAL(letters + count_of(corpus, "a") + count_of(corpus, ""), 0);
    sufex_corpus_close(corpus);
}

TEST(continuations_are_those_that_brute_force_counts)
{
    static const char *const LETTERS[] = {"a", "b", "é", "è", "漢", "😀"};
    struct buffer texts[2] = {0}, string = {0};
    uint64_t seed = 1;
    for (size_t i = 0; i < 400; i++)
        buffer_printf(&texts[i % 2], "%s", LETTERS[random_below(&seed, COUNT_OF(LETTERS))]);
    const char *const paths[] = {"one", "two"};
    write_file(paths[0], buffer_bytes(&texts[0]));
    write_file(paths[1], buffer_bytes(&texts[1]));
    for (sufex_index_kind kind = SUFEX_INDEX_FULL; kind <= SUFEX_INDEX_COMPACT; kind++) {
        sufex_corpus *corpus;
        EXPECT_OK(sufex_corpus_open(paths, 2, OPENING(.index_kind = kind), NULL, &corpus));
        for (size_t trial = 0; trial < 100; trial++) {
            buffer_clear(&string);
            for (size_t i = 0; i < trial % 5; i++)
                buffer_printf(&string, "%s", LETTERS[random_below(&seed, COUNT_OF(LETTERS))]);
            const size_t length = string.length;
            sufex_continuation next[COUNT_OF(LETTERS)], first;
            size_t count, also, wanted = 0;
            EXPECT_OK(sufex_continuations(corpus, string.data, length, NULL, next, COUNT_OF(next),
                                          &count));
            EXPECT_OK(sufex_continuations(corpus, string.data, length, NULL, &first, 1, &also));
            for (size_t i = 0; i < COUNT_OF(LETTERS); i++) {
                const struct bytes letter = bytes_of(LETTERS[i]);
                buffer_splice(&string, length, string.length - length, letter);
                const uint64_t times = naive_count(buffer_bytes(&texts[0]), buffer_bytes(&string)) +
                                       naive_count(buffer_bytes(&texts[1]), buffer_bytes(&string));
                uint64_t given = 0;
                for (size_t j = 0; j < MIN(count, COUNT_OF(next)); j++) {
                    if (bytes_equal((struct bytes){(uint8_t *)next[j].letter, next[j].length},
                                    letter))
                        given += next[j].count;
                    EXPECT(!j || next[j - 1].count >= next[j].count, "they are not in order");
                }
                EXPECT_EQUAL(given, times);
                wanted += times > 0;
            }
            EXPECT(count == wanted && also == wanted, "%zu letters, not %zu", count, wanted);
            EXPECT(!count || first.count == next[0].count, "the commonest is not first");
        }
        sufex_corpus_close(corpus);
    }
    buffer_free(&texts[0]);
    buffer_free(&texts[1]);
    buffer_free(&string);
}

TEST(the_library_and_the_command_use_each_other_s_index)
{
    run("seq 5000 >file");
    sufex_corpus *corpus = open_one("file", OPENING(.index_kind = SUFEX_INDEX_COMPACT));
    EXPECT_EQUAL(sufex_corpus_indexed(corpus), 0);
    EXPECT_OK(sufex_corpus_save(corpus, NULL));
    sufex_corpus_close(corpus);
    expect_output("sufex index --check file; sufex index file -o named; rm file.sufex", "");

    corpus = open_one("file", OPENING(.index_path = "named"));
    EXPECT_EQUAL(sufex_corpus_indexed(corpus), sufex_corpus_length(corpus));
    EXPECT(!sufex_corpus_notice(corpus, 0), "there is a notice");
    sufex_corpus_close(corpus);
    corpus = open_one("file", OPENING(.index_path = "named", .flags = SUFEX_OPEN_NO_INDEX));
    EXPECT_EQUAL(sufex_corpus_indexed(corpus), 0);
    sufex_corpus_close(corpus);

    run("seq 2 5001 >file");
    corpus = open_one("file", OPENING(.index_path = "named"));
    EXPECT_EQUAL(count_of(corpus, "5001"), 1);
    for (int twice = 0; twice < 2; twice++)
        ck_assert_ptr_nonnull(strstr(sufex_corpus_notice(corpus, 0), "named: stale"));
    EXPECT(!sufex_corpus_notice(corpus, 1), "there is another notice");
    sufex_corpus_close(corpus);
}

struct watcher {
    sufex_task *task;
    double done, cancel_at;
    unsigned calls;
};

static void watch(void *context, double done)
{
    struct watcher *watcher = context;
    EXPECT(done > watcher->done && done <= 1, "progress goes from %f to %f", watcher->done, done);
    watcher->done = done;
    watcher->calls++;
    if (done >= watcher->cancel_at)
        sufex_task_cancel(watcher->task);
}

TEST(a_task_sees_progress_and_cancels)
{
    run("seq 200000 >file");
    sufex_corpus *corpus = open_one("file", NULL);
    struct watcher watcher = {.cancel_at = 0};
    EXPECT_OK(sufex_task_create(watch, &watcher, &watcher.task));
    expect_failure(sufex_corpus_index(corpus, watcher.task), SUFEX_CANCELLED, "cancelled");
    EXPECT(watcher.done < 1 && !sufex_corpus_indexed(corpus), "it went on");
    uint64_t count;
    EXPECT_EQUAL(sufex_count(corpus, "1", 1, NULL, watcher.task, &count), SUFEX_CANCELLED);
    EXPECT_EQUAL(sufex_corpus_save(corpus, watcher.task), SUFEX_CANCELLED);
    sufex_task_free(watcher.task);

    watcher = (struct watcher){.cancel_at = 2};
    EXPECT_OK(sufex_task_create(watch, &watcher, &watcher.task));
    EXPECT_OK(sufex_corpus_index(corpus, watcher.task));
    EXPECT(watcher.done == 1 && watcher.calls > 2, "it was told %u times", watcher.calls);
    EXPECT_EQUAL(sufex_corpus_indexed(corpus), sufex_corpus_length(corpus));
    sufex_task_free(watcher.task);
    sufex_corpus_close(corpus);
}

static void *index_and_count(void *corpus)
{
    EXPECT_EQUAL(count_of(corpus, "19999"), 1);
    EXPECT_OK(sufex_corpus_index(corpus, NULL));
    EXPECT_EQUAL(count_of(corpus, "19999"), 1);
    return NULL;
}

TEST(threads_share_a_corpus)
{
    run("seq 20000 >file");
    sufex_corpus *corpus = open_one("file", NULL);
    pthread_t threads[3];
    for (size_t i = 0; i < COUNT_OF(threads); i++)
        EXPECT_EQUAL(pthread_create(&threads[i], NULL, index_and_count, corpus), 0);
    for (size_t i = 0; i < COUNT_OF(threads); i++)
        pthread_join(threads[i], NULL);
    EXPECT_EQUAL(sufex_corpus_indexed(corpus), sufex_corpus_length(corpus));
    sufex_corpus_close(corpus);
}

static sufex_corpus *guarded;

static void on_bus_error(int number, siginfo_t *details, void *context)
{
    (void)context;
    if (!sufex_corpus_survive_fault(guarded, details->si_addr))
        _exit(number);
}

TEST(the_library_outlives_a_lost_index_and_reports_a_lost_text)
{
    run("seq 200000 >file; sufex index file");
    sigaction(SIGBUS, &(struct sigaction){.sa_sigaction = on_bus_error, .sa_flags = SA_SIGINFO},
              NULL);
    guarded = open_one("file", NULL);
    sufex_matches *matches;
    const sufex_match *match;
    EXPECT_OK(sufex_find(guarded, "\n", 1, NULL, NULL, &matches));
    EXPECT_EQUAL(truncate("file.sufex", 0), 0);
    EXPECT_EQUAL(count_of(guarded, "99999"), 2);
    EXPECT_OK(sufex_matches_get(matches, 123455, &match));
    ck_assert_mem_eq(sufex_corpus_text(guarded) + match->line_start, "123456\n", 7);
    ck_assert_ptr_nonnull(strstr(sufex_corpus_notice(guarded, 0), "cut short"));

    EXPECT_EQUAL(truncate("file", 0), 0);
    uint64_t count;
    expect_failure(sufex_count(guarded, "7", 1, NULL, NULL, &count), SUFEX_IO, "file: changed");
    EXPECT_EQUAL(sufex_matches_get(matches, 7, &match), SUFEX_IO);
    sufex_matches_free(matches);
    sufex_corpus_close(guarded);
}

static sufex_status use_every_call(void *context)
{
    (void)context;
    sufex_task *task = NULL;
    sufex_corpus *corpus = NULL;
    sufex_matches *matches = NULL;
    const sufex_match *match;
    sufex_continuation next;
    size_t count;
    sufex_status status = sufex_task_create(NULL, NULL, &task);
    if (status == SUFEX_OK)
        status =
            sufex_corpus_open(&(const char *){"file"}, 1, OPENING(.threads = 1), task, &corpus);
    if (status == SUFEX_OK)
        status = sufex_continuations(corpus, "an", 2, task, &next, 1, &count);
    if (status == SUFEX_OK)
        status = sufex_find(corpus, "a", 1, &MATCHING(.flags = SUFEX_MATCH_WORD, .word_chars = "-"),
                            task, &matches);
    if (status == SUFEX_OK)
        status = sufex_matches_get(matches, 0, &match);
    if (status == SUFEX_OK)
        EXPECT(count == 1 && next.count == 2 && match->position == 9, "an answer is wrong");
    sufex_matches_free(matches);
    sufex_corpus_close(corpus);
    sufex_task_free(task);
    return status;
}

TEST(the_library_survives_each_failed_allocation)
{
    run("echo banana-a a >file");
    starve(use_every_call, NULL);
}

static sufex_status index_and_save(void *context)
{
    (void)context;
    const sufex_glob glob = {SUFEX_GLOB_EXCLUDE, "*.log"};
    sufex_corpus *corpus = NULL;
    uint64_t count;
    unlink("index");
    sufex_status status =
        sufex_corpus_open(&(const char *){"d"}, 1,
                          OPENING(.threads = 1, .flags = SUFEX_OPEN_RECURSIVE, .encoding = "UTF-8",
                                  .index_path = "index", .globs = &glob, .glob_count = 1),
                          NULL, &corpus);
    status = status ? status : sufex_corpus_index(corpus, NULL);
    status = status ? status : sufex_corpus_save(corpus, NULL);
    status = status ? status : sufex_count(corpus, "an", 2, NULL, NULL, &count);
    if (status == SUFEX_OK)
        EXPECT(count == 4 && access("index", R_OK) == 0, "an answer is wrong");
    sufex_corpus_close(corpus);
    return status;
}

TEST(the_library_indexes_and_saves_whichever_allocation_fails)
{
    run("mkdir d; echo banana | tee d/a d/b >d/c.log");
    starve(index_and_save, NULL);
    expect_output("ls", "d\nindex\n");
}
