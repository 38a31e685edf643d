/* The operating system's interface, by the calls that POSIX, macOS and FreeBSD share. */
#include "base/os/os.h"

#if !OS_LINUX

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/select.h>
#include <unistd.h>

#define ZEROS_SIZE ((size_t)64 << 10)

unsigned os_processors(void)
{
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (unsigned)online : 1;
}

/* Niceness belongs to the whole process, and only a privileged thread may raise its priority. So
 * workers take the lowest of the ordinary policy, and the interactive thread stays as it is. */
void os_set_priority(enum os_priority priority)
{
    const struct sched_param lowest = {.sched_priority = sched_get_priority_min(SCHED_OTHER)};
    if (priority == OS_BACKGROUND)
        pthread_setschedparam(pthread_self(), SCHED_OTHER, &lowest);
}

/* macOS cannot choose a condition's clock. */
clockid_t os_condition_init(pthread_cond_t *condition)
{
    pthread_cond_init(condition, NULL);
    return CLOCK_REALTIME;
}

/* No common call says what is free, so half of the machine's memory is left to other programs. */
uint64_t os_memory_free(void)
{
    const long pages = sysconf(_SC_PHYS_PAGES);
    return pages > 0 ? (uint64_t)pages * (uint64_t)sysconf(_SC_PAGESIZE) / 2 : UINT64_MAX;
}

uint64_t os_memory_used(int resource)
{
    (void)resource;
    return 0;
}

void *os_reserve_addresses(void *start, size_t length)
{
    void *area =
        mmap(start, length, PROT_NONE, MAP_PRIVATE | MAP_ANON | (start ? MAP_FIXED : 0), -1, 0);
    return area == MAP_FAILED ? NULL : area;
}

void os_prefer_huge_pages(void *start, size_t length)
{
    (void)start;
    (void)length;
}

static bool write_fully(int descriptor, uint64_t offset, const uint8_t *data, size_t length)
{
    for (size_t done = 0; done < length;) {
        const ssize_t written =
            pwrite(descriptor, data + done, length - done, (off_t)(offset + done));
        if (written < 0 && errno != EINTR)
            return false;
        done += written > 0 ? (size_t)written : 0;
    }
    return true;
}

static int open_scratch_file(const char *folder)
{
    char path[PATH_MAX];
    if (!folder || !*folder ||
        (size_t)snprintf(path, sizeof path, "%s/sufex.XXXXXX", folder) >= sizeof path)
        return -1;
    const int descriptor = mkstemp(path);
    if (descriptor >= 0)
        unlink(path);
    return descriptor;
}

/* Only mmap() replaces pages in one step, and only a file can give it their contents. The file has
 * no name, so no other program can change it. */
bool os_move_pages(void *from, void *to, size_t length)
{
    int file = open_scratch_file(getenv("TMPDIR"));
    if (file < 0)
        file = open_scratch_file("/tmp");
    if (file < 0)
        return false;
    const bool moved =
        write_fully(file, 0, from, length) &&
        mmap(to, length, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_FIXED, file, 0) != MAP_FAILED;
    close(file);
    if (moved)
        munmap(from, length);
    return moved;
}

/* POSIX does not promise that a signal handler may call mmap(), but it is a bare system call on
 * each of these systems. */
bool os_map_zeros(const void *start, size_t length)
{
    return mmap((void *)start, length, PROT_READ, MAP_PRIVATE | MAP_ANON | MAP_FIXED, -1, 0) !=
           MAP_FAILED;
}

int os_open_unnamed(const char *folder)
{
    (void)folder;
    errno = ENOTSUP;
    return -1;
}

bool os_name_file(int descriptor, const char *path)
{
    (void)descriptor;
    (void)path;
    errno = ENOTSUP;
    return false;
}

bool os_may_have_access_list(int descriptor)
{
    (void)descriptor;
    return true;
}

/* macOS has no posix_fallocate(), and ftruncate() would leave a hole. */
bool os_extend_file(int descriptor, uint64_t size, uint64_t more)
{
    static const uint8_t ZEROS[ZEROS_SIZE];
    for (uint64_t done = 0; done < more; done += ZEROS_SIZE)
        if (!write_fully(descriptor, size + done, ZEROS, MIN(more - done, ZEROS_SIZE)))
            return false;
    return true;
}

/* The final fsync() does all the work. */
bool os_write_back(int descriptor, uint64_t offset, uint64_t length, bool wait)
{
    (void)descriptor;
    (void)offset;
    (void)length;
    (void)wait;
    return true;
}

bool os_pipe(int ends[2], int flags)
{
    if (pipe(ends) != 0)
        return false;
    for (size_t end = 0; end < 2; end++) {
        fcntl(ends[end], F_SETFD, FD_CLOEXEC);
        fcntl(ends[end], F_SETFL, flags);
    }
    return true;
}

/* macOS has no ppoll(), and its poll() does not work on terminals. pselect() reports a hang-up as
 * input, and read() then meets the end. */
int os_poll(struct pollfd *waited, nfds_t count, const struct timespec *limit, const sigset_t *mask)
{
    fd_set readable;
    FD_ZERO(&readable);
    int highest = -1;
    for (nfds_t i = 0; i < count; i++) {
        waited[i].revents = 0;
        if (waited[i].fd >= FD_SETSIZE) {
            errno = EINVAL;
            return -1;
        }
        if (waited[i].fd >= 0 && (waited[i].events & POLLIN)) {
            FD_SET(waited[i].fd, &readable);
            highest = MAX(highest, waited[i].fd);
        }
    }
    const int ready = pselect(highest + 1, &readable, NULL, NULL, limit, mask);
    for (nfds_t i = 0; i < count && ready > 0; i++)
        if (waited[i].fd >= 0 && FD_ISSET(waited[i].fd, &readable))
            waited[i].revents = POLLIN;
    return ready;
}

/* config.h puts this in place of memrchr(), which macOS lacks. */
void *os_memrchr(const void *bytes, int byte, size_t length)
{
    const uint8_t *start = bytes;
    while (length-- > 0)
        if (start[length] == (uint8_t)byte)
            return (void *)(start + length);
    return NULL;
}

#endif
