/* Verifies each page of a saved index against its hash when it is first read.
 *
 * Whoever reads the arrays calls page_check() on the address first. Damage does not stop the
 * reader, which stays in bounds whatever the arrays hold: it sets `damaged`, and the answer is
 * then thrown away. Any number of threads may share the checks. */
#ifndef INDEX_PAGE_CHECKS_H
#define INDEX_PAGE_CHECKS_H

#include <stdatomic.h>

#include "base/types.h"

#define CHECKED_PAGE ((size_t)4096)

struct page_checks {
    const uint8_t *base;
    const uint64_t *hashes; /* one for each page from `base` on */
    atomic_bool *verified;  /* likewise */
    atomic_bool damaged;
};

uint64_t page_hash(const uint8_t *page, uint64_t number);
void page_verify(struct page_checks *checks, size_t number);

/* `checks` is NULL for an index that was built in memory. */
static inline void page_check(struct page_checks *checks, const void *address)
{
    if (__builtin_expect(!checks, 1))
        return;
    const size_t number = (size_t)((const uint8_t *)address - checks->base) / CHECKED_PAGE;
    if (!atomic_load_explicit(&checks->verified[number], memory_order_acquire))
        page_verify(checks, number);
}

void page_check_all(struct page_checks *checks, const void *address, size_t length);

#endif
