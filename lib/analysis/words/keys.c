/* Rolling fingerprints of phrases, on one strand or both. */
#include "analysis/words/keys.h"

#define PRIME ((UINT64_C(1) << 61) - 1)
#define BASE UINT64_C(0x0B5AD4ECEDA1CE2B)

static uint64_t reduce(uint64_t value)
{
    value = (value & PRIME) + (value >> 61);
    return value >= PRIME ? value - PRIME : value;
}

/* In halves, using that 2^61 is 1. */
static uint64_t multiply(uint64_t a, uint64_t b)
{
    const uint64_t a_high = a >> 32, a_low = (uint32_t)a, b_high = b >> 32, b_low = (uint32_t)b;
    const uint64_t middle = a_high * b_low + a_low * b_high, low = a_low * b_low;
    return reduce((a_high * b_high << 3) + (middle >> 29) + (middle << 32 & PRIME) + (low >> 61) +
                  (low & PRIME));
}

static uint64_t power_of_base(uint64_t exponent)
{
    uint64_t power = 1;
    for (uint64_t square = BASE; exponent; exponent /= 2, square = multiply(square, square))
        if (exponent % 2)
            power = multiply(power, square);
    return power;
}

struct phrase_roller phrase_roller_of(struct phrase_format format)
{
    return (struct phrase_roller){
        .format = format,
        .mask = format.packed ? UINT64_MAX >> (64 - format.length * format.bits) : 0,
        .highest_power = power_of_base(format.length - 1),
        .inverse_base = power_of_base(PRIME - 2),
    };
}

void phrase_fingerprint_add(struct phrase_roller *roller, word_t word)
{
    const struct phrase_format *format = &roller->format;
    const bool full = roller->end - roller->first >= format->length;
    const word_t dropped = full ? token_word(format->tokens[roller->end - format->length]) : 0;
    const uint64_t kept =
        reduce(roller->forward + PRIME - multiply(dropped, roller->highest_power));
    roller->forward = reduce(multiply(kept, BASE) + word);
    if (!format->both_strands)
        return;
    const uint64_t kept_reverse =
        reduce(roller->reverse + PRIME - (full ? LAST_BASE - dropped : 0));
    roller->reverse = reduce(multiply(kept_reverse, roller->inverse_base) +
                             multiply(LAST_BASE - word, roller->highest_power));
}

uint64_t phrase_fingerprint(const struct phrase_roller *roller)
{
    const struct word_row here = {.position = roller->end - roller->format.length};
    return roller->format.both_strands && roller->forward != roller->reverse &&
                   phrase_compare_strands(&roller->format, &here) > 0
               ? roller->reverse | KEY_REVERSED
               : roller->forward;
}
