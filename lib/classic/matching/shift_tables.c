/* The good-suffix and bad-character tables. */
#include "classic/matching/shift_tables.h"

#include <stdlib.h>

/* Invariant: pattern[low, high) is a suffix of the pattern, and the one that reaches furthest
 * left. A place inside it starts from what its mirror in the real suffix has. */
static void measure_suffixes(struct bytes pattern, uint32_t *suffix)
{
    const size_t m = pattern.length;
    size_t low = m, high = m;
    suffix[m - 1] = (uint32_t)m;
    for (size_t end = m - 1; end > 0; end--) {
        size_t length = end > low ? MIN(suffix[m - 1 - (high - end)], end - low) : 0;
        while (length < end && pattern.data[end - 1 - length] == pattern.data[m - 1 - length])
            length++;
        suffix[end - 1] = (uint32_t)length;
        if (end - length < low) {
            low = end - length;
            high = end;
        }
    }
}

static void find_good_suffix_shifts(size_t m, struct shift_tables *tables)
{
    /* A shift by a period moves the pattern's start past every place before it. */
    size_t place = 0;
    tables->period = (uint32_t)m;
    for (size_t shift = 1; shift <= m; shift++) {
        if (shift < m && tables->suffix[m - 1 - shift] != m - shift)
            continue;
        tables->period = MIN(tables->period, (uint32_t)shift);
        while (place < shift)
            tables->good_suffix[place++] = (uint32_t)shift;
    }
    /* A suffix that occurs again does better, and its rightmost copy best. */
    for (size_t end = 1; end < m; end++)
        tables->good_suffix[m - 1 - tables->suffix[end - 1]] = (uint32_t)(m - end);
}

sufex_status shift_tables_match(struct matching *matching,
                                sufex_status (*search)(struct matching *matching,
                                                       const struct shift_tables *tables))
{
    const struct bytes pattern = matching->pattern;
    const size_t m = pattern.length;
    struct shift_tables tables = {.suffix = calloc(2 * m, sizeof *tables.suffix)};
    if (!tables.suffix)
        return SUFEX_NO_MEMORY;
    tables.good_suffix = tables.suffix + m;
    measure_suffixes(pattern, tables.suffix);
    find_good_suffix_shifts(m, &tables);
    for (size_t letter = 0; letter < LETTERS_MAX; letter++)
        tables.distance[letter] = (uint32_t)m;
    for (size_t place = 0; place + 1 < m; place++)
        tables.distance[pattern.data[place]] = (uint32_t)(m - 1 - place);
    OBSERVE(matching->observer, SHIFT_TABLES_DONE, &tables);
    const sufex_status status = search(matching, &tables);
    free(tables.suffix);
    return status;
}
