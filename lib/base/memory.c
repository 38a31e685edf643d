/* Large allocations, and how much memory there is for them. */
#include "base/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#define CACHE_LINE ((size_t)64)
#define UNKNOWN UINT64_MAX

static size_t round_up(size_t size, size_t unit)
{
    return (size + unit - 1) / unit * unit;
}

void *pages_allocate(size_t size)
{
    if (size < HUGE_PAGE) {
        const size_t rounded = round_up(MAX(size, 1), CACHE_LINE);
        void *block = aligned_alloc(CACHE_LINE, rounded);
        return block ? memset(block, 0, rounded) : NULL;
    }
    if (size > SIZE_MAX / 2)
        return NULL;
    /* The kernel gives huge pages only at aligned addresses: map one more and trim both ends. */
    const size_t rounded = round_up(size, HUGE_PAGE);
    uint8_t *area =
        mmap(NULL, rounded + HUGE_PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (area == MAP_FAILED)
        return NULL;
    const size_t head = round_up((uintptr_t)area, HUGE_PAGE) - (uintptr_t)area;
    if (head)
        munmap(area, head);
    munmap(area + head + rounded, HUGE_PAGE - head);
#ifdef MADV_HUGEPAGE
    madvise(area + head, rounded, MADV_HUGEPAGE);
#endif
    return area + head;
}

void pages_free(void *pages, size_t size)
{
    if (size < HUGE_PAGE)
        free(pages);
    else if (pages)
        munmap(pages, round_up(size, HUGE_PAGE));
}

/* The number after `key` on the first line of a file that starts with it. */
static uint64_t read_figure(const char *folder, const char *name, const char *key)
{
    char line[1024];
    snprintf(line, sizeof line, "%s/%s", folder, name);
    FILE *file = fopen(line, "re");
    uint64_t figure = UNKNOWN;
    while (file && fgets(line, sizeof line, file)) {
        if (strncmp(line, key, strlen(key)) != 0)
            continue;
        char *end;
        const uint64_t value = strtoull(line + strlen(key), &end, 10);
        figure = end == line + strlen(key) ? UNKNOWN : value;
        break;
    }
    if (file)
        fclose(file);
    return figure;
}

static uint64_t room_left(uint64_t limit, uint64_t used)
{
    return limit == UNKNOWN || used == UNKNOWN ? limit : limit - MIN(limit, used);
}

/* The files in which each version of control groups gives its limits and what is used. */
static const struct group_files {
    const char *controller, *mount, *limits[2], *used;
    const char *held[2], *reclaimable[3]; /* keys of memory.stat */
} GROUP_FILES[] = {
    {"0::",
     "/sys/fs/cgroup",
     {"memory.max", "memory.high"},
     "memory.current",
     {"anon ", "shmem "},
     {"active_file ", "inactive_file ", "slab_reclaimable "}},
    {":memory:",
     "/sys/fs/cgroup/memory",
     {"memory.limit_in_bytes"},
     "memory.usage_in_bytes",
     {"total_rss ", "total_shmem "},
     {"total_active_file ", "total_inactive_file "}},
};

static uint64_t sum_of(const char *folder, const char *const *keys, size_t count)
{
    uint64_t sum = 0;
    for (size_t i = 0; i < count && keys[i]; i++) {
        const uint64_t figure = read_figure(folder, "memory.stat", keys[i]);
        sum += figure == UNKNOWN ? 0 : figure;
    }
    return sum;
}

/* All that a group is charged for counts as used, but for the cache of files on disk. */
static uint64_t group_room(const char *folder, const struct group_files *files)
{
    uint64_t limit = UNKNOWN;
    for (size_t i = 0; i < COUNT_OF(files->limits) && files->limits[i]; i++) {
        const uint64_t figure = read_figure(folder, files->limits[i], "");
        limit = MIN(limit, figure);
    }
    if (limit == UNKNOWN)
        return UNKNOWN;
    const uint64_t charged = read_figure(folder, files->used, "");
    const uint64_t held = sum_of(folder, files->held, COUNT_OF(files->held));
    const uint64_t cache = sum_of(folder, files->reclaimable, COUNT_OF(files->reclaimable));
    return room_left(limit, charged == UNKNOWN ? held : MAX(held, charged - MIN(charged, cache)));
}

/* The least room in a group and those above it. */
static uint64_t hierarchy_room(const char *root, const struct group_files *files, const char *group)
{
    char folder[900];
    const size_t top = (size_t)snprintf(folder, sizeof folder, "%s%s", root, files->mount);
    if (top >= sizeof folder)
        return UNKNOWN;
    snprintf(folder + top, sizeof folder - top, "%s", group);
    for (uint64_t room = UNKNOWN;;) {
        const uint64_t here = group_room(folder, files);
        room = MIN(room, here);
        char *slash = strrchr(folder + top, '/');
        if (!slash)
            return room;
        *slash = '\0';
    }
}

uint64_t control_group_room(const char *root)
{
    char line[800];
    snprintf(line, sizeof line, "%s/proc/self/cgroup", root);
    FILE *file = fopen(line, "re");
    uint64_t room = UNKNOWN;
    while (file && fgets(line, sizeof line, file)) {
        line[strcspn(line, "\n")] = '\0';
        for (size_t i = 0; i < COUNT_OF(GROUP_FILES); i++) {
            const char *name = strstr(line, GROUP_FILES[i].controller);
            const uint64_t here = name ? hierarchy_room(root, &GROUP_FILES[i],
                                                        name + strlen(GROUP_FILES[i].controller))
                                       : UNKNOWN;
            room = MIN(room, here);
        }
    }
    if (file)
        fclose(file);
    return room;
}

static uint64_t limit_room(int resource, const char *used_key)
{
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
        return UNKNOWN;
    const uint64_t kilobytes = read_figure("/proc/self", "status", used_key);
    return room_left(limit.rlim_cur, kilobytes == UNKNOWN ? 0 : kilobytes * 1024);
}

uint64_t memory_available(void)
{
    const uint64_t kilobytes = read_figure("/proc", "meminfo", "MemAvailable:");
    const uint64_t rooms[] = {
        kilobytes != UNKNOWN ? kilobytes * 1024
                             : (uint64_t)sysconf(_SC_PHYS_PAGES) * (uint64_t)sysconf(_SC_PAGESIZE),
        control_group_room(""),
        limit_room(RLIMIT_AS, "VmSize:"),
        limit_room(RLIMIT_DATA, "VmData:"),
    };
    uint64_t room = UNKNOWN;
    for (size_t i = 0; i < COUNT_OF(rooms); i++)
        room = MIN(room, rooms[i]);
    return room;
}
