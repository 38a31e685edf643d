/* Arrays that grow in place, inside reserved addresses. */
#include "text/arena.h"

#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/os/os.h"

#define STEP_LEAST ((size_t)64 << 10)
#define STEP_MOST ((size_t)16 << 20)
#define ALLOWANCE ((size_t)64 << 20) /* taken between two looks at the free memory */

size_t page_floor(size_t size)
{
    return size & ~((size_t)getpagesize() - 1);
}

size_t page_ceiling(size_t size)
{
    return page_floor(size + (size_t)getpagesize() - 1);
}

uint64_t address_limit(void)
{
    struct rlimit limit;
    return getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY ? 0
                                                                                : limit.rlim_cur;
}

static size_t huge_ceiling(size_t size)
{
    return (size + HUGE_PAGE - 1) & ~(HUGE_PAGE - 1);
}

bool arena_reserve(struct arena *arena, size_t size)
{
    size = huge_ceiling(size);
    uint8_t *area = os_reserve_addresses(NULL, size + HUGE_PAGE);
    if (!area)
        return false;
    const size_t head = huge_ceiling((uintptr_t)area) - (uintptr_t)area;
    if (head)
        munmap(area, head);
    munmap(area + head + size, HUGE_PAGE - head);
    *arena = (struct arena){.bytes = area + head, .reserved = size, .spill = -1};
    return true;
}

void arena_release(struct arena *arena)
{
    if (!arena->bytes)
        return;
    munmap(arena->bytes, arena->reserved);
    if (arena->spill >= 0)
        close(arena->spill);
    arena->bytes = NULL;
}

static sufex_status back_with_file(struct arena *arena, size_t end)
{
    const size_t length = end - arena->backed;
    const off_t offset = (off_t)arena->backed;
    if (!os_extend_file(arena->spill, arena->backed, length))
        return SUFEX_IO;
    const void *pages = mmap(arena->bytes + arena->backed, length, PROT_READ | PROT_WRITE,
                             MAP_SHARED | MAP_FIXED, arena->spill, offset);
    return pages == MAP_FAILED ? SUFEX_NO_MEMORY : SUFEX_OK;
}

static sufex_status back_with_memory(struct arena *arena, size_t end)
{
    const size_t length = end - arena->backed;
    const size_t owned = arena->owned + length;
    /* The kernel would say yes, and kill the process later. Under a limit on addresses the
     * reservation has been counted already. */
    if (owned / ALLOWANCE != arena->owned / ALLOWANCE && !address_limit() &&
        memory_available() < owned)
        return SUFEX_TOO_LARGE;
    if (mprotect(arena->bytes + arena->backed, length, PROT_READ | PROT_WRITE) != 0)
        return SUFEX_NO_MEMORY;
    if (end > HUGE_PAGE)
        os_prefer_huge_pages(arena->bytes + arena->backed, length);
    arena->owned = owned;
    return SUFEX_OK;
}

sufex_status arena_grow(struct arena *arena, size_t more)
{
    if (more > arena->reserved - arena->used)
        return SUFEX_TOO_LARGE;
    const size_t needed = arena->used + more;
    if (needed <= arena->backed)
        return SUFEX_OK;
    size_t end = page_ceiling(needed + MIN(MAX(needed, STEP_LEAST), STEP_MOST));
    end = MIN(end > HUGE_PAGE / 2 ? huge_ceiling(end) : end, arena->reserved);
    const sufex_status status =
        arena->spill >= 0 ? back_with_file(arena, end) : back_with_memory(arena, end);
    if (status == SUFEX_OK)
        arena->backed = end;
    return status;
}

sufex_status arena_append(struct arena *arena, const void *data, size_t length)
{
    const sufex_status status = arena_grow(arena, length);
    if (status == SUFEX_OK && length) {
        memcpy(arena->bytes + arena->used, data, length);
        arena->used += length;
    }
    return status;
}

static bool unmap_pages(struct arena *arena, size_t start, size_t end)
{
    return start >= end || os_reserve_addresses(arena->bytes + start, end - start);
}

bool arena_map(struct arena *arena, int file, uint64_t offset, size_t length)
{
    if (length > arena->reserved)
        return false;
    if (length && mmap(arena->bytes, length, PROT_READ, MAP_PRIVATE | MAP_FIXED, file,
                       (off_t)offset) == MAP_FAILED) {
        /* A file system that refuses may already have taken the reservation away. */
        unmap_pages(arena, 0, page_ceiling(length));
        arena->backed = 0;
        return false;
    }
    arena->backed = MAX(arena->backed, page_ceiling(length));
    return true;
}

bool arena_cut(struct arena *arena, size_t length)
{
    const size_t start = page_floor(length), end = page_ceiling(length);
    if ((start < end && !arena_detach(arena, start, end - start)) ||
        !unmap_pages(arena, end, arena->backed))
        return false;
    arena->used = length;
    arena->backed = end;
    return true;
}

/* Writing to a private file mapping would not do: truncation takes even the written pages away. */
bool arena_detach(struct arena *arena, size_t start, size_t length)
{
    const size_t size = length < HUGE_PAGE ? length : huge_ceiling(length);
    uint8_t *copy = length < HUGE_PAGE ? mmap(NULL, size, PROT_READ | PROT_WRITE,
                                              MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)
                                       : pages_allocate(size);
    if (!copy || copy == MAP_FAILED)
        return false;
    memcpy(copy, arena->bytes + start, length);
    const bool moved = os_move_pages(copy, arena->bytes + start, length);
    const size_t gone = moved ? length : 0;
    if (gone < size)
        munmap(copy + gone, size - gone);
    return moved;
}
