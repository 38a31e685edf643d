/* Morris and Pratt's search over atoms. It takes over where a long pattern nearly matches at start
 * after start, so that aligning each of them would be quadratic. It needs atoms that accept either
 * the same characters or none in common; a run of white space counts as one character. */
#include <stdlib.h>

#include "search/scan/edges.h"

static bool same_atom(const struct atom *a, const struct atom *b)
{
    return a->kind == b->kind && a->codes[0] == b->codes[0];
}

sufex_status atoms_prepare_borders(struct atoms *atoms)
{
    const struct atom *row = atoms->strands[0].atoms;
    uint32_t *borders = atoms->borders = calloc(atoms->count + 1, sizeof *borders);
    if (!borders)
        return SUFEX_NO_MEMORY;
    for (uint32_t length = 1, border = 0; length < atoms->count; length++) {
        while (border && !same_atom(&row[length], &row[border]))
            border = borders[border];
        border += same_atom(&row[length], &row[border]);
        borders[length + 1] = border;
    }
    return SUFEX_OK;
}

static position_t step_over(const struct atoms *atoms, const struct scope *scope,
                            position_t position)
{
    const struct character character = character_at(scope, position);
    return atoms->has_space && character_is_space(character.code) ? skip_spaces(scope, position)
                                                                  : position + character.length;
}

static position_t first_start(const struct atoms *atoms, const struct scope *scope,
                              struct span starts)
{
    position_t position = utf8_start(scope->text, scope->bounds.end, starts.start);
    while (position < starts.end) {
        const struct character character = character_at(scope, position);
        const bool in_run = atoms->has_space && character_is_space(character.code) &&
                            character_is_space(code_before(scope, position));
        if (position >= starts.start && !in_run)
            break;
        position += character.length;
    }
    return position;
}

void atoms_scan_by_borders(const struct atoms *atoms, const struct scope *scope, struct span starts,
                           struct sink *sink)
{
    const struct atom *row = atoms->strands[0].atoms;
    /* The text from `start` up to `end` matches the first `matched` atoms. */
    position_t start = first_start(atoms, scope, starts), end = start;
    for (size_t matched = 0; start < starts.end;) {
        if (matched == atoms->count) {
            if (may_start(atoms, scope, start) && may_end(atoms, scope, end))
                sink_put(sink, (struct match){start, end - start, false});
        } else if (end >= scope->bounds.end) {
            return;
        } else if (atom_accepts(&row[matched], character_at(scope, end).code)) {
            end = step_over(atoms, scope, end);
            matched++;
            continue;
        } else if (!matched) {
            start = end = step_over(atoms, scope, end);
        }
        for (const size_t border = atoms->borders[matched]; matched > border && start < starts.end;
             matched--)
            start = step_over(atoms, scope, start);
    }
}
