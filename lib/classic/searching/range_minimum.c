/* Range minima. Inside a block of 32 values a bit mask answers; over whole blocks a sparse table
 * does, and as it has at most 32 rows it is no larger than the array. */
#include "classic/searching/range_minimum.h"

#define BLOCK 32

/* `first` and `last` are in one block. */
static uint32_t least_in_block(const struct range_minimum *minima, size_t first, size_t last)
{
    return minima->values[first + (size_t)__builtin_ctz(minima->rising[last] >> first % BLOCK)];
}

bool range_minimum_prepare(struct range_minimum *minima, const uint32_t *values, size_t count,
                           struct scratch *scratch, const struct task *task)
{
    *minima = (struct range_minimum){values, .rising = scratch_numbers(scratch, count)};
    uint32_t *least = scratch_numbers(scratch, count / BLOCK);
    if (scratch->failed)
        return false;
    for (size_t place = 0; place < count && !task_cancelled(task); place++) {
        const size_t start = place - place % BLOCK;
        uint32_t rising = place > start ? minima->rising[place - 1] : 0;
        while (rising && values[start + highest_bit(rising)] >= values[place])
            rising ^= 1U << highest_bit(rising);
        minima->rising[place] = rising | 1U << place % BLOCK;
        if (place % BLOCK == BLOCK - 1)
            least[place / BLOCK] = least_in_block(minima, start, place);
    }
    return sparse_table_prepare(&minima->blocks, least, count / BLOCK, scratch, NULL);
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
    const uint32_t middle = sparse_table_query(&minima->blocks, inner, inner_end, NULL);
    return MIN(middle, MIN(head, tail));
}
