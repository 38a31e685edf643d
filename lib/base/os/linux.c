/* The operating system's interface, by the calls that only Linux has. */
#include "base/os/os.h"

#if OS_LINUX

#include <errno.h>
#include <fcntl.h>
#include <sched.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "base/os/control_groups.h"

#define BACKGROUND_NICENESS 10
#define SHORTEST_SLICE 100000 /* nanoseconds */
#define BACKGROUND_SLICE 500000
#define OPEN_FILES "/proc/self/fd"

unsigned os_processors(void)
{
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? (unsigned)CPU_COUNT(&allowed) : 1;
}

/* The argument of sched_setattr(2), which the C library does not declare. */
struct scheduling {
    uint32_t size, policy;
    uint64_t flags;
    int32_t niceness;
    uint32_t priority;
    uint64_t slice, deadline, period;
};

/* Niceness alone lets a worker finish its time slice, some milliseconds, while a key waits. Since
 * Linux 6.12 a thread that asks for short slices goes ahead of one that asks for longer ones. The
 * idle policy would do that too, but would starve the index on a busy machine. */
void os_set_priority(enum os_priority priority)
{
    struct scheduling wanted = {sizeof wanted, SCHED_OTHER,
                                .niceness = getpriority(PRIO_PROCESS, 0), .slice = SHORTEST_SLICE};
    if (priority == OS_BACKGROUND) {
        wanted.policy = SCHED_BATCH;
        wanted.niceness = MAX(wanted.niceness, BACKGROUND_NICENESS);
        wanted.slice = BACKGROUND_SLICE;
    }
    syscall(SYS_sched_setattr, 0, &wanted, 0);
}

clockid_t os_condition_init(pthread_cond_t *condition)
{
    pthread_condattr_t attributes;
    pthread_condattr_init(&attributes);
    pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
    pthread_cond_init(condition, &attributes);
    pthread_condattr_destroy(&attributes);
    return CLOCK_MONOTONIC;
}

uint64_t os_memory_free(void)
{
    const uint64_t kilobytes = kernel_figure("/proc", "meminfo", "MemAvailable:");
    const uint64_t machine = kilobytes != FIGURE_UNKNOWN ? kilobytes * 1024
                                                         : (uint64_t)sysconf(_SC_PHYS_PAGES) *
                                                               (uint64_t)sysconf(_SC_PAGESIZE);
    const uint64_t groups = control_group_room("");
    return MIN(machine, groups);
}

uint64_t os_memory_used(int resource)
{
    const uint64_t kilobytes =
        kernel_figure("/proc/self", "status", resource == RLIMIT_AS ? "VmSize:" : "VmData:");
    return kilobytes == FIGURE_UNKNOWN ? 0 : kilobytes * 1024;
}

void *os_reserve_addresses(void *start, size_t length)
{
    void *area = mmap(start, length, PROT_NONE,
                      MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | (start ? MAP_FIXED : 0), -1, 0);
    return area == MAP_FAILED ? NULL : area;
}

void os_prefer_huge_pages(void *start, size_t length)
{
    madvise(start, length, MADV_HUGEPAGE);
}

bool os_move_pages(void *from, void *to, size_t length)
{
    return mremap(from, length, length, MREMAP_MAYMOVE | MREMAP_FIXED, to) != MAP_FAILED;
}

/* This makes the system call itself: mmap() is not promised to be safe in a signal handler, and
 * ThreadSanitizer takes it for a write to the pages. */
bool os_map_zeros(const void *start, size_t length)
{
    return syscall(SYS_mmap, start, length, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1L,
                   0L) != -1;
}

/* Without /proc the file could never be named. */
int os_open_unnamed(const char *folder)
{
    return access(OPEN_FILES, X_OK) == 0 ? open(folder, O_TMPFILE | O_RDWR | O_CLOEXEC, 0666) : -1;
}

bool os_name_file(int descriptor, const char *path)
{
    char link[sizeof OPEN_FILES + 16];
    snprintf(link, sizeof link, OPEN_FILES "/%d", descriptor);
    return linkat(AT_FDCWD, link, AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0;
}

bool os_may_have_access_list(int descriptor)
{
    return fgetxattr(descriptor, "system.posix_acl_access", NULL, 0) > 0;
}

bool os_extend_file(int descriptor, uint64_t size, uint64_t more)
{
    const int error = posix_fallocate(descriptor, (off_t)size, (off_t)more);
    if (error)
        errno = error;
    return !error;
}

bool os_write_back(int descriptor, uint64_t offset, uint64_t length, bool wait)
{
    const unsigned flags = SYNC_FILE_RANGE_WRITE | (wait ? SYNC_FILE_RANGE_WAIT_AFTER : 0);
    return sync_file_range(descriptor, (off_t)offset, (off_t)length, flags) == 0 ||
           (errno != EIO && errno != ENOSPC && errno != EDQUOT);
}

bool os_pipe(int ends[2], int flags)
{
    return pipe2(ends, O_CLOEXEC | flags) == 0;
}

int os_poll(struct pollfd *waited, nfds_t count, const struct timespec *limit, const sigset_t *mask)
{
    return ppoll(waited, count, limit, mask);
}

#endif
