/* A sparse table. Any range is the union of two whose length is a power of 2, and it does a minimum
 * no harm that they overlap. */
#include "classic/searching/sparse_table.h"

bool sparse_table_prepare(struct sparse_table *table, const uint32_t *values, size_t count,
                          struct scratch *scratch, const struct observer *observer)
{
    const unsigned levels = highest_bit(count | 1) + 1;
    *table = (struct sparse_table){values, scratch_numbers(scratch, (levels - 1) * count), count,
                                   levels};
    if (scratch->failed)
        return false;
    for (unsigned level = 1; level < levels; level++) {
        const size_t half = (size_t)1 << (level - 1);
        for (size_t place = 0; place + 2 * half <= count; place++) {
            table->higher[(level - 1) * count + place] =
                MIN(sparse_table_entry(table, level - 1, place),
                    sparse_table_entry(table, level - 1, place + half));
            OBSERVE(observer, SPARSE_TABLE_ENTRY, table, level, place);
        }
    }
    return true;
}

uint32_t sparse_table_query(const struct sparse_table *table, size_t first, size_t end,
                            const struct observer *observer)
{
    const unsigned level = highest_bit(end - first);
    const size_t second = end - ((size_t)1 << level);
    const uint32_t least =
        MIN(sparse_table_entry(table, level, first), sparse_table_entry(table, level, second));
    OBSERVE(observer, SPARSE_TABLE_QUERY, table, level, first, second, least);
    return least;
}
