/* Sorting LMS suffixes by keys, a key being the next few symbols of a suffix packed into a word. */
#ifndef INDEX_SORT_RADIX_H
#define INDEX_SORT_RADIX_H

#include "index/compare.h"
#include "index/sort/level.h"

struct key_format {
    unsigned symbols, bits; /* symbols in a key, and bits in a symbol */
};

static inline struct key_format key_format_of(const struct level *level)
{
    if (level->width == 1)
        return (struct key_format){7, 8};
    const unsigned bits = 32 - (unsigned)__builtin_clz(level->alphabet - 1);
    return (struct key_format){64 / bits, bits};
}

/* Keys order suffixes as their symbols do, and a suffix that ends first is smaller: no name is 0,
 * and a key of bytes ends with how many it holds. */
static inline uint64_t key_at(const struct level *level, struct key_format format, size_t offset)
{
    if (level->width == 1 && offset + sizeof(uint64_t) <= level->length)
        return (__builtin_bswap64(load_word(level_address(level, offset))) & ~UINT64_C(0xFF)) |
               format.symbols;
    const size_t count = MIN(format.symbols, level->length - offset);
    uint64_t key = level->width == 1 ? count : 0;
    for (size_t symbol = 0; symbol < count; symbol++)
        key |= (uint64_t)level_symbol(level, offset + symbol) << (64 - (symbol + 1) * format.bits);
    return key;
}

struct sort_record {
    uint64_t key;
    offset_t lms;
    offset_t reach; /* how many symbols settle its phrase; 0 until someone asks */
};

/* Groups up to this size are distributed into `spare` and copied back; larger ones are sorted in
 * place.
 */
#define SPARE_RECORDS ((size_t)1 << 15)

struct radix_sort {
    const struct level *level;
    struct key_format format;
    struct sort_record *spare;
    const struct task *task;
};

/* Sorts records that hold their first keys, as sort_prefixes() describes. If the task is cancelled
 * it stops early and leaves them in disorder. */
void sort_records(const struct radix_sort *sort, struct sort_record *records, size_t count);

#endif
