/* Numbers as people read them. */
#include "draw/numbers.h"

#include <inttypes.h>
#include <stdio.h>

struct number number_percent(uint64_t part, uint64_t whole)
{
    const unsigned tenths = whole ? (unsigned)(part * 1000 / whole) : 0;
    struct number number;
    snprintf(number.text, sizeof number.text, "%u.%u%%", tenths / 10, tenths % 10);
    return number;
}

int number_digits(uint64_t value)
{
    int digits = 1;
    for (; value >= 10; value /= 10)
        digits++;
    return digits;
}

struct number number_grouped(uint64_t value)
{
    struct number number = {""};
    const int digits = number_digits(value);
    int end = digits + (digits - 1) / 3;
    for (int digit = 0; digit < digits; digit++, value /= 10) {
        if (digit > 0 && digit % 3 == 0)
            number.text[--end] = ',';
        number.text[--end] = (char)('0' + value % 10);
    }
    return number;
}

struct number number_bytes(uint64_t bytes)
{
    static const char UNITS[] = "kMGTPE";
    struct number number;
    if (bytes < 1000) {
        snprintf(number.text, sizeof number.text, "%" PRIu64 " byte%s", bytes,
                 bytes == 1 ? "" : "s");
        return number;
    }
    double size = (double)bytes / 1000;
    size_t unit = 0;
    for (; size >= 999.5; unit++)
        size /= 1000;
    snprintf(number.text, sizeof number.text, "%.*f %cB", size < 9.95, size, UNITS[unit]);
    return number;
}
