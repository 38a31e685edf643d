/* How far two strings agree. */
#ifndef INDEX_COMPARE_H
#define INDEX_COMPARE_H

#include <string.h>

#include "base/types.h"

/* Eight bytes as a number whose low byte is the first. */
static inline uint64_t load_word(const void *bytes)
{
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    return word;
}

/* How many of the `most` bytes before `a` and before `b` agree, counted from there backwards. */
static inline size_t common_suffix(const uint8_t *a, const uint8_t *b, size_t most)
{
    size_t length = 0;
    for (size_t step = 4096; step; step /= 8)
        while (length + step <= most && memcmp(a - length - step, b - length - step, step) == 0)
            length += step;
    return length;
}

/* The length of the common prefix of two strings of `most` bytes. */
static inline size_t common_prefix(const uint8_t *a, const uint8_t *b, size_t most)
{
    size_t length = 0;
    for (; length + sizeof(uint64_t) <= most; length += sizeof(uint64_t)) {
        const uint64_t difference = load_word(a + length) ^ load_word(b + length);
        if (difference)
            return length + (size_t)__builtin_ctzll(difference) / 8;
    }
    while (length < most && a[length] == b[length])
        length++;
    return length;
}

#endif
