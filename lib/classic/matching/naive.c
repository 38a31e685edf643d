/* The naive matcher. */
#include "classic/matching/naive.h"

sufex_status naive_match(struct matching *matching)
{
    const size_t n = matching->text.length, m = matching->pattern.length;
    for (size_t window = 0; window + m <= n && !matching_cancelled(matching); window++) {
        size_t place = 0;
        while (place < m && matching_compare(matching, NULL, window, place))
            place++;
        if (place == m && !matching_report(matching, NULL, window))
            break;
        OBSERVE(matching->observer, MATCHING_SHIFTED, NULL, window, 1, 0);
    }
    return matching_status(matching);
}
