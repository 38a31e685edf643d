/* Which match options combine, and what they take for a word. */
#include "search/query/options.h"

bool match_in_word(const struct match_options *options, uint32_t code)
{
    if (!options->loose && !options->word_chars)
        return character_in_word(code);
    const enum folding folding = match_folding(options);
    uint32_t folded[FOLDED_MAX], added[FOLDED_MAX];
    if (!fold_character(folding, code, folded))
        return false;
    if (character_in_word(folded[0]))
        return true;
    const struct bytes chars = bytes_of(options->word_chars ? options->word_chars : "");
    for (size_t at = 0; at < chars.length;) {
        const struct character character = utf8_first(chars.data + at, chars.length - at);
        if (fold_character(folding, character.code, added) && added[0] == folded[0])
            return true;
        at += character.length;
    }
    return false;
}

sufex_status match_options_check(const struct match_options *options, struct failure *failure)
{
    /* Two options clash when they share a group. */
    enum {
        SHAPE = 1 << 0,   /* each decides how the pattern lines up with the text */
        SYNTAX = 1 << 1,  /* each gives ? a meaning */
        STRANDS = 1 << 2, /* white space and expressions have no complement */
        FOLDS = 1 << 3,   /* errors are counted in real characters, not in folded ones */
        BASES = 1 << 4,   /* nor has folded text a complement */
    };
    const struct {
        const char *name;
        bool given;
        unsigned groups;
    } modes[] = {
        {"--regex", options->regex, SHAPE | SYNTAX | STRANDS},
        {"--any-space", options->any_space, SHAPE | STRANDS},
        {"--loose", options->loose, SYNTAX | FOLDS | BASES},
        {"--mismatches", options->mismatches > 0, SHAPE | FOLDS},
        {"--edits", options->edits > 0, SHAPE | FOLDS},
        {"--wildcard", options->wildcard, SYNTAX},
        {"--both-strands", options->both_strands, STRANDS | BASES},
    };
    for (size_t first = 0; first < COUNT_OF(modes); first++)
        for (size_t second = first + 1; second < COUNT_OF(modes); second++)
            if (modes[first].given && modes[second].given &&
                (modes[first].groups & modes[second].groups))
                return FAIL(failure, SUFEX_INVALID, "%s cannot be combined with %s",
                            modes[first].name, modes[second].name);
    const char *needs_ends = options->regex         ? "--regex"
                             : options->whole_words ? "--word"
                             : options->loose       ? "--loose"
                             : options->any_space   ? "--any-space"
                                                    : NULL;
    if (options->circular && needs_ends)
        return FAIL(failure, SUFEX_INVALID, "--circular cannot be combined with %s", needs_ends);
    if (options->word_chars && options->whole_words && options->regex)
        return FAIL(failure, SUFEX_INVALID, "--word-chars cannot be combined with --regex");
    const struct bytes chars = bytes_of(options->word_chars ? options->word_chars : "");
    for (size_t at = 0; at < chars.length;) {
        const struct character character = utf8_first(chars.data + at, chars.length - at);
        if (character_is_space(character.code) || character.code >= UTF8_STRAY)
            return FAIL(failure, SUFEX_INVALID, "--word-chars takes UTF-8 without white space");
        at += character.length;
    }
    if (options->mismatches > ERRORS_MAX || options->edits > ERRORS_MAX)
        return FAIL(failure, SUFEX_TOO_LARGE, "%s is at most %d",
                    options->edits ? "--edits" : "--mismatches", ERRORS_MAX);
    return SUFEX_OK;
}
