/* The viewer through a pseudo-terminal of 80x24: from writing a key to reading the last byte of the
 * screen that answers it. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "bench/bench.h"
#include "terminal/pty.h"

#define SAMPLES_MAX 20000
#define QUIET_SECONDS 0.002
#define STALL_SECONDS 10
#define ROUNDS 6

/* Typed and then deleted, key by key. The first has 57 million matches in linux.tar; the last has
 * few, far apart. */
static const char *const PATTERNS[] = {"e", "mutex_lock", "the land of", "return", "wilderness"};

/* Pressed between the two. Each of these changes the current match if there are several: next,
 * previous, and round the end both ways. */
static const char *const STEPS[] = {"\033[B", "\033[B", "\033[A", "\033[A", "\033[A", "\033[B"};

/* Each of these moves the page: to the end, to the start, a page on. The last pages of a tar file
 * are all alike, so a page back would show no change there. */
static const char *const JUMPS[] = {"\033>", "\033<", "\033[6~"};

struct samples {
    double seconds[SAMPLES_MAX];
    size_t count;
};

static struct pty pty;

static void add(struct samples *samples, double seconds)
{
    if (samples->count == SAMPLES_MAX)
        bench_fail("more than %d keys were timed", SAMPLES_MAX);
    samples->seconds[samples->count++] = seconds;
}

static int compare(const void *a, const void *b)
{
    const double first = *(const double *)a, second = *(const double *)b;
    return (first > second) - (first < second);
}

static double percentile(struct samples *samples, size_t percent)
{
    if (!samples->count)
        bench_fail("no key was timed");
    qsort(samples->seconds, samples->count, sizeof(double), compare);
    return samples->seconds[(samples->count - 1) * percent / 100];
}

static void await(int row, const char *text)
{
    while (!strstr(pty_row(&pty, row), text))
        if (!pty_read(&pty, 120) || strstr(pty_row(&pty, 0), "scan only"))
            bench_fail("never saw '%s' on:\n%s", text, pty_screen(&pty));
}

static void start(const char *command)
{
    setenv("XDG_STATE_HOME", "/dev/null", 1);
    setenv("INPUTRC", "/dev/null", 1);
    if (!pty_start(&pty, 24, 80, command))
        bench_fail("no pseudo-terminal");
}

static void open_indexed(const char *kind, const char *document)
{
    char command[256];
    snprintf(command, sizeof command, "exec sufex --no-index --index-kind=%s %s", kind, document);
    start(command);
    await(0, "indexed");
}

/* What else a key waits for: its place among the matches, or the open panel. */
static bool waits_for_ordinal, waits_for_panel;

static bool is_counting(void)
{
    const char *status = pty_row(&pty, -2);
    return strstr(status, "+ match") ||
           (waits_for_ordinal && strstr(status, " match") && !strstr(status, " of ") &&
            !strstr(status, "no match")) ||
           (waits_for_panel && strstr(pty_screen(&pty), "working…"));
}

/* The parts of the screen that answer a key: the cursor, the prompt, the status line and the top
 * left of the page. The title and the panels are left out, as they also change by themselves. */
static void describe_answer(struct buffer *answer)
{
    buffer_clear(answer);
    buffer_printf(answer, "%d %d", pty_cursor(&pty).row, pty_cursor(&pty).col);
    buffer_printf(answer, "\n%s", pty_row(&pty, -1));
    buffer_printf(answer, "\n%s", pty_row(&pty, -2));
    for (int row = 1; row <= 8; row++)
        buffer_printf(answer, "\n%.24s", pty_row(&pty, row));
}

/* Times a key until it has been answered and the count is whole, however long that takes. No key is
 * dropped: one that is never answered fails the benchmark. */
static void time_key(struct samples *samples, const char *key)
{
    static struct buffer before, after;
    describe_answer(&before);
    const double sent = bench_seconds();
    pty_send(&pty, bytes_of(key));
    do {
        if (!pty_read(&pty, STALL_SECONDS))
            bench_fail("a key got no answer on:\n%s", pty_screen(&pty));
        while (pty_read(&pty, QUIET_SECONDS))
            continue;
        describe_answer(&after);
    } while (bytes_equal(buffer_bytes(&before), buffer_bytes(&after)) || is_counting());
    add(samples, pty.read_at - sent);
}

