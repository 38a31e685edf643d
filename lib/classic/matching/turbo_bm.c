/* Turbo-BM. It leaves out the bad-character rule, which the proof of 2n does not allow for. */
#include "classic/matching/boyer_moore.h"

static sufex_status search(struct matching *matching, const struct shift_tables *tables)
{
    const size_t n = matching->text.length, m = matching->pattern.length;
    /* The `memory` letters that end where the window before ended are a suffix of the pattern, and
     * agree with the pattern where it is now. */
    size_t memory = 0, shift = m;
    for (size_t window = 0; window + m <= n && !matching_cancelled(matching); window += shift) {
        size_t left = m;
        while (left > 0 && matching_compare(matching, tables, window, left - 1)) {
            left--;
            if (memory > 0 && left == m - shift) {
                OBSERVE(matching->observer, SHIFT_JUMPED, tables, window, left - memory, left);
                left -= memory;
            }
        }
        if (left == 0 && !matching_report(matching, tables, window))
            break;
        const size_t agreed = m - left;
        const int64_t turbo = (int64_t)memory - (int64_t)agreed;
        shift = left == 0 ? tables->period : tables->good_suffix[left - 1];
        if (turbo <= (int64_t)shift) {
            memory = MIN(m - shift, agreed);
        } else {
            shift = MAX((size_t)turbo, agreed);
            memory = 0;
        }
        OBSERVE(matching->observer, MATCHING_SHIFTED, tables, window, shift, agreed, turbo);
    }
    return matching_status(matching);
}

sufex_status turbo_bm_match(struct matching *matching)
{
    return shift_tables_match(matching, search);
}
