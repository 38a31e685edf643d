/* The table of suffix sorters. */
#include "classic/sorting/sorters.h"

#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "classic/sorting/dc3.h"
#include "classic/sorting/manber_myers.h"
#include "classic/sorting/sa_is.h"
#include "classic/sorting/tree_order.h"

#define MEGABYTE 1000000

static const struct sorter SORTERS[] = {
    {"manber-myers", manber_myers_sort, 12},
    {"dc3", dc3_sort, 52},
    {"sa-is", sa_is_sort, 22},
    {"tree-order", tree_order_sort, 92},
};

const struct sorter *sorter_at(size_t number)
{
    return number < COUNT_OF(SORTERS) ? &SORTERS[number] : NULL;
}

sufex_status sorter_find(const char *name, const struct sorter **sorter, struct failure *failure)
{
    char known[100] = "";
    for (size_t number = 0; (*sorter = sorter_at(number)); number++) {
        if (strcmp(name, (*sorter)->name) == 0)
            return SUFEX_OK;
        const size_t used = strlen(known);
        snprintf(known + used, sizeof known - used, "%s%s", used ? ", " : "", (*sorter)->name);
    }
    return FAIL(failure, SUFEX_INVALID, "unknown algorithm '%s': choose from %s", name, known);
}

sufex_status sorter_run(const struct sorter *sorter, struct bytes text, offset_t *suffixes,
                        struct task *task, struct failure *failure)
{
    if (text.length > SORTER_TEXT_MAX)
        return FAIL(failure, SUFEX_TOO_LARGE, "%s sorts at most %zu bytes", sorter->name,
                    SORTER_TEXT_MAX);
    const uint64_t needed = (uint64_t)text.length * sorter->memory, free = memory_available();
    if (needed > free)
        return FAIL(failure, SUFEX_NO_MEMORY, "%s may need %llu MB of memory, and %llu MB is free",
                    sorter->name, (unsigned long long)(needed / MEGABYTE),
                    (unsigned long long)(free / MEGABYTE));
    return sorter->sort(text, suffixes, NULL, task);
}
