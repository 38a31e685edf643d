/* The Z algorithm. */
#include "classic/matching/z.h"

#include <stdlib.h>

unsigned z_letter(const struct matching *matching, size_t place)
{
    const size_t m = matching->pattern.length;
    if (place == m)
        return Z_SEPARATOR;
    return place < m ? matching->pattern.data[place] : matching->text.data[place - m - 1];
}

static void measure(struct matching *matching, struct z_array *z, size_t place, size_t end)
{
    size_t known = 0;
    if (place < z->right) {
        known = z->lengths[place] = MIN(z->lengths[place - z->left], z->right - place);
        const bool inside = place + known < z->right;
        OBSERVE(matching->observer, Z_MIRRORED, z, place, known, inside);
        if (inside)
            return;
    }
    size_t length = known;
    for (; place + length < end; length++) {
        matching->comparisons++;
        if (z_letter(matching, length) != z_letter(matching, place + length))
            break;
    }
    z->lengths[place] = length;
    OBSERVE(matching->observer, Z_EXTENDED, z, place, known);
    if (place + length > z->right) {
        z->left = place;
        z->right = place + length;
    }
}

sufex_status z_match(struct matching *matching)
{
    const size_t m = matching->pattern.length, end = m + 1 + matching->text.length;
    struct z_array z = {.lengths = calloc(end, sizeof *z.lengths)};
    if (!z.lengths)
        return SUFEX_NO_MEMORY;
    for (size_t place = 1; place < end && !matching_cancelled(matching); place++) {
        measure(matching, &z, place, end);
        if (z.lengths[place] == m && !matching_report(matching, &z, place - m - 1))
            break;
    }
    free(z.lengths);
    return matching_status(matching);
}
