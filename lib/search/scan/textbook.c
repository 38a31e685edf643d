/* The textbook matchers know bytes, not characters or records. For an inexact mode they are given
 * a text with one letter for each character; whatever they find is then confirmed in the document.
 */
#include "search/scan/textbook.h"

#include <stdlib.h>

#include "search/query/atoms.h"
#include "search/results/set.h"

#define WILDCARD 0xFF

struct proposals {
    const struct finder *finder;
    struct scope scope;
    struct packer packer;
    size_t letter;       /* of the translated text, and */
    position_t position; /* where its character is */
};

sufex_status textbook_check(const struct matcher *matcher, const struct match_options *options,
                            struct failure *failure)
{
    const char *lacking = options->regex                                      ? "--regex"
                          : options->any_space                                ? "--any-space"
                          : options->loose                                    ? "--loose"
                          : options->edits                                    ? "--edits"
                          : options->circular                                 ? "--circular"
                          : options->both_strands                             ? "--both-strands"
                          : options->mismatches && !matcher->takes_mismatches ? "--mismatches"
                          : options->wildcard && !matcher->takes_wildcard     ? "--wildcard"
                                                                              : NULL;
    return lacking ? FAIL(failure, SUFEX_INVALID, "--engine=%s cannot be combined with %s",
                          matcher->name, lacking)
                   : SUFEX_OK;
}

/* Characters beyond ASCII share the letters that are left, and U shares that of T. */
static uint8_t letter_of(uint32_t code, bool ignore_case)
{
    uint32_t folded = ignore_case ? character_fold(code) : code;
    folded -= folded == 'U' || folded == 'u';
    return (uint8_t)(folded < 0x80 ? folded : 0x80 + folded % (WILDCARD - 0x80));
}

static uint8_t letter_of_atom(const struct atom *atom, bool ignore_case)
{
    for (size_t i = 1; i < atom->count; i++)
        if (letter_of(atom->codes[i], ignore_case) != letter_of(atom->codes[0], ignore_case))
            return WILDCARD;
    return atom->kind == ATOM_LISTED ? letter_of(atom->codes[0], ignore_case) : WILDCARD;
}

/* Points the matching at letters, which it returns for the caller to free. */
static uint8_t *translate(struct matching *matching, const struct atoms *atoms, bool ignore_case)
{
    const struct bytes text = matching->text;
    uint8_t *letters = malloc(atoms->count + text.length);
    if (!letters)
        return NULL;
    size_t count = 0;
    for (; count < atoms->count; count++)
        letters[count] = letter_of_atom(&atoms->strands[0].atoms[count], ignore_case);
    for (size_t at = 0; at < text.length;) {
        const struct character character = utf8_first(text.data + at, text.length - at);
        letters[count++] = letter_of(character.code, ignore_case);
        at += character.length;
    }
    matching->pattern = (struct bytes){letters, atoms->count};
    matching->text = (struct bytes){letters + atoms->count, count - atoms->count};
    return letters;
}

static bool propose(void *context, size_t letter)
{
    struct proposals *proposals = context;
    const struct scope *scope = &proposals->scope;
    if (!proposals->finder->atoms)
        proposals->position = proposals->letter = letter;
    for (; proposals->letter < letter && proposals->position < scope->bounds.end;
         proposals->letter++)
        proposals->position +=
            utf8_first(scope->text + proposals->position, scope->bounds.end - proposals->position)
                .length;
    finder_confirm(proposals->finder, scope, proposals->position, &proposals->packer.sink);
    return true;
}

sufex_status textbook_search(const struct matcher *matcher, const struct document *document,
                             struct bytes text, const struct match_options *options,
                             struct task *task, struct matches **matches, struct failure *failure)
{
    *matches = NULL;
    sufex_status status = textbook_check(matcher, options, failure);
    if (status == SUFEX_OK)
        status = matches_create(document, NULL, text, false, options, matches, failure);
    if (status != SUFEX_OK)
        return status;
    struct matches *set = *matches;
    set->length = document_length(document);
    struct block_list found = {0};
    struct proposals proposals = {&set->finder, matches_scope(set, task, failure),
                                  .packer = packer_of(&found, matches_grain(set))};
    struct matching matching = {
        .text = {document_bytes(document), set->length},
        .pattern = text,
        .mismatches = options->mismatches,
        .has_wildcard = options->wildcard,
        .wildcard = WILDCARD,
        .found = propose,
        .context = &proposals,
        .task = task,
        .failure = failure,
    };
    const struct atoms *atoms = set->finder.atoms;
    uint8_t *letters = atoms ? translate(&matching, atoms, options->ignore_case) : NULL;
    status = atoms && !letters ? SUFEX_NO_MEMORY : matcher_run(matcher, &matching);
    free(letters);
    packer_close(&proposals.packer);
    if (status == SUFEX_OK)
        status = matches_commit(set, &found, set->length);
    blocks_free(&found);
    return status;
}
