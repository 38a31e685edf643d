/* What is asked for: how a pattern is to match, and by which engine. */
#ifndef SEARCH_QUERY_OPTIONS_H
#define SEARCH_QUERY_OPTIONS_H

#include "base/failure.h"
#include "text/fold.h"

/* Exact search takes a pattern of any length. */
#define INEXACT_LENGTH_MAX 65536 /* bytes */
#define REGEX_LENGTH_MAX 4096    /* bytes */
#define ERRORS_MAX 64            /* mismatches or edits */

/* All zero is exact search. */
struct match_options {
    bool ignore_case;
    bool any_space;
    bool loose; /* which includes those two */
    bool whole_words;
    bool wildcard;
    bool regex;
    bool both_strands;
    bool circular; /* each sequence's end joins its start: see scan/circle.h */
    uint32_t mismatches;
    uint32_t edits;
    const char *word_chars; /* more letters for whole words, or NULL; it outlives every search */
};

static inline bool match_options_exact(const struct match_options *options)
{
    return !options->ignore_case && !options->any_space && !options->loose &&
           !options->whole_words && !options->wildcard && !options->regex &&
           !options->both_strands && !options->circular && !options->mismatches && !options->edits;
}

static inline enum folding match_folding(const struct match_options *options)
{
    if (options->loose)
        return FOLD_LOOSE;
    if (options->any_space)
        return options->ignore_case ? FOLD_CASE_AND_SPACE : FOLD_SPACE;
    return options->ignore_case ? FOLD_CASE : FOLD_NONE;
}

/* What is left of the options for a text and a pattern that are folded. */
static inline struct match_options match_options_unfolded(const struct match_options *options)
{
    struct match_options rest = *options;
    rest.ignore_case = rest.any_space = rest.loose = false;
    return rest;
}

/* Whether -w takes a character, real or folded, for a letter. One that loose folding leaves out
 * neither starts nor ends a word: skip it, or fold the text first. */
bool match_in_word(const struct match_options *options, uint32_t code);

/* SUFEX_INVALID, naming both options, for a combination that has no meaning;
 * SUFEX_TOO_LARGE for more than ERRORS_MAX. */
sufex_status match_options_check(const struct match_options *options, struct failure *failure);

#endif
