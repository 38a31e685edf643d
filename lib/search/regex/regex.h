/* Regular expressions, matched line by line as grep -o does, by PCRE2 with JIT. */
#ifndef SEARCH_REGEX_REGEX_H
#define SEARCH_REGEX_REGEX_H

#include "search/query/options.h"
#include "search/scan/scope.h"

struct regex;

/* SUFEX_INVALID says what is wrong, and where. Free the regex even after a failure. */
sufex_status regex_compile(struct bytes text, const struct match_options *options,
                           struct regex **regex, struct failure *failure);
void regex_free(struct regex *regex);

/* What every match holds, in some case if case is ignored; often nothing. */
struct bytes regex_literal(const struct regex *regex);

/* One thread's pass over whole lines. Each match put into `hints` gets its line searched, once. */
struct regex_pass {
    struct sink hints;
    struct span lines; /* those left */
    sufex_status status;
    bool empty_matches; /* report those too, as if at the start of their line */

    const struct regex *regex;
    const struct scope *scope;
    struct sink *sink;
    struct regex_scratch *scratch;
};

/* A pass over the lines that start in `starts`, whose matches go to `sink`. */
struct regex_pass regex_begin(const struct regex *regex, const struct scope *scope,
                              struct span starts, struct sink *sink);

/* Searches all the lines that are left. */
void regex_search_all(struct regex_pass *pass);

/* Frees the pass and returns its status: SUFEX_TOO_LARGE for a runaway expression. */
sufex_status regex_end(struct regex_pass *pass);

#endif