static bool has_several_matches(void)
{
    const char *status = pty_row(&pty, -2);
    return strstr(status, " of ") && strstr(status, " matches");
}

/* Until the prompt shows `length` letters and, if `counted`, the count is whole. */
static void time_echo(struct samples *samples, const char *key, size_t length, bool counted)
{
    const double sent = bench_seconds();
    pty_send(&pty, bytes_of(key));
    while ((size_t)pty_cursor(&pty).col != 2 + length || pty_cursor(&pty).row != 23 ||
           (counted && is_counting()))
        if (!pty_read(&pty, 10))
            bench_fail("no echo on:\n%s", pty_screen(&pty));
    add(samples, pty.read_at - sent);
    while (pty_read(&pty, QUIET_SECONDS))
        continue;
}

static void time_pattern(struct samples *samples, const char *pattern)
{
    for (const char *letter = pattern; *letter; letter++)
        time_key(samples, (char[]){*letter, '\0'});
    for (size_t i = 0; i < COUNT_OF(STEPS) && has_several_matches(); i++)
        time_key(samples, STEPS[i]);
    for (size_t i = 0; i < COUNT_OF(JUMPS); i++)
        time_key(samples, JUMPS[i]);
    for (const char *letter = pattern; *letter; letter++)
        time_key(samples, "\177");
}

static struct samples *time_all(void)
{
    static struct samples samples;
    samples.count = 0;
    for (size_t i = 0; i < ROUNDS * COUNT_OF(PATTERNS); i++)
        time_pattern(&samples, PATTERNS[i % COUNT_OF(PATTERNS)]);
    return &samples;
}

static void echo_all(struct samples *samples, bool counted)
{
    for (size_t i = 0; i < COUNT_OF(PATTERNS); i++) {
        const size_t length = strlen(PATTERNS[i]);
        for (size_t at = 0; at < length; at++)
            time_echo(samples, (char[]){PATTERNS[i][at], '\0'}, at + 1, counted);
        for (size_t at = length; at-- > 0;)
            time_echo(samples, "\177", at, counted);
    }
}

static void beside_ripgrep(const char *document, double target)
{
    static struct samples samples;
    for (size_t i = 0; i < COUNT_OF(PATTERNS); i++) {
        char work[64];
        samples.count = 0;
        for (int round = 0; round < 2 * ROUNDS; round++)
            time_pattern(&samples, PATTERNS[i]);
        snprintf(work, sizeof work, "%s, '%s', p99", document, PATTERNS[i]);
        const char *const ripgrep[] = {"rg", "-aF", "--count-matches", PATTERNS[i], document, NULL};
        bench_faster(work, percentile(&samples, 99), "ripgrep", bench_process(ripgrep, 2, NULL),
                     target);
    }
}

BENCH(keys_and_panels)
{
    static const char *const PANELS[][2] = {{"context", "\0332"},
                                            {"tree", "\0333"},
                                            {"automaton", "\0334"},
                                            {"suffix array", "\0335"},
                                            {"repeats", "\0336"}};
    open_indexed("full", "linux200.tar");
    beside_ripgrep("linux200.tar", 20);
    struct samples *samples = time_all();
    const double median = percentile(samples, 50), slow = percentile(samples, 99);
    for (size_t i = 0; i < COUNT_OF(PANELS); i++) {
        char work[64];
        pty_send(&pty, bytes_of(PANELS[i][1]));
        while (pty_read(&pty, 2))
            continue;
        samples = time_all();
        snprintf(work, sizeof work, "%s panel open, median", PANELS[i][0]);
        bench_within(work, percentile(samples, 50), "no panel", median, 2);
        snprintf(work, sizeof work, "%s panel open, p99", PANELS[i][0]);
        bench_within(work, percentile(samples, 99), "no panel", slow, 2);
        pty_send(&pty, bytes_of(PANELS[i][1]));
    }
    pty_close(&pty);
}

/* The first columns of the page's rows, which hold the line numbers. */
static void read_line_numbers(struct buffer *numbers)
{
    buffer_clear(numbers);
    for (int row = 1; row < pty.rows - 3; row++)
        buffer_printf(numbers, "%.9s\n", pty_row(&pty, row));
}

