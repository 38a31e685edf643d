/* Morris-Pratt and Knuth-Morris-Pratt: one search, with two tables. */
#include "classic/matching/morris_pratt.h"

#include <math.h>
#include <stdlib.h>

static void search(struct matching *matching, const int32_t *border)
{
    const size_t n = matching->text.length, m = matching->pattern.length;
    size_t window = 0, agreed = 0;
    while (window + m <= n && !matching_cancelled(matching)) {
        while (agreed < m && matching_compare(matching, border, window, agreed))
            agreed++;
        if (agreed == m && !matching_report(matching, border, window))
            return;
        const int32_t kept = border[agreed];
        const size_t shift = (size_t)((int64_t)agreed - kept);
        OBSERVE(matching->observer, MATCHING_SHIFTED, border, window, shift, agreed, kept);
        window += shift;
        agreed = (size_t)MAX(kept, 0);
    }
}

static sufex_status match(struct matching *matching, bool strict)
{
    int32_t *border = malloc((matching->pattern.length + 1) * sizeof *border);
    if (!border)
        return SUFEX_NO_MEMORY;
    borders_compute(matching->pattern, border, matching->observer);
    if (strict)
        borders_make_strict(matching->pattern, border, matching->observer);
    search(matching, border);
    free(border);
    return matching_status(matching);
}

sufex_status morris_pratt_match(struct matching *matching)
{
    return match(matching, false);
}

sufex_status kmp_match(struct matching *matching)
{
    return match(matching, true);
}

unsigned kmp_delay_bound(size_t length)
{
    return (unsigned)(log2((double)length + 1) / log2((1 + sqrt(5)) / 2));
}
