/* The Rabin-Karp matcher. */
#include "classic/matching/rabin_karp.h"

static bool verify(struct matching *matching, size_t window)
{
    for (size_t place = 0; place < matching->pattern.length; place++)
        if (!matching_compare(matching, NULL, window, place))
            return false;
    return true;
}

sufex_status rabin_karp_match(struct matching *matching, uint64_t base, uint64_t modulus)
{
    const uint8_t *text = matching->text.data;
    const size_t n = matching->text.length, m = matching->pattern.length;
    uint64_t wanted = 0, hash = 0, weight = 1;
    for (size_t place = 0; place < m; place++) {
        wanted = (wanted * base + matching->pattern.data[place]) % modulus;
        hash = place < n ? (hash * base + text[place]) % modulus : 0;
        weight = place > 0 ? weight * base % modulus : 1;
    }
    OBSERVE(matching->observer, RABIN_KARP_PREPARED, NULL, wanted, weight);
    for (size_t window = 0; window + m <= n && !task_cancelled(matching->task); window++) {
        if (window > 0) {
            hash += modulus - text[window - 1] * weight % modulus;
            hash = (hash * base + text[window + m - 1]) % modulus;
        }
        OBSERVE(matching->observer, RABIN_KARP_HASHED, NULL, window, hash);
        if (hash == wanted && verify(matching, window) && !matching_report(matching, NULL, window))
            break;
        OBSERVE(matching->observer, MATCHING_SHIFTED, NULL, window, 1);
    }
    return matching_status(matching);
}