/* Times the last change of the lines on the screen, and the end of the count. */
static void time_filter_key(struct samples *screens, struct samples *counts, const char *key)
{
    static struct buffer before, after;
    read_line_numbers(&before);
    const double sent = bench_seconds();
    double shown_at = 0;
    pty_send(&pty, bytes_of(key));
    while (pty_read(&pty, !shown_at || strstr(pty_row(&pty, -2), "+ of") ? 10 : QUIET_SECONDS)) {
        read_line_numbers(&after);
        if (!shown_at || !bytes_equal(buffer_bytes(&before), buffer_bytes(&after)))
            shown_at = pty.read_at;
        read_line_numbers(&before);
    }
    add(screens, shown_at - sent);
    add(counts, pty.read_at - sent);
}

static void time_filter(const char *index)
{
    static const char *const TYPED[] = {"return", "mutex_lock", "wilderness"};
    static struct samples screens, counts;
    char words[128];
    snprintf(words, sizeof words, "--index-kind=%s --and=lock --not=unlock linux200.tar", index);
    open_indexed("full", words);
    counts.count = 0;
    for (size_t i = 0; i < COUNT_OF(TYPED); i++) {
        screens.count = 0;
        for (int round = 0; round < 3; round++) {
            for (const char *letter = TYPED[i]; *letter; letter++)
                time_filter_key(&screens, &counts, (char[]){*letter, '\0'});
            for (const char *letter = TYPED[i]; *letter; letter++)
                time_filter_key(&screens, &counts, "\177");
        }
        snprintf(words, sizeof words, "first screen of '%s', %s index, p95", TYPED[i], index);
        bench_figure(words, 1000 * percentile(&screens, 95), "ms", 16);
    }
    pty_close(&pty);
    const char *const scan[] = {"sufex",      "count",        "--no-index",   "e",
                                "--and=lock", "--not=unlock", "linux200.tar", NULL};
    bench_within("the count of lines, p95", percentile(&counts, 95), "one scan",
                 bench_process(scan, 3, NULL), 1);
}

BENCH(filter_keys_full)
{
    time_filter("full");
}

BENCH(filter_keys_compact)
{
    time_filter("compact");
}

/* The tree has the folded index built. Exact keys are timed again between the modes. */
BENCH(keys_in_folded_modes)
{
    static const char *const MODES[][2] = {{"-i", "\033i"}, {"-s", "\033s"}, {"--loose", "\033h"}};
    open_indexed("full", "gcide.txt");
    for (size_t i = 0; i < COUNT_OF(MODES); i++) {
        char work[64];
        struct samples *samples = time_all();
        const double median = percentile(samples, 50), slow = percentile(samples, 95);
        pty_send(&pty, bytes_of(MODES[i][1]));
        pty_send(&pty, bytes_of("\0333"));
        await(1, "folded");
        pty_send(&pty, bytes_of("\0333"));
        while (pty_read(&pty, 0.2))
            continue;
        samples = time_all();
        snprintf(work, sizeof work, "a key with %s, median", MODES[i][0]);
        bench_within(work, percentile(samples, 50), "exact", median, 1.5);
        snprintf(work, sizeof work, "a key with %s, p95", MODES[i][0]);
        bench_within(work, percentile(samples, 95), "exact", slow, 1.5);
        pty_send(&pty, bytes_of(MODES[i][1]));
    }
    pty_close(&pty);
}

static double bare_echo(void)
{
    static struct samples samples;
    start("stty raw -echo; echo ready; exec cat");
    await(0, "ready");
    for (int i = 0; i < 1000; i++)
        time_key(&samples, i % 2 ? "\b" : "x"); /* either moves the cursor */
    pty_close(&pty);
    return percentile(&samples, 99);
}

/* It needs about 16 GB of memory. */
BENCH(keys_on_a_gigabyte)
{
    static struct samples indexing;
    open_indexed("full", "kjv.txt");
    const double small = percentile(time_all(), 99);
    pty_close(&pty);
    start("exec sufex --no-index --index-kind=full linux.tar");
    await(0, "indexing 1");
    for (int round = 0; round < 4 * ROUNDS; round++) {
        const size_t before = indexing.count;
        echo_all(&indexing, false);
        if (!strstr(pty_row(&pty, 0), "indexing")) {
            indexing.count = before; /* some keys of this round met an idle viewer */
            break;
        }
    }
    await(0, "indexed");
    const double large = percentile(time_all(), 99);
    beside_ripgrep("linux.tar", 100);
    pty_close(&pty);
    bench_within("linux.tar, all keys, p99", large, "kjv.txt", small, 3);
    bench_within("linux.tar, all keys, p99", large, "bare echo", bare_echo(), 3.5);
    bench_within("echo while indexing, p99", percentile(&indexing, 99), "indexed", large, 3);
}

