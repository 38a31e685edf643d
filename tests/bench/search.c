/* Counting with and without an index beside the greps and seqkit, and the cost of hard keys. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bench/bench.h"
#include "search/searcher.h"

#define RUNS 3
#define INDEXED_RUNS 5

#define SCREEN_BYTES 4000
#define SCREEN_ROWS 48

#define COMMAND(...) ((const char *const[]){__VA_ARGS__, NULL})

struct indexed {
    struct document *document;
    struct segments *segments;
};

struct timing {
    double seconds;
    uint64_t count;
};

static void require(sufex_status status, const struct failure *failure)
{
    if (status != SUFEX_OK)
        bench_fail("%s", failure_cause(failure, status));
}

static struct indexed load_and_index(const char *path)
{
    struct indexed indexed = {0};
    struct failure failure = {""};
    require(document_open(&(struct source){.path = path}, 1, &(struct document_options){0},
                          &indexed.document, &failure),
            &failure);
    require(document_load(indexed.document, NULL, &failure), &failure);
    const position_t length = document_length(indexed.document);
    require(document_pin(indexed.document, (struct span){0, length}, NULL), NULL);
    require(segments_extend(&indexed.segments, document_bytes(indexed.document), length, INDEX_FULL,
                            INDEX_LENGTH_MAX, NULL),
            NULL);
    return indexed;
}

static struct timing time_indexed(struct indexed indexed, const char *pattern,
                                  struct match_options options)
{
    struct timing best = {0};
    for (int run = 0; run < INDEXED_RUNS; run++) {
        struct matches *matches;
        struct failure failure = {""};
        const double start = bench_seconds();
        require(search_once(indexed.document, indexed.segments, bytes_of(pattern), &options, NULL,
                            &matches, &failure),
                &failure);
        const double seconds = bench_seconds() - start;
        best = (struct timing){run ? MIN(best.seconds, seconds) : seconds, matches_count(matches)};
        matches_release(matches);
    }
    return best;
}

/* The count is the number that the command prints. */
static struct timing time_command(const char *const *command)
{
    struct buffer output = {0};
    const double seconds = bench_process(command, RUNS, &output);
    const struct timing timing = {seconds, strtoull(buffer_string(&output), NULL, 10)};
    buffer_free(&output);
    return timing;
}

static void compare(const char *work, struct timing ours, const char *peer, struct timing theirs,
                    double target)
{
    if (ours.count != theirs.count)
        bench_fail("%s: %lu matches, but %s finds %lu", work, ours.count, peer, theirs.count);
    bench_faster(work, ours.seconds, peer, theirs.seconds, target);
}

/* The pattern cannot overlap itself, so the greps count as sufex does. */
static void beside_the_greps(const char *file, const char *pattern, double target)
{
    const struct timing ours = time_command(COMMAND("sufex", "count", "--no-index", pattern, file));
    const struct timing ripgrep =
        time_command(COMMAND("rg", "-aF", "--count-matches", pattern, file));
    const struct timing ugrep = time_command(COMMAND("ugrep", "-aFco", pattern, file));
    char work[80];
    snprintf(work, sizeof work, "count '%s' in %s", pattern, file);
    const bool ripgrep_wins = ripgrep.seconds < ugrep.seconds;
    compare(work, ours, ripgrep_wins ? "ripgrep" : "ugrep", ripgrep_wins ? ripgrep : ugrep, target);
}

