/* The proven bound on each matcher's comparisons. */
#include "lessons/matching/bounds.h"

#include <string.h>

struct counter bound_of(const char *matcher, const struct matching *matching)
{
    const uint64_t n = matching->text.length, m = matching->pattern.length;
    const uint64_t made = matching->comparisons, windows = n < m ? 0 : n - m + 1;
    const struct {
        const char *matcher;
        struct counter counter;
    } bounds[] = {
        {"naive", {"comparisons", made, "≤ (n-m+1)m", windows * m}},
        {"morris-pratt", {"comparisons", made, "< 2n", 2 * n}},
        {"kmp", {"comparisons", made, "< 2n", 2 * n}},
        {"automaton", {"look-ups", made, "≤ n", n}},
        {"rabin-karp", {"comparisons", made, "≤ (n-m+1)m", windows * m}},
        {"boyer-moore", {"comparisons", made, "≤ (n-m+1)m", windows * m}},
        {"galil", {"comparisons", made, "O(n), n", n}},
        {"turbo-bm", {"comparisons", made, "≤ 2n", 2 * n}},
        {"apostolico-giancarlo", {"comparisons", made, "≤ ⌊1.5n⌋", 3 * n / 2}},
        {"shift-and", {"columns", made, "≤ n", n}},
        {"agrep", {"columns", made, "≤ (k+1)n", (matching->mismatches + 1) * n}},
        {"aho-corasick", {"look-ups", made, "≤ n", n}},
        {"fft-wildcards", {"look-ups", made, "≤ 3n", 3 * n}},
    };
    for (size_t i = 0; i < COUNT_OF(bounds); i++)
        if (strcmp(bounds[i].matcher, matcher) == 0)
            return bounds[i].counter;
    return (struct counter){"look-ups", made, NULL, 0};
}
