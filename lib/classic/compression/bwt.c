/* The Burrows-Wheeler transform and its inverse. */
#include "classic/compression/bwt.h"

#include <stdlib.h>

void bwt_transform(struct bytes text, const offset_t *suffixes, uint8_t *transform,
                   const struct observer *observer)
{
    for (size_t row = 0; row < text.length; row++) {
        transform[row] = text.data[(suffixes[row] > 0 ? suffixes[row] : text.length) - 1];
        OBSERVE(observer, BWT_WRITTEN, NULL, row);
    }
}

void bwt_count_smaller(struct bytes transform, rank_t smaller[LETTERS_MAX])
{
    rank_t counts[LETTERS_MAX] = {0};
    for (size_t row = 0; row < transform.length; row++)
        counts[transform.data[row]]++;
    smaller[0] = 0;
    for (size_t letter = 1; letter < LETTERS_MAX; letter++)
        smaller[letter] = smaller[letter - 1] + counts[letter - 1];
}

sufex_status bwt_invert(struct bytes transform, uint8_t *text, const struct observer *observer)
{
    struct bwt_inverse inverse = {.above = calloc(transform.length, sizeof *inverse.above)};
    if (!inverse.above)
        return SUFEX_NO_MEMORY;
    rank_t seen[LETTERS_MAX] = {0}, row = 0;
    for (size_t i = 0; i < transform.length; i++)
        inverse.above[i] = seen[transform.data[i]]++;
    bwt_count_smaller(transform, inverse.smaller);
    OBSERVE(observer, BWT_COUNTED, &inverse);
    /* Row 0 starts with the sentinel, and the row that ends with it is reached last. */
    for (size_t position = transform.length - 1; position-- > 0;) {
        text[position] = transform.data[row];
        const rank_t next = inverse.smaller[text[position]] + inverse.above[row];
        OBSERVE(observer, BWT_RESTORED, &inverse, row, position, next);
        row = next;
    }
    text[transform.length - 1] = transform.data[row];
    free(inverse.above);
    return SUFEX_OK;
}
