/* Large allocations, and how much memory there is for them. */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include "base/types.h"

#define HUGE_PAGE ((size_t)2 << 20)

/* Zeroed memory, aligned to 64 bytes at least and on huge pages when it is large enough for them.
 * Large blocks become resident only as they are touched. NULL when there is none. */
void *pages_allocate(size_t size);

/* `size` is what was asked for. NULL is ignored. */
void pages_free(void *pages, size_t size);

/* The bytes that this process can still take without swapping or being killed: the least that the
 * machine, its control groups and its resource limits allow. */
uint64_t memory_available(void);

#endif
