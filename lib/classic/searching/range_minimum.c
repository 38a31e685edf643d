/* Range minima. Inside a block of 32 values a bit mask answers; over whole blocks a sparse table
 * does, and as it has at most 32 rows it is no larger than the array. */
#include "classic/searching/range_minimum.h"

#define BLOCK 32

static unsigned highest_bit(size_t bits)
{
    return 63U - (unsigned)__builtin_clzll(bits);
}

/* `first` and `last` are in one block. */
static uint32_t least_in_block(const struct range_minimum *minima, size_t first, size_t last)
{
    return minima->values[first + (size_t)__builtin_ctz(minima->rising[last] >> first % BLOCK)];
}

bool range_minimum_prepare(struct range_minimum *minima, const uint32_t *values, size_t count,
                           struct scratch *scratch, const struct task *task)
{
    const size_t blocks = count / BLOCK, rows = highest_bit(blocks | 1) + 1;
    *minima = (struct range_minimum){values, scratch_numbers(scratch, count), NULL, blocks};
    minima->spans = scratch_numbers(scratch, rows * blocks);
    if (scratch->failed)
        return false;
    for (size_t place = 0; place < count && !task_cancelled(task); place++) {
        const size_t start = place - place % BLOCK;
        uint32_t rising = place > start ? minima->rising[place - 1] : 0;
        while (rising && values[start + highest_bit(rising)] >= values[place])
            rising ^= 1U << highest_bit(rising);
        minima->rising[place] = rising | 1U << place % BLOCK;
        if (place % BLOCK == BLOCK - 1)
            minima->spans[place / BLOCK] = least_in_block(minima, start, place);
    }
    for (size_t row = 1, half = 1; row < rows; row++, half *= 2) {
        const uint32_t *halves = minima->spans + (row - 1) * blocks;
        for (size_t block = 0; block + 2 * half <= blocks; block++)
            minima->spans[row * blocks + block] = MIN(halves[block], halves[block + half]);
    }
    return true;
}

uint32_t range_minimum_query(const struct range_minimum *minima, size_t first, size_t end)
{
    const size_t last = end - 1, inner = first / BLOCK + 1, inner_end = last / BLOCK;
    if (inner > inner_end)
        return least_in_block(minima, first, last);
    const uint32_t head = least_in_block(minima, first, inner * BLOCK - 1);
    const uint32_t tail = least_in_block(minima, inner_end * BLOCK, last);
    if (inner == inner_end)
        return MIN(head, tail);
    const unsigned row = highest_bit(inner_end - inner);
    const uint32_t *spans = minima->spans + row * minima->blocks;
    const uint32_t middle = MIN(spans[inner], spans[inner_end - ((size_t)1 << row)]);
    return MIN(middle, MIN(head, tail));
}
