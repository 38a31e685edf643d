/* Backward search, and locating by samples. */
#include "classic/compression/fm_index.h"

#include <string.h>

sufex_status fm_index_create(struct fm_index *index, struct bytes text, const offset_t *suffixes,
                             size_t alphabet, offset_t spacing)
{
    *index = (struct fm_index){.alphabet = alphabet};
    uint8_t *transform = scratch_allocate(&index->memory, text.length, 1);
    index->counts = scratch_numbers(&index->memory, (text.length + 1) * alphabet);
    index->samples = scratch_numbers(&index->memory, text.length);
    if (index->memory.failed)
        return SUFEX_NO_MEMORY;
    bwt_transform(text, suffixes, transform, NULL);
    index->transform = (struct bytes){transform, text.length};
    bwt_count_smaller(index->transform, index->smaller);
    for (size_t row = 0; row < text.length; row++) {
        rank_t *below = index->counts + (row + 1) * alphabet;
        memcpy(below, below - alphabet, alphabet * sizeof *below);
        below[transform[row]]++;
        index->samples[row] = suffixes[row] % spacing == 0 ? suffixes[row] : FM_NOT_SAMPLED;
    }
    return SUFEX_OK;
}

void fm_index_free(struct fm_index *index)
{
    scratch_free(&index->memory);
}

/* The row at which the suffixes above `row` end, once `letter` is put before them. */
static rank_t prepend(const struct fm_index *index, uint8_t letter, rank_t row)
{
    return index->smaller[letter] + fm_occurrences(index, letter, row);
}

struct range fm_search(const struct fm_index *index, struct bytes pattern,
                       const struct observer *observer)
{
    rank_t low = 0, high = (rank_t)index->transform.length;
    for (size_t place = pattern.length; place-- > 0 && low < high;) {
        low = prepend(index, pattern.data[place], low);
        high = prepend(index, pattern.data[place], high);
        OBSERVE(observer, FM_NARROWED, index, place, low, high);
    }
    return (struct range){low, high};
}

offset_t fm_locate(const struct fm_index *index, rank_t row, const struct observer *observer)
{
    offset_t steps = 0;
    while (index->samples[row] == FM_NOT_SAMPLED) {
        const rank_t before = prepend(index, index->transform.data[row], row);
        steps++;
        OBSERVE(observer, FM_WALKED, index, row, before, steps);
        row = before;
    }
    OBSERVE(observer, FM_LOCATED, index, row, steps);
    return index->samples[row] + steps;
}
