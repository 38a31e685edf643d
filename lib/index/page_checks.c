/* Hashes the pages of a saved index. */
#include "index/page_checks.h"

#include <xxhash.h>

uint64_t page_hash(const uint8_t *page, uint64_t number)
{
    return XXH3_64bits(page, CHECKED_PAGE) + number;
}

void page_verify(struct page_checks *checks, size_t number)
{
    if (page_hash(checks->base + number * CHECKED_PAGE, number) != checks->hashes[number])
        atomic_store(&checks->damaged, true);
    atomic_store(&checks->verified[number], true);
}

void page_check_all(struct page_checks *checks, const void *address, size_t length)
{
    const uint8_t *bytes = address;
    for (size_t at = 0; checks && at < length; at += CHECKED_PAGE)
        page_check(checks, bytes + at);
    if (length)
        page_check(checks, bytes + length - 1);
}
