/* Allocators that the linker puts in front of the real ones. */
#include "support/starve.h"

#include <errno.h>
#include <stdatomic.h>
#include <sys/mman.h>

/* The allocation that takes this from 1 to 0 fails. */
static atomic_long countdown;

static bool fails(void)
{
    if (atomic_fetch_sub(&countdown, 1) != 1)
        return false;
    errno = ENOMEM;
    return true;
}

#define WRAP(name, failed, parameters, ...)                                                        \
    void *__real_##name parameters;                                                                \
    void *__wrap_##name parameters;                                                                \
    void *__wrap_##name parameters                                                                 \
    {                                                                                              \
        return fails() ? (failed) : __real_##name(__VA_ARGS__);                                    \
    }

WRAP(malloc, NULL, (size_t size), size)
WRAP(calloc, NULL, (size_t count, size_t size), count, size)
WRAP(realloc, NULL, (void *block, size_t size), block, size)
WRAP(aligned_alloc, NULL, (size_t alignment, size_t size), alignment, size)
WRAP(strdup, NULL, (const char *string), string)
WRAP(mmap, MAP_FAILED, (void *at, size_t size, int access, int flags, int file, off_t offset), at,
     size, access, flags, file, offset)

void starve_start(long allocation)
{
    atomic_store(&countdown, allocation);
}

bool starve_stop(void)
{
    return atomic_exchange(&countdown, 0) <= 0;
}

void starve(sufex_status (*work)(void *context), void *context)
{
    for (long allocation = 1;; allocation++) {
        starve_start(allocation);
        const sufex_status status = work(context);
        const bool failed = starve_stop();
        EXPECT(status == SUFEX_OK || (failed && status == SUFEX_NO_MEMORY),
               "status %d when allocation %ld fails", status, allocation);
        EXPECT(failed || allocation > 1, "the work allocates nothing");
        if (!failed)
            return;
    }
}