/* Types each pattern, makes and mends a typo in its middle, and deletes it. */
static struct samples *time_edits(void)
{
    static struct samples samples, unused;
    samples.count = unused.count = 0;
    for (size_t i = 0; i < ROUNDS * COUNT_OF(PATTERNS); i++) {
        const char *pattern = PATTERNS[i % COUNT_OF(PATTERNS)];
        const size_t length = strlen(pattern);
        for (size_t at = 0; at < length; at++)
            time_key(&samples, (char[]){pattern[at], '\0'});
        for (size_t at = 0; at < (length + 1) / 2; at++)
            time_key(&unused, "\002");
        time_key(&samples, "x");
        time_key(&samples, "\177");
        time_key(&unused, "\005");
        for (size_t at = 0; at < length; at++)
            time_key(&samples, "\177");
    }
    return &samples;
}

/* It needs about 16 GB of memory. */
BENCH(keys_on_the_compact_index)
{
    static const char *const PANELS[][2] = {{"tree", "\0333"}, {"automaton", "\0334"}};
    open_indexed("full", "linux.tar");
    const double full = percentile(time_edits(), 99);
    pty_close(&pty);
    open_indexed("compact", "linux.tar");
    bench_within("linux.tar, count, p99", percentile(time_edits(), 99), "full index", full, 3);
    waits_for_ordinal = true;
    bench_within(
        "linux.tar, ordinal, p99", percentile(time_edits(), 99), "a scan",
        bench_process((const char *[]){"sufex", "count", "--no-index", "e", "linux.tar", NULL}, 3,
                      NULL),
        1);
    waits_for_ordinal = false;
    waits_for_panel = true;
    for (size_t i = 0; i < COUNT_OF(PANELS); i++) {
        char work[64];
        pty_send(&pty, bytes_of(PANELS[i][1]));
        while (pty_read(&pty, 2))
            continue;
        snprintf(work, sizeof work, "linux.tar, finished %s, p95", PANELS[i][0]);
        bench_figure(work, 1e3 * percentile(time_edits(), 95), "ms", 16);
        pty_send(&pty, bytes_of(PANELS[i][1]));
    }
    pty_close(&pty);
}

static double time_start(const char *command, const char *text)
{
    const double started = bench_seconds();
    start(command);
    while (!strstr(pty_screen(&pty), text))
        if (!pty_read(&pty, 10))
            bench_fail("'%s' never showed '%s'", command, text);
    const double seconds = pty.read_at - started;
    pty_close(&pty);
    return seconds;
}

/* The two start in turn, so that both meet the same machine. */
static void beside_less(const char *work, const char *ours, const char *theirs, const char *text,
                        double most)
{
    static struct samples samples[2];
    char commands[2][128];
    snprintf(commands[0], sizeof commands[0], "exec sufex %s", ours);
    snprintf(commands[1], sizeof commands[1], "LESSHISTFILE=- exec less %s", theirs);
    samples[0].count = samples[1].count = 0;
    for (int run = 0; run < 2 * 61; run++)
        add(&samples[run % 2], time_start(commands[run % 2], text));
    bench_within(work, percentile(&samples[0], 50), "less", percentile(&samples[1], 50), most);
}

BENCH(first_screen)
{
    static const char *const DOCUMENTS[][2] = {{"kjv.txt", "In the beginning"},
                                               {"gcide.txt", "00-database-url"},
                                               {"linux.tar", "linux-source"}};
    for (size_t i = 0; i < COUNT_OF(DOCUMENTS); i++) {
        char ours[64], theirs[64];
        snprintf(ours, sizeof ours, "--no-index %s", DOCUMENTS[i][0]);
        snprintf(theirs, sizeof theirs, "-f %s", DOCUMENTS[i][0]);
        beside_less(DOCUMENTS[i][0], ours, theirs, DOCUMENTS[i][1], 1.5);
    }
}

