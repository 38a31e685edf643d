/* Shared passages beside MUMmer, as the texts grow, and against a saved index. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "bench/bench.h"
#include "support/oracle.h"

static double time_shell(const char *command, int runs, struct buffer *output)
{
    return bench_process((const char *[]){"sh", "-c", command, NULL}, runs, output);
}

static double peak_megabytes(const char *command)
{
    const pid_t child = fork();
    if (child == 0) {
        execlp("sh", "sh", "-c", command, NULL);
        _exit(EXIT_FAILURE);
    }
    int status;
    struct rusage usage;
    if (child < 0 || wait4(child, &status, 0, &usage) < 0 || status != 0)
        bench_fail("%s failed", command);
    return (double)usage.ru_maxrss / 1000;
}

/* Both lists become lines of: length, base in the first, base in the second, strand. On the reverse
 * strand MUMmer gives the last base of the second. */
static void expect_as_mummer(void)
{
    struct buffer ours = {0}, theirs = {0};
    time_shell("mawk '{ print $1, $2 + 1, $4 == \"-\" ? $3 + $1 : $3 + 1, $4 }' pair.ours | sort",
               1, &ours);
    time_shell("mawk '/^>/ { s = /Reverse/ ? \"-\" : \"+\"; next } { print $3, $1, $2, s }' "
               "pair.theirs | sort",
               1, &theirs);
    if (!ours.length || !bytes_equal(buffer_bytes(&ours), buffer_bytes(&theirs)))
        bench_fail("pair.ours and pair.theirs list different matches");
    buffer_free(&ours);
    buffer_free(&theirs);
}

BENCH(passages_beside_mummer)
{
    const char *ours = "exec sufex common --min-length=100 --both-strands pair.a pair.b >pair.ours";
    const char *theirs = "exec mummer -maxmatch -b -c -n -l 100 pair.a pair.b >pair.theirs 2>&-";
    time_shell("mawk '/^>/ { n++ } n == 2 { print >\"pair.a\" } n == 1 { print >\"pair.b\" }' "
               "bacteria.fa",
               1, NULL);
    const double start = bench_seconds(), their_memory = peak_megabytes(theirs);
    const double peer = bench_seconds() - start;
    bench_faster("matches of 100 bases, two E. coli", time_shell(ours, 5, NULL), "MUMmer", peer, 8);
    expect_as_mummer();
    const double memory = peak_megabytes(ours);
    bench_figure("its peak memory", memory, "MB", 0);
    bench_figure("that beside MUMmer's", memory / their_memory, "times", 3);
    time_shell("mawk '/^>/ { n++ } n == 3 { print >\"pair.a\" } n == 4 { print >\"pair.b\" }' "
               "bacteria.fa; sufex common --min-length=20 --both-strands pair.a pair.b >pair.ours; "
               "mummer -maxmatch -b -c -n -l 20 pair.a pair.b >pair.theirs 2>&-",
               1, NULL);
    expect_as_mummer();
    time_shell("rm pair.*", 1, NULL);
}

/* Random bases, and a copy in which one base in a thousand is changed. */
static void write_pair(size_t length)
{
    uint64_t seed = 19;
    uint8_t *bases = malloc(length);
    if (!bases)
        bench_fail("no memory");
    make_text(bases, length, TEXT_DNA, &seed);
    for (int side = 0; side < 2; side++) {
        FILE *file = fopen(side ? "pair.b" : "pair.a", "w");
        if (!file || fputs(">random\n", file) < 0 || fwrite(bases, 1, length, file) < length ||
            fclose(file) != 0)
            bench_fail("cannot write the pair");
        for (size_t i = 0; i < length / 1000; i++)
            bases[random_below(&seed, length)] = (uint8_t) "ACGT"[random_below(&seed, 4)];
    }
    free(bases);
}

BENCH(passages_ten_times)
{
    double related[2], repetitive[2];
    for (size_t i = 0, scale = 1; i < 2; i++, scale *= 10) {
        write_pair(4600000 * scale);
        related[i] = time_shell(
            "exec sufex common --min-length=100 --both-strands pair.a pair.b >/dev/null", 3, NULL);
        char command[128];
        snprintf(command, sizeof command,
                 "yes 'xthe same old words againp' | head -%zu >pair.a; tr xp yq <pair.a >pair.b",
                 20000 * scale);
        time_shell(command, 1, NULL);
        repetitive[i] = time_shell("exec sufex common --top=20 pair.a pair.b", 2, NULL);
    }
    bench_within("matches of 46 million bases", related[1], "a tenth", related[0], 15);
    bench_within("the best of 4e10 equal pairs", repetitive[1], "a tenth of the text",
                 repetitive[0], 15);
    time_shell("rm pair.*", 1, NULL);
}

/* At this length there is one match in either text. Shorter ones are runs of spaces, whose number
 * grows with the dictionary, and the time would be that of printing them. */
BENCH(passages_in_a_saved_index)
{
    const char *query = "exec sufex common --min-length=100 pair.a pair.b 2>&-";
    double seconds[2];
    struct buffer indexed = {0}, scanned = {0};
    time_shell("tail -c +2000000 gcide.txt | head -c 2000 >pair.b", 1, NULL);
    for (int large = 0; large < 2; large++) {
        time_shell(large ? "cp gcide.txt pair.a" : "head -c 4000000 gcide.txt >pair.a", 1, NULL);
        time_shell("sufex index --index-kind=full pair.a 2>&-", 1, NULL);
        seconds[large] = time_shell(query, 9, &indexed);
    }
    bench_within("2 kB against 40 MB, saved index", seconds[1], "against 4 MB", seconds[0], 2);
    time_shell("rm pair.a.sufex", 1, NULL);
    bench_faster("the same", seconds[1], "no index", time_shell(query, 3, &scanned), 0);
    if (!indexed.length || !bytes_equal(buffer_bytes(&indexed), buffer_bytes(&scanned)))
        bench_fail("the index changes the answer");
    buffer_free(&indexed);
    buffer_free(&scanned);
    time_shell("rm pair.*", 1, NULL);
}