BENCH(count_without_index)
{
    static const char *const CASES[][2] = {
        {"linux200.tar", "Zebedee"}, {"linux200.tar", "mutex_lock"}, {"linux200.tar", "struct "},
        {"linux200.tar", "e"},       {"gcide.txt", "wilderness"},    {"bacteria.dna", "GAATTC"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++)
        beside_the_greps(CASES[i][0], CASES[i][1], 1);
}

BENCH(count_in_decoded_text)
{
    beside_the_greps("hindi.txt", "नहीं", 0.5);
    beside_the_greps("thai.txt", "แฟ้ม", 0.5);
    beside_the_greps("tamil.txt", "கோப்பு", 0.5);
    beside_the_greps("colours.txt", "天下", 0.5);
}

BENCH(primer_with_mismatches)
{
    const char *primer = "AGAGTTTGATCCTGGCTCAG";
    struct buffer output = {0};
    struct timing seqkit = {
        bench_process(COMMAND("seqkit", "locate", "--bed", "-im2", "-p", primer, "bacteria.fa"), 1,
                      &output),
        0};
    for (size_t at = 0; at < output.length; at++)
        seqkit.count += output.data[at] == '\n';
    buffer_free(&output);
    compare("primer, 2 mismatches, no index",
            time_command(COMMAND("sufex", "count", "--no-index", "--mismatches=2", "--both-strands",
                                 primer, "bacteria.fa")),
            "seqkit", seqkit, 10);
    compare("primer, 2 mismatches, indexed",
            time_indexed(load_and_index("bacteria.fa"), primer,
                         (struct match_options){.mismatches = 2, .both_strands = true}),
            "seqkit", seqkit, 1000);
}

/* ugrep takes the first letter as right, so it finds fewer: our own scan checks the count. */
BENCH(word_with_an_edit)
{
    const struct timing ours =
        time_indexed(load_and_index("gcide.txt"), "wilderness", (struct match_options){.edits = 1});
    const struct timing ugrep =
        time_command(COMMAND("ugrep", "-aco", "-Z1", "wilderness", "gcide.txt"));
    const struct timing scan = time_command(
        COMMAND("sufex", "count", "--no-index", "--edits=1", "wilderness", "gcide.txt"));
    if (ours.count != scan.count || ours.count < ugrep.count)
        bench_fail("%lu matches by index, %lu by scan, %lu by ugrep", ours.count, scan.count,
                   ugrep.count);
    bench_faster("one edit, indexed", ours.seconds, "ugrep -Z1", ugrep.seconds, 5);
    /* ugrep is the quicker, the rarer the first letter. */
    static const char *const WORDS[] = {"wilderness", "Zion", "quixotic", "evening", "tree"};
    for (size_t i = 0; i < COUNT_OF(WORDS); i++) {
        char work[64];
        snprintf(work, sizeof work, "one edit, no index, '%s'", WORDS[i]);
        bench_faster(work,
                     time_command(COMMAND("sufex", "count", "--no-index", "--edits=1", WORDS[i],
                                          "gcide.txt"))
                         .seconds,
                     "ugrep -Z1",
                     time_command(COMMAND("ugrep", "-aco", "-Z1", WORDS[i], "gcide.txt")).seconds,
                     2);
    }
}

/* What the viewer asks of a set for one frame, with the view at `position`. */
static void ask_for_frame(struct matches *matches, position_t position, position_t length)
{
    uint8_t covered[SCREEN_BYTES];
    uint64_t parts[SCREEN_ROWS];
    struct match match;
    if (matches_pending(matches) ||
        !matches_select(matches, matches_rank(matches, position) % matches_count(matches), &match))
        bench_fail("the index did not answer");
    const position_t start = match.position - MIN(match.position, SCREEN_BYTES / 2);
    matches_cover(matches, (struct span){start, MIN(start + SCREEN_BYTES, length)}, covered);
    matches_density(matches, length, parts, SCREEN_ROWS);
}

/* Types the last byte of `pattern` again and again, with the view all over the document. */
static void time_key(struct indexed indexed, const char *work, struct bytes pattern, double scan)
{
    enum {
        KEYS = 200
    };
    const position_t length = document_length(indexed.document);
    struct searcher *searcher;
    require(searcher_create(indexed.document, &searcher), NULL);
    require(searcher_use(searcher, indexed.segments), NULL);
    double seconds = 0;
    for (position_t key = 0; key < KEYS; key++) {
        struct matches *matches;
        require(searcher_retype(searcher, (struct bytes){pattern.data, pattern.length - 1}), NULL);
        const double start = bench_seconds();
        require(searcher_retype(searcher, pattern), NULL);
        require(searcher_matches(searcher, &(struct match_options){0}, &matches, NULL), NULL);
        ask_for_frame(matches, length / KEYS * key, length);
        matches_release(matches);
        seconds += bench_seconds() - start;
    }
    searcher_free(searcher);
    bench_faster(work, seconds / KEYS, "ripgrep", scan, 100);
}

BENCH(modes_and_keys_on_the_index)
{
    const char *file = "linux200.tar";
    const struct indexed indexed = load_and_index(file);
    compare("-i phrase, indexed",
            time_indexed(indexed, "general public license",
                         (struct match_options){.ignore_case = true}),
            "ripgrep",
            time_command(COMMAND("rg", "-aiF", "--count-matches", "general public license", file)),
            50);
    compare("-s phrase, indexed",
            time_indexed(indexed, "should be used", (struct match_options){.any_space = true}),
            "ripgrep",
            time_command(COMMAND("rg", "-aU", "--count-matches", "should\\s+be\\s+used", file)),
            50);

    const double scan =
        time_command(COMMAND("rg", "-aF", "--count-matches", "mutex_lock", file)).seconds;
    const uint8_t *middle =
        document_bytes(indexed.document) + document_length(indexed.document) / 2;
    time_key(indexed, "a key: e", bytes_of("e"), scan);
    time_key(indexed, "a key: mutex_lock", bytes_of("mutex_lock"), scan);
    time_key(indexed, "a key: matches far apart", bytes_of("Torvalds"), scan);
    time_key(indexed, "a key: a pattern of 1 MB", (struct bytes){middle, 1 << 20}, scan);
}

/* The slowest of the keys that type `pattern`, each to its final count. */
static double slowest_key(struct indexed indexed, const char *pattern, struct match_options options)
{
    double slowest = 0;
    for (size_t length = 1; pattern[length - 1]; length++) {
        double best = INFINITY;
        for (int run = 0; run < INDEXED_RUNS; run++) {
            struct matches *matches;
            const double start = bench_seconds();
            /* An unfinished expression is refused, and so is a pattern no longer than its edits. */
            search_once(indexed.document, indexed.segments,
                        (struct bytes){(const uint8_t *)pattern, length}, &options, NULL, &matches,
                        NULL);
            best = MIN(best, bench_seconds() - start);
            matches_release(matches);
        }
        slowest = MAX(slowest, best);
    }
    return slowest;
}

BENCH(slowest_keys_of_the_modes)
{
    const struct indexed indexed = load_and_index("linux200.tar");
    const char *word = "mutex_lock";
    bench_figure("exact", 1e3 * slowest_key(indexed, word, (struct match_options){0}), "ms", 1);
    bench_figure("-w",
                 1e3 * slowest_key(indexed, word, (struct match_options){.whole_words = true}),
                 "ms", 16);
    bench_figure(
        "-E", 1e3 * slowest_key(indexed, "mutex_(un)?lock", (struct match_options){.regex = true}),
        "ms", 16);
    bench_figure("--edits=1", 1e3 * slowest_key(indexed, word, (struct match_options){.edits = 1}),
                 "ms", 150);
}
