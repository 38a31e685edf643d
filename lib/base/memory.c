/* Large allocations, and how much memory there is for them. */
#include "base/memory.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include "base/os/os.h"

#define CACHE_LINE ((size_t)64)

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
    os_prefer_huge_pages(area + head, rounded);
    return area + head;
}

void pages_free(void *pages, size_t size)
{
    if (size < HUGE_PAGE)
        free(pages);
    else if (pages)
        munmap(pages, round_up(size, HUGE_PAGE));
}

static uint64_t room_under_limit(int resource)
{
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
        return UINT64_MAX;
    const uint64_t most = (uint64_t)limit.rlim_cur, used = os_memory_used(resource);
    return most - MIN(most, used);
}

uint64_t memory_available(void)
{
    const uint64_t machine = os_memory_free(), addresses = room_under_limit(RLIMIT_AS),
                   data = room_under_limit(RLIMIT_DATA);
    return MIN(machine, MIN(addresses, data));
}
