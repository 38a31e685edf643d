/* Boyer-Moore, with and without Galil's rule. */
#include "classic/matching/boyer_moore.h"

enum boyer_moore_rules {
    GOOD_SUFFIX_ALONE,
    BOTH_SHIFTS,
    BOTH_AND_GALIL
};

static sufex_status search(struct matching *matching, const struct shift_tables *tables,
                           enum boyer_moore_rules rules)
{
    const size_t n = matching->text.length, m = matching->pattern.length;
    size_t known = 0; /* the pattern's first letters, where they overlap the match before */
    for (size_t window = 0; window + m <= n && !matching_cancelled(matching);) {
        size_t left = m; /* the places before this one are still to be compared */
        while (left > known && matching_compare(matching, tables, window, left - 1))
            left--;
        size_t shift = tables->period;
        int64_t bad_character = 0;
        if (left == known) {
            if (known > 0)
                OBSERVE(matching->observer, SHIFT_JUMPED, tables, window, 0, known);
            if (!matching_report(matching, tables, window))
                break;
            left = 0;
            known = rules == BOTH_AND_GALIL ? m - shift : 0;
        } else {
            const uint8_t letter = matching->text.data[window + left - 1];
            if (rules != GOOD_SUFFIX_ALONE)
                bad_character = (int64_t)tables->distance[letter] - (int64_t)(m - left);
            shift = (size_t)MAX((int64_t)tables->good_suffix[left - 1], bad_character);
            known = 0;
        }
        OBSERVE(matching->observer, MATCHING_SHIFTED, tables, window, shift, m - left,
                bad_character);
        window += shift;
    }
    return matching_status(matching);
}

static sufex_status search_and_forget(struct matching *matching, const struct shift_tables *tables)
{
    return search(matching, tables, BOTH_SHIFTS);
}

static sufex_status search_and_remember(struct matching *matching,
                                        const struct shift_tables *tables)
{
    return search(matching, tables, BOTH_AND_GALIL);
}

static sufex_status search_by_good_suffix(struct matching *matching,
                                          const struct shift_tables *tables)
{
    return search(matching, tables, GOOD_SUFFIX_ALONE);
}

sufex_status good_suffix_match(struct matching *matching)
{
    return shift_tables_match(matching, search_by_good_suffix);
}

sufex_status boyer_moore_match(struct matching *matching)
{
    return shift_tables_match(matching, search_and_forget);
}

sufex_status galil_match(struct matching *matching)
{
    return shift_tables_match(matching, search_and_remember);
}