/* less cannot open a folder, so it gets the file that is shown first. */
BENCH(first_screen_of_a_folder)
{
    beside_less("linux", "linux", "linux/.clang-format", "clang-format configuration", 2);
}

BENCH(first_screen_as_a_pager)
{
    static const char TEXT[] = "short.diff";
    FILE *file = fopen(TEXT, "we");
    for (int line = 0; file && line < 100; line++)
        fprintf(file, "\033[3%dm%c    a changed line, number %d\033[m\n", 1 + line % 2,
                "-+"[line % 2], line);
    if (!file || fclose(file) != 0)
        bench_fail("%s could not be written", TEXT);
    beside_less("a short coloured text", "--pager <short.diff", "-R <short.diff", "number 19", 1.5);
    unlink(TEXT);
}

/* Appends 100 kB of `text` every hundredth of a second. */
static pid_t start_writer(const char *path, struct bytes text)
{
    enum {
        BLOCK = 100000
    };
    fflush(stdout);
    const pid_t writer = fork();
    if (writer != 0)
        return writer;
    FILE *file = fopen(path, "a");
    const double started = bench_seconds();
    for (size_t block = 0; file && (block + 1) * BLOCK <= text.length; block++) {
        fwrite(text.data + block * BLOCK, BLOCK, 1, file);
        fflush(file);
        const double early = started + (double)(block + 1) / 100 - bench_seconds();
        usleep(early > 0 ? (useconds_t)(early * 1e6) : 0);
    }
    _exit(0);
}

BENCH(keys_while_following)
{
    static struct samples idle, growing;
    const struct bytes text = bench_document("linux200.tar");
    start("head -c 20000000 linux200.tar >growing.log && exec sufex --follow growing.log");
    await(0, "indexed");
    while (pty_read(&pty, 5))
        continue;
    for (int round = 0; round < 4 * ROUNDS; round++)
        echo_all(&idle, true);
    const pid_t writer =
        start_writer("growing.log", (struct bytes){text.data + 20000000, 150000000});
    while (waitpid(writer, NULL, WNOHANG) == 0)
        echo_all(&growing, true);
    pty_close(&pty);
    unlink("growing.log");
    bench_within("10 MB/s of new text, median", percentile(&growing, 50), "idle",
                 percentile(&idle, 50), 2);
    bench_within("10 MB/s of new text, p99", percentile(&growing, 99), "idle",
                 percentile(&idle, 99), 2);
}

/* The median time of two keys in turn, after a paste and the keys `placing`. */
static double time_pair(struct bytes pattern, const char *placing, const char *const keys[2])
{
    static struct samples samples;
    samples.count = 0;
    pty_send(&pty, bytes_of("\007\033[200~"));
    pty_send(&pty, pattern);
    pty_send(&pty, bytes_of("\033[201~"));
    pty_send(&pty, bytes_of(placing));
    while (pty_read(&pty, 0.3))
        continue;
    for (int i = 0; i < 200; i++)
        time_key(&samples, keys[i % 2]);
    return percentile(&samples, 50);
}

BENCH(keys_in_a_long_pattern)
{
    static const struct {
        const char *work, *in_word, *in_megabyte, *keys[2];
    } ROWS[] = {
        {"a typo at the start", "\001\006\006", "\001\006\006", {"x", "\177"}},
        {"a typo in the middle", "\001\006\006\006\006\006", "\033-500000\006", {"x", "\177"}},
        {"a typo at the end", "", "", {"x", "\177"}},
        {"Left and Right at the end", "", "", {"\033[D", "\033[C"}},
    };
    const uint8_t *text = bench_document("kjv.txt").data + 2000000;
    open_indexed("full", "kjv.txt");
    for (size_t i = 0; i < COUNT_OF(ROWS); i++) {
        char work[80];
        snprintf(work, sizeof work, "%s of a megabyte, median", ROWS[i].work);
        const double word = time_pair((struct bytes){text, 10}, ROWS[i].in_word, ROWS[i].keys);
        bench_within(work,
                     time_pair((struct bytes){text, 1 << 20}, ROWS[i].in_megabyte, ROWS[i].keys),
                     "in ten letters", word, 2);
    }
    pty_close(&pty);
}

