/* Which match options combine. */
#include "search/query/options.h"

sufex_status match_options_check(const struct match_options *options, struct failure *failure)
{
    /* Two options clash when they share a group. */
    enum {
        SHAPE = 1 << 0,   /* each decides how the pattern lines up with the text */
        SYNTAX = 1 << 1,  /* each gives ? a meaning */
        STRANDS = 1 << 2, /* white space and expressions have no complement */
    };
    const struct {
        const char *name;
        bool given;
        unsigned groups;
    } modes[] = {
        {"--regex", options->regex, SHAPE | SYNTAX | STRANDS},
        {"--any-space", options->any_space, SHAPE | STRANDS},
        {"--mismatches", options->mismatches > 0, SHAPE},
        {"--edits", options->edits > 0, SHAPE},
        {"--wildcard", options->wildcard, SYNTAX},
        {"--both-strands", options->both_strands, STRANDS},
    };
    for (size_t first = 0; first < COUNT_OF(modes); first++)
        for (size_t second = first + 1; second < COUNT_OF(modes); second++)
            if (modes[first].given && modes[second].given &&
                (modes[first].groups & modes[second].groups))
                return FAIL(failure, SUFEX_INVALID, "%s cannot be combined with %s",
                            modes[first].name, modes[second].name);
    if (options->mismatches > ERRORS_MAX || options->edits > ERRORS_MAX)
        return FAIL(failure, SUFEX_TOO_LARGE, "%s is at most %d",
                    options->edits ? "--edits" : "--mismatches", ERRORS_MAX);
    return SUFEX_OK;
}
