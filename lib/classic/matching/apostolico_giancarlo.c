/* Apostolico-Giancarlo: no letter of the text that has agreed is ever compared again. */
#include <stdlib.h>

#include "classic/matching/boyer_moore.h"

/* The longest suffix of the pattern that ends at `position` of the text has `length` letters. */
struct suffix_note {
    size_t position, length;
};

/* Only notes inside the window matter, so they share a ring of at least m slots. */
struct suffix_notes {
    struct suffix_note *ring;
    size_t mask;
};

/* Returns how many letters at the window's end agree. */
static size_t attempt(struct matching *matching, const struct shift_tables *tables,
                      struct suffix_notes notes, size_t window)
{
    const size_t m = matching->pattern.length;
    size_t left = m;
    while (left > 0) {
        const size_t place = left - 1, suffix = tables->suffix[place];
        const struct suffix_note note = notes.ring[(window + place) & notes.mask];
        if (note.position != window + place || note.length == 0) {
            if (!matching_compare(matching, tables, window, place))
                break;
            left--;
        } else if (note.length == suffix) {
            OBSERVE(matching->observer, SHIFT_JUMPED, tables, window, left - suffix, left);
            left -= suffix;
        } else {
            /* Text and pattern both end in a suffix here, and part where the shorter one stops. */
            OBSERVE(matching->observer, SHIFT_DEDUCED, tables, window, place, note.length, suffix);
            left -= MIN(note.length, suffix);
            break;
        }
    }
    return m - left;
}

static sufex_status search(struct matching *matching, const struct shift_tables *tables)
{
    const size_t n = matching->text.length, m = matching->pattern.length;
    size_t slots = 1;
    while (slots < m)
        slots *= 2;
    const struct suffix_notes notes = {calloc(slots, sizeof *notes.ring), slots - 1};
    if (!notes.ring)
        return SUFEX_NO_MEMORY;
    for (size_t window = 0; window + m <= n && !matching_cancelled(matching);) {
        const size_t agreed = attempt(matching, tables, notes, window), last = window + m - 1;
        notes.ring[last & notes.mask] = (struct suffix_note){last, agreed};
        if (agreed == m && !matching_report(matching, tables, window))
            break;
        const size_t shift = agreed == m ? tables->period : tables->good_suffix[m - 1 - agreed];
        OBSERVE(matching->observer, MATCHING_SHIFTED, tables, window, shift, agreed, 0);
        window += shift;
    }
    free(notes.ring);
    return matching_status(matching);
}

sufex_status apostolico_giancarlo_match(struct matching *matching)
{
    return shift_tables_match(matching, search);
}
