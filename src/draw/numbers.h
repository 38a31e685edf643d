/* Numbers as people read them. The text is returned by value: `number_grouped(n).text`. */
#ifndef DRAW_NUMBERS_H
#define DRAW_NUMBERS_H

#include "base/types.h"

struct number {
    char text[32];
};

/* 1,204 */
struct number number_grouped(uint64_t value);

/* 11 bytes, 4.3 MB, 200 MB */
struct number number_bytes(uint64_t bytes);

/* 12.5%, rounded down, so that only the whole is 100.0% */
struct number number_percent(uint64_t part, uint64_t whole);

/* How many decimal digits `value` has. */
int number_digits(uint64_t value);

#endif
