/* Reads the memory limits of control groups, versions 1 and 2. */
#include "base/os/control_groups.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

uint64_t kernel_figure(const char *folder, const char *name, const char *key)
{
    char line[1024];
    snprintf(line, sizeof line, "%s/%s", folder, name);
    FILE *file = fopen(line, "re");
    uint64_t figure = FIGURE_UNKNOWN;
    while (file && fgets(line, sizeof line, file)) {
        if (strncmp(line, key, strlen(key)) != 0)
            continue;
        char *end;
        const uint64_t value = strtoull(line + strlen(key), &end, 10);
        figure = end == line + strlen(key) ? FIGURE_UNKNOWN : value;
        break;
    }
    if (file)
        fclose(file);
    return figure;
}

static uint64_t room_left(uint64_t limit, uint64_t used)
{
    return limit == FIGURE_UNKNOWN || used == FIGURE_UNKNOWN ? limit : limit - MIN(limit, used);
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
        const uint64_t figure = kernel_figure(folder, "memory.stat", keys[i]);
        sum += figure == FIGURE_UNKNOWN ? 0 : figure;
    }
    return sum;
}

/* All that a group is charged for counts as used, but for the cache of files on disk. */
static uint64_t group_room(const char *folder, const struct group_files *files)
{
    uint64_t limit = FIGURE_UNKNOWN;
    for (size_t i = 0; i < COUNT_OF(files->limits) && files->limits[i]; i++) {
        const uint64_t figure = kernel_figure(folder, files->limits[i], "");
        limit = MIN(limit, figure);
    }
    if (limit == FIGURE_UNKNOWN)
        return FIGURE_UNKNOWN;
    const uint64_t charged = kernel_figure(folder, files->used, "");
    const uint64_t held = sum_of(folder, files->held, COUNT_OF(files->held));
    const uint64_t cache = sum_of(folder, files->reclaimable, COUNT_OF(files->reclaimable));
    return room_left(limit,
                     charged == FIGURE_UNKNOWN ? held : MAX(held, charged - MIN(charged, cache)));
}

/* The least room in a group and those above it. */
static uint64_t hierarchy_room(const char *root, const struct group_files *files, const char *group)
{
    char folder[900];
    const size_t top = (size_t)snprintf(folder, sizeof folder, "%s%s", root, files->mount);
    if (top >= sizeof folder)
        return FIGURE_UNKNOWN;
    snprintf(folder + top, sizeof folder - top, "%s", group);
    for (uint64_t room = FIGURE_UNKNOWN;;) {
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
    uint64_t room = FIGURE_UNKNOWN;
    while (file && fgets(line, sizeof line, file)) {
        line[strcspn(line, "\n")] = '\0';
        for (size_t i = 0; i < COUNT_OF(GROUP_FILES); i++) {
            const char *name = strstr(line, GROUP_FILES[i].controller);
            const uint64_t here = name ? hierarchy_room(root, &GROUP_FILES[i],
                                                        name + strlen(GROUP_FILES[i].controller))
                                       : FIGURE_UNKNOWN;
            room = MIN(room, here);
        }
    }
    if (file)
        fclose(file);
    return room;
}
