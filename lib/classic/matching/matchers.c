/* The table of matchers. */
#include "classic/matching/matchers.h"

#include <string.h>

#include "classic/matching/aho_corasick.h"
#include "classic/matching/boyer_moore.h"
#include "classic/matching/fft_match.h"
#include "classic/matching/morris_pratt.h"
#include "classic/matching/naive.h"
#include "classic/matching/pattern_automaton.h"
#include "classic/matching/shift_and.h"

const struct matcher MATCHERS[MATCHER_COUNT] = {
    {"naive", .match = naive_match},
    {"morris-pratt", .match = morris_pratt_match},
    {"kmp", .match = kmp_match},
    {"automaton", .match = pattern_automaton_match},
    {"boyer-moore", .match = boyer_moore_match},
    {"galil", .match = galil_match},
    {"turbo-bm", .match = turbo_bm_match},
    {"apostolico-giancarlo", .match = apostolico_giancarlo_match},
    {"shift-and", .match = shift_and_match},
    {"agrep", .match = agrep_match, .takes_mismatches = true},
    {"aho-corasick", .match = aho_corasick_match},
    {"fft-mismatches", .match = fft_mismatches_match, .takes_mismatches = true},
    {"fft-wildcards", .match = fft_wildcards_match, .takes_wildcard = true},
};

const struct matcher *matcher_find(const char *name)
{
    for (size_t i = 0; i < MATCHER_COUNT; i++)
        if (strcmp(MATCHERS[i].name, name) == 0)
            return &MATCHERS[i];
    return NULL;
}

sufex_status matcher_run(const struct matcher *matcher, struct matching *matching)
{
    const size_t m = matching->pattern.length;
    if (matching->mismatches > 0 && !matcher->takes_mismatches)
        return FAIL(matching->failure, SUFEX_INVALID, "%s allows no mismatches", matcher->name);
    if (matching->has_wildcard && !matcher->takes_wildcard)
        return FAIL(matching->failure, SUFEX_INVALID, "%s allows no wildcards", matcher->name);
    if (m > MATCHER_PATTERN_MAX)
        return FAIL(matching->failure, SUFEX_TOO_LARGE,
                    "the pattern has %zu bytes, and the limit for the textbook matchers is %d", m,
                    MATCHER_PATTERN_MAX);
    return m == 0 || m > matching->text.length ? SUFEX_OK : matcher->match(matching);
}
