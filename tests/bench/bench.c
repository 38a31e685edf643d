/* The main() of the benchmarks: bench CORPUS [WORD...] runs those whose name holds a word.
 * It fails if one of them fails or misses a target, or if none has such a name. */
#include "bench/bench.h"

#include <fcntl.h>
#include <math.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "base/memory.h"

static struct {
    const char *name;
    void (*run)(void);
} benchmarks[128];
static size_t benchmark_count;

/* Whether the benchmark of this process has missed a target. It goes on, to print its other rows.
 */
static bool missed;

void bench_enrol(const char *name, void (*run)(void))
{
    if (benchmark_count == COUNT_OF(benchmarks))
        abort();
    benchmarks[benchmark_count].name = name;
    benchmarks[benchmark_count++].run = run;
}

void bench_fail(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs("  FAILED: ", stdout);
    vprintf(format, arguments);
    va_end(arguments);
    putchar('\n');
    exit(EXIT_FAILURE);
}

double bench_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

double bench_memory(pid_t process, const char *key)
{
    char line[256];
    snprintf(line, sizeof line, "/proc/%d/status", (int)process);
    FILE *file = fopen(line, "r");
    double kilobytes = -1;
    while (file && fgets(line, sizeof line, file))
        if (strncmp(line, key, strlen(key)) == 0)
            kilobytes = strtod(line + strlen(key), NULL);
    if (kilobytes < 0)
        bench_fail("/proc does not give %s", key);
    fclose(file);
    return kilobytes * 1024;
}

struct bytes bench_document(const char *name)
{
    struct stat status;
    FILE *file = fopen(name, "r");
    if (!file || fstat(fileno(file), &status) != 0)
        bench_fail("the corpus lacks %s", name);
    const size_t length = (size_t)status.st_size;
    uint8_t *text = pages_allocate(length);
    if (!text || fread(text, 1, length, file) != length)
        bench_fail("cannot read %s", name);
    fclose(file);
    return (struct bytes){text, length};
}

/* Output goes to a pipe: the greps stop at the first match when they write to /dev/null. */
static double run_once(const char *const *arguments, struct buffer *output)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        bench_fail("no pipe");
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    const double start = bench_seconds();
    pid_t child;
    if (posix_spawnp(&child, arguments[0], &actions, NULL, (char *const *)arguments, environ) != 0)
        bench_fail("%s is not installed", arguments[0]);
    close(ends[1]);
    if (output)
        buffer_clear(output);
    char block[65536];
    for (ssize_t length; (length = read(ends[0], block, sizeof block)) > 0;)
        if (output)
            buffer_append(output, block, (size_t)length);
    int status;
    if (waitpid(child, &status, 0) != child || !WIFEXITED(status) || WEXITSTATUS(status) > 1)
        bench_fail("%s failed", arguments[0]);
    const double seconds = bench_seconds() - start;
    close(ends[0]);
    posix_spawn_file_actions_destroy(&actions);
    return seconds;
}

double bench_process(const char *const *arguments, int runs, struct buffer *output)
{
    double best = INFINITY;
    while (runs-- > 0)
        best = fmin(best, run_once(arguments, output));
    return best;
}

static void print_time(double seconds)
{
    if (seconds >= 1)
        printf("%7.2f s ", seconds);
    else if (seconds >= 1e-3)
        printf("%7.2f ms", seconds * 1e3);
    else
        printf("%7.2f us", seconds * 1e6);
}

static void print_verdict(const char *bound, double target, bool met)
{
    missed |= target > 0 && !met;
    if (target > 0)
        printf("  (%s %g) %s", bound, target, met ? "ok" : "MISSED");
    putchar('\n');
    fflush(stdout);
}

static void print_pair(const char *work, double ours, const char *peer, double theirs)
{
    printf("  %-46s", work);
    print_time(ours);
    printf("  %-20s", peer);
    print_time(theirs);
}

void bench_faster(const char *work, double ours, const char *peer, double theirs, double target)
{
    print_pair(work, ours, peer, theirs);
    printf("  %8.2f x as fast", theirs / ours);
    print_verdict("at least", target, theirs / ours >= target);
}

void bench_within(const char *work, double ours, const char *base, double theirs, double target)
{
    print_pair(work, ours, base, theirs);
    printf("  %8.2f x the time", ours / theirs);
    print_verdict("at most", target, ours / theirs <= target);
}

void bench_figure(const char *work, double figure, const char *unit, double most)
{
    printf("  %-46s%7.2f %s", work, figure, unit);
    print_verdict("at most", most, figure <= most);
}

static bool run_apart(size_t number)
{
    printf("%s\n", benchmarks[number].name);
    fflush(stdout);
    const pid_t child = fork();
    if (child == 0) {
        benchmarks[number].run();
        exit(missed ? EXIT_FAILURE : EXIT_SUCCESS);
    }
    int status;
    return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

int main(int count, char **words)
{
    char *build = realpath(getenv("SUFEX_BUILD") ? getenv("SUFEX_BUILD") : ".", NULL);
    if (!build || count < 2 || chdir(words[1]) != 0)
        bench_fail("usage: bench CORPUS [WORD...]");
    struct buffer path = {0};
    buffer_printf(&path, "%s:%s", build, getenv("PATH"));
    setenv("PATH", buffer_string(&path), 1);
    setenv("LC_ALL", "C.UTF-8", 1);
    buffer_free(&path);
    free(build);

    struct buffer failed = {0};
    size_t ran = 0;
    for (size_t i = 0; i < benchmark_count; i++) {
        bool wanted = count == 2;
        for (int word = 2; word < count; word++)
            wanted |= strstr(benchmarks[i].name, words[word]) != NULL;
        ran += wanted;
        if (wanted && !run_apart(i))
            buffer_printf(&failed, " %s", benchmarks[i].name);
    }
    if (!ran)
        bench_fail("no benchmark has such a name");
    if (failed.length)
        bench_fail("these failed or missed a target:%s", buffer_string(&failed));
    return EXIT_SUCCESS;
}