/* From the last letter of a word until the panel shows what follows it. */
BENCH(keys_to_words)
{
    static const char *const PANELS[][2] = {{"after table", "\0330"}, {"word tree", "\030W"}};
    static const char *const WORDS[] = {"the", "of", "a", "see", "water", "of the"};
    static struct samples all, commonest;
    open_indexed("full", "gcide.txt");
    for (size_t i = 0; i < COUNT_OF(PANELS); i++) {
        pty_send(&pty, bytes_of(PANELS[i][1]));
        while (pty_read(&pty, 1.5))
            continue;
        all.count = commonest.count = 0;
        for (size_t round = 0; round < 20 * COUNT_OF(WORDS); round++) {
            const struct bytes word = bytes_of(WORDS[round % COUNT_OF(WORDS)]);
            pty_send(&pty, bytes_of("\025"));
            pty_send(&pty, (struct bytes){word.data, word.length - 1});
            while (pty_read(&pty, 0.03) || strstr(pty_screen(&pty), "working"))
                continue;
            const double sent = bench_seconds();
            pty_send(&pty, (struct bytes){word.data + word.length - 1, 1});
            while ((size_t)pty_cursor(&pty).col != 2 + word.length || pty_cursor(&pty).row != 23 ||
                   strstr(pty_screen(&pty), "working"))
                if (!pty_read(&pty, 10))
                    bench_fail("never finished:\n%s", pty_screen(&pty));
            add(&all, pty.read_at - sent);
            if (round % COUNT_OF(WORDS) == 0)
                add(&commonest, pty.read_at - sent);
        }
        char work[64];
        snprintf(work, sizeof work, "gcide.txt, %s, p95", PANELS[i][0]);
        bench_figure(work, 1000 * percentile(&all, 95), "ms", 16);
        snprintf(work, sizeof work, "gcide.txt, %s of 'the', p95", PANELS[i][0]);
        bench_figure(work, 1000 * percentile(&commonest, 95), "ms", 16);
        pty_send(&pty, bytes_of(i == 0 ? PANELS[i][1] : "\0333"));
    }
    pty_close(&pty);
}

/* The whole viewer, with its text, once it has built a compact index. A target of 0 is none. */
static void measure_compact_memory(const char *document, double resident_most, double peak_most)
{
    struct stat status;
    if (stat(document, &status) != 0)
        bench_fail("the corpus lacks %s", document);
    open_indexed("compact", document);
    const double resident = bench_memory(pty.child, "VmRSS:"),
                 peak = bench_memory(pty.child, "VmHWM:");
    pty_close(&pty);
    bench_figure("resident, text included", resident / (double)status.st_size, "bytes a byte",
                 resident_most);
    bench_figure("peak", peak / 1e9, "GB", peak_most);
}

BENCH(compact_memory_of_a_gigabyte)
{
    measure_compact_memory("linux.tar", 2.3, 4);
}

BENCH(compact_memory_linux200)
{
    measure_compact_memory("linux200.tar", 2.3, 0);
}

/* Every key moves the cursor or zooms, with a pattern marked on the axes. */
BENCH(keys_in_the_dot_plot)
{
    static const char *const KEYS[] = {"\033[5~", "\033[C",  "\033[B",  "\033[D",  "\033[A",
                                       "\033[5~", "\033[5~", "\033[6~", "\033[6~", "\033[6~"};
    static struct samples samples;
    start("mawk '/^>/ { n++ } n == 2 { print >\"plot.a\" } n == 1 { print >\"plot.b\" }' "
          "bacteria.fa; exec sufex --compare -e GGATCC plot.a plot.b");
    await(0, "indexed");
    await(-4, "nearest");
    for (size_t i = 0; i < 50 * COUNT_OF(KEYS); i++) {
        while (pty_read(&pty, QUIET_SECONDS))
            continue;
        const double sent = bench_seconds();
        pty_send(&pty, bytes_of(KEYS[i % COUNT_OF(KEYS)]));
        if (!pty_read(&pty, STALL_SECONDS))
            bench_fail("a key got no answer on:\n%s", pty_screen(&pty));
        while (pty_read(&pty, QUIET_SECONDS))
            continue;
        add(&samples, pty.read_at - sent);
    }
    bench_figure("a key in the dot plot, median", 1000 * percentile(&samples, 50), "ms", 16);
    bench_figure("a key in the dot plot, p99", 1000 * percentile(&samples, 99), "ms", 16);
    pty_close(&pty);
    unlink("plot.a");
    unlink("plot.b");
}
