/* Compiles a regular expression into the two forms that regex.c runs. */
#ifndef SEARCH_REGEX_EXPRESSION_H
#define SEARCH_REGEX_EXPRESSION_H

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include "search/query/options.h"

struct expression {
    pcre2_code *fast;
    pcre2_code *watched; /* the same with a callout before each item */
    bool coarse;         /* those did not fit, so `watched` has one only where a match may start */
    bool unicode;        /* it matches characters, not bytes */
    bool ends_unchecked; /* (*ACCEPT) can pass over the test for the end of a word */
    uint8_t needed;      /* an ASCII byte that every match needs, in one case or the other; or 0 */
};

/* SUFEX_INVALID says what is wrong, and where. Free the expression even after a failure. */
sufex_status expression_compile(struct bytes text, const struct match_options *options,
                                struct expression *expression, struct failure *failure);
void expression_free(struct expression *expression);

#endif
