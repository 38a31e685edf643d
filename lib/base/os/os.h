/* What sufex asks of the operating system beyond the calls that every Unix has. linux.c answers
 * with Linux's own calls, and posix.c with those that POSIX, macOS and FreeBSD share. configure
 * chooses one of them and defines OS_LINUX as 1 or 0. */
#ifndef BASE_OS_OS_H
#define BASE_OS_OS_H

#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <time.h>

#include "base/types.h"

/* Threads. */

/* The processors that this process may run on; at least 1. */
unsigned os_processors(void);

enum os_priority {
    OS_INTERACTIVE, /* a user waits for the thread */
    OS_BACKGROUND,
};

/* Holds for the calling thread and those that it starts. Does nothing if the system refuses. */
void os_set_priority(enum os_priority priority);

/* pthread_cond_init(). Returns the clock that the condition's timed waits go by. */
clockid_t os_condition_init(pthread_cond_t *condition);

/* Memory. */

/* The bytes that the machine can still give this process, resource limits aside. */
uint64_t os_memory_free(void);

/* The bytes that count against RLIMIT_AS or RLIMIT_DATA now; 0 if the system does not say. */
uint64_t os_memory_used(int resource);

/* Reserves addresses that cannot be read or written and take no memory: at `start`, in place of
 * what was there, or anywhere if that is NULL. Returns NULL on failure. */
void *os_reserve_addresses(void *start, size_t length);

void os_prefer_huge_pages(void *start, size_t length);

/* Puts the anonymous pages at `from` in place of those at `to`, in one step as other threads see
 * it. `from` is unmapped if this succeeds. */
bool os_move_pages(void *from, void *to, size_t length);

/* Replaces pages by read-only zeros. A signal handler may call it. */
bool os_map_zeros(const void *start, size_t length);

/* Files. A function that fails sets errno. */

/* Opens a new file in `folder` that has no name, so that a crash leaves nothing behind. Returns -1
 * if there are no such files there. */
int os_open_unnamed(const char *folder);

/* Gives a file from os_open_unnamed() a path that is not yet taken. */
bool os_name_file(int descriptor, const char *path);

/* False only if the file's permission bits are known to be all that controls access to it. */
bool os_may_have_access_list(int descriptor);

/* Adds disk space at the end of a file, so that writing there through a mapping cannot fail. */
bool os_extend_file(int descriptor, uint64_t size, uint64_t more);

/* Starts writing part of a file to disk, and may `wait` for that. It only spreads out the work of
 * a later fsync(). False for a write error, which fsync() would not report again. */
bool os_write_back(int descriptor, uint64_t offset, uint64_t length, bool wait);

/* A pipe whose ends are closed on exec. `flags` is 0 or O_NONBLOCK. */
bool os_pipe(int ends[2], int flags);

/* poll() for POLLIN, with `mask` as the signal mask while it waits. A NULL `limit` is for ever. */
int os_poll(struct pollfd *waited, nfds_t count, const struct timespec *limit,
            const sigset_t *mask);

#endif
