/* BENCH(name) { ... } defines a benchmark and enrols it. Each runs in a process of its own, in the
 * corpus folder, with the sufex under test first in PATH. Every figure is a ratio within one run.
 */
#ifndef BENCH_BENCH_H
#define BENCH_BENCH_H

#include <sys/types.h>

#include "base/buffer.h"

void bench_enrol(const char *name, void (*run)(void));

#define BENCH(name)                                                                                \
    static void bench_##name(void);                                                                \
    __attribute__((constructor)) static void enrol_##name(void)                                    \
    {                                                                                              \
        bench_enrol(#name, bench_##name);                                                          \
    }                                                                                              \
    static void bench_##name(void)

/* Ends the benchmark as failed: a wrong answer, a missing peer. */
_Noreturn void bench_fail(const char *format, ...) PRINTF_LIKE(1);

double bench_seconds(void);

/* A line of a process's status, such as "VmRSS:", in bytes. */
double bench_memory(pid_t process, const char *key);

/* A document of the corpus, read into huge pages. */
struct bytes bench_document(const char *name);

/* The least wall time of `runs` runs of a whole process, started without a shell. `arguments` ends
 * in NULL. `output`, if not NULL, gets what it printed. */
double bench_process(const char *const *arguments, int runs, struct buffer *output);

/* Prints a row: ours must be at least `target` times as fast as the peer. 0 for no target. */
void bench_faster(const char *work, double ours, const char *peer, double theirs, double target);

/* Prints a row: ours may take at most `target` times the time of `base`. 0 for no target. */
void bench_within(const char *work, double ours, const char *base, double theirs, double target);

/* Prints a row for a figure that is not a time, and may be at most `most`. 0 for no target. */
void bench_figure(const char *work, double figure, const char *unit, double most);

#endif
