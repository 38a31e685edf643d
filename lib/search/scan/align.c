/* What matches at a place: atom by atom without edits, and by a table of distances with them.
 * An edit never changes or adds a line break; a mismatch is a mismatch, whatever the character. */
#include "search/scan/align.h"

#include <stdlib.h>

#include "search/scan/edges.h"
#include "search/scan/loose.h"

#define CELLS_MAX (2 * ERRORS_MAX + 1)

/* The best way to match from some start. More errors than the budget mean that there is none. */
struct best_match {
    unsigned errors;
    position_t end;
};

static struct best_match align_in_step(const struct atoms *atoms, const struct strand *strand,
                                       const struct scope *scope, position_t position)
{
    const struct best_match none = {atoms->errors + 1, position};
    unsigned errors = 0;
    for (const struct atom *atom = strand->atoms; atom < strand->atoms + atoms->count; atom++) {
        if (position >= scope->bounds.end)
            return none;
        const struct character character = character_at(scope, position);
        if (!atom_accepts(atom, character.code) && ++errors > atoms->errors)
            return none;
        if (atom->kind != ATOM_SPACE)
            position += character.length;
        else if (character_is_space(code_before(scope, position)))
            return none;
        else
            position = skip_spaces(scope, position);
    }
    return may_end(atoms, scope, position) ? (struct best_match){errors, position} : none;
}

void column_start(const struct atoms *atoms, uint8_t *column)
{
    for (size_t cell = 0; cell < column_cells(atoms); cell++)
        column[cell] = (uint8_t)(cell < atoms->drift ? atoms->errors + 1 : cell - atoms->drift);
}

unsigned column_step(const struct atoms *atoms, const struct strand *strand, size_t read,
                     const uint8_t *column, uint32_t code, uint8_t *next)
{
    const unsigned beyond = atoms->errors + 1, error = code == '\n' && atoms->drift ? beyond : 1;
    const size_t cells = column_cells(atoms);
    unsigned least = beyond, above = beyond;
    for (size_t cell = 0; cell < cells; cell++) {
        const size_t matched = read + 1 + cell - atoms->drift; /* wraps when below 0 */
        unsigned errors = beyond;
        if (matched <= atoms->count) {
            errors = MIN(errors, above + 1);
            if (cell + 1 < cells)
                errors = MIN(errors, column[cell + 1] + error);
            if (matched) {
                const bool same = atom_accepts(&strand->atoms[matched - 1], code);
                errors = MIN(errors, column[cell] + (same ? 0 : error));
            }
        }
        next[cell] = (uint8_t)errors;
        above = errors;
        least = MIN(least, errors);
    }
    return least;
}

/* Whether the atoms from number `first` on match without an error, up to a place where a match may
 * end. `*position` moves there. */
static ALWAYS_INLINE bool rest_matches(const struct atoms *atoms, const struct strand *strand,
                                       const struct scope *scope, size_t first,
                                       position_t *position)
{
    for (size_t i = first; i < atoms->count; i++) {
        if (*position >= scope->bounds.end)
            return false;
        const struct character character = character_at(scope, *position);
        if (!atom_accepts(&strand->atoms[i], character.code))
            return false;
        *position += character.length;
    }
    return may_end(atoms, scope, *position);
}

/* A single edit needs no table: it can always be put at the first difference. */
static struct best_match align_with_one_edit(const struct atoms *atoms, const struct strand *strand,
                                             const struct scope *scope, position_t position,
                                             unsigned most)
{
    size_t same = 0;
    position_t last = position;
    struct character character = {'\n', 0};
    for (; position < scope->bounds.end; same++, last = position, position += character.length) {
        character = character_at(scope, position);
        if (same == atoms->count || !atom_accepts(&strand->atoms[same], character.code))
            break;
    }
    const bool whole = same == atoms->count;
    if (whole && may_end(atoms, scope, position))
        return (struct best_match){0, position};
    /* The longest comes first: a character added, changed, or left out. */
    const bool editable = most && position < scope->bounds.end && character.code != '\n';
    for (size_t rest = same; editable && rest <= MIN(same + 1, atoms->count); rest++) {
        position_t end = position + character.length;
        if (rest_matches(atoms, strand, scope, rest, &end))
            return (struct best_match){1, end};
    }
    position_t end = whole ? last : position;
    const bool shorter = most && rest_matches(atoms, strand, scope, same + 1, &end);
    return (struct best_match){shorter ? 1 : 2, end};
}

/* The fewest edits, if they are at most `most`, and the longest match that takes no more. */
static struct best_match align_with_edits(const struct atoms *atoms, const struct strand *strand,
                                          const struct scope *scope, position_t position,
                                          unsigned most)
{
    if (atoms->drift == 1)
        return align_with_one_edit(atoms, strand, scope, position, most);
    struct best_match best = {atoms->errors + 1, position};
    uint8_t column[CELLS_MAX];
    column_start(atoms, column);
    for (size_t read = 0; position < scope->bounds.end && !task_cancelled(scope->task);) {
        const struct character character = character_at(scope, position);
        if (column_step(atoms, strand, read++, column, character.code, column) > most)
            break;
        position += character.length;
        const unsigned errors = column_whole(atoms, read, column);
        if (errors <= most && may_end(atoms, scope, position)) {
            best = (struct best_match){errors, position};
            most = errors;
        }
    }
    return best;
}

static bool starts_within(const struct atoms *atoms, const struct strand *strand,
                          const struct scope *scope, position_t position, unsigned most)
{
    return may_start(atoms, scope, position) &&
           align_with_edits(atoms, strand, scope, position, most).errors <= most;
}

/* With edits, an inexact match is dropped if a nearby start on its line needs fewer edits, or needs
 * as many and comes first. */
static bool gives_way(const struct atoms *atoms, const struct strand *strand,
                      const struct scope *scope, position_t position, unsigned errors)
{
    position_t before = position, after = position;
    for (unsigned distance = 0; errors && distance < atoms->drift; distance++) {
        if (before > scope->bounds.start && scope->text[before - 1] != '\n') {
            before -= utf8_last(scope->text, before).length;
            if (starts_within(atoms, strand, scope, before, errors))
                return true;
        }
        if (after < scope->bounds.end && scope->text[after] != '\n') {
            after += character_at(scope, after).length;
            if (after < scope->bounds.end && starts_within(atoms, strand, scope, after, errors - 1))
                return true;
        }
    }
    return false;
}

void align_report(const struct atoms *atoms, size_t strand, const struct scope *scope,
                  position_t position, struct sink *sink)
{
    if (position < scope->bounds.end && atoms->options.loose) {
        loose_scan(atoms, scope, (struct span){position, position + 1}, sink);
        return;
    }
    if (position >= scope->bounds.end || !may_start(atoms, scope, position))
        return;
    const struct strand *own = &atoms->strands[strand];
    const struct best_match found =
        atoms->drift ? align_with_edits(atoms, own, scope, position, atoms->errors)
                     : align_in_step(atoms, own, scope, position);
    if (found.errors <= atoms->errors && !gives_way(atoms, own, scope, position, found.errors))
        sink_put(sink, (struct match){position, found.end - position, strand == 1});
}

void align_report_certain(const struct atoms *atoms, size_t strand, const struct scope *scope,
                          position_t position, struct sink *sink)
{
    const position_t end =
        sink->take
            ? align_with_edits(atoms, &atoms->strands[strand], scope, position, atoms->errors).end
            : position;
    sink_put(sink, (struct match){position, end - position, strand == 1});
}

unsigned align_errors(const struct atoms *atoms, size_t strand, struct bytes text)
{
    uint8_t column[CELLS_MAX];
    column_start(atoms, column);
    size_t read = 0;
    for (size_t at = 0; at < text.length; read++) {
        const struct character character = utf8_first(text.data + at, text.length - at);
        column_step(atoms, &atoms->strands[strand], read, column, character.code, column);
        at += character.length;
    }
    return column_whole(atoms, read, column);
}

static void mark_character(const struct scope *scope, position_t position, struct span span,
                           uint8_t *differs)
{
    const position_t end = MIN(position + character_at(scope, position).length, span.end);
    for (position = MAX(position, span.start); position < end; position++)
        differs[position - span.start] = 1;
}

void align_differences(const struct atoms *atoms, const struct scope *scope, struct match match,
                       struct span span, uint8_t *differs)
{
    const struct strand *strand = &atoms->strands[match.reverse];
    const size_t cells = column_cells(atoms), columns = atoms->count + atoms->drift + 1;
    uint8_t *table = calloc(columns, cells);
    if (!table)
        return;
    column_start(atoms, table);
    size_t read = 0;
    position_t position = match.position;
    for (; position < match.position + match.length && read + 1 < columns; read++) {
        const struct character character = character_at(scope, position);
        uint8_t *column = table + read * cells;
        column_step(atoms, strand, read, column, character.code, column + cells);
        position += character.length;
    }
    /* Back through the table from the end of the match, until no error is left to explain. */
    position_t next = position - utf8_last(scope->text, position).length;
    for (size_t cell = atoms->count + atoms->drift - read;
         cell < cells && table[read * cells + cell] &&
         table[read * cells + cell] <= atoms->errors;) {
        const uint8_t *here = table + read * cells + cell;
        const size_t matched = read + cell - atoms->drift;
        const struct character last = utf8_last(scope->text, MAX(position, 1));
        const bool same = read && matched && atom_accepts(&strand->atoms[matched - 1], last.code);
        const bool paired = read && matched && *(here - cells) + !same == *here;
        if (!paired && (!read || (cell && here[-1] + 1 == *here))) {
            mark_character(scope, next, span, differs);
            cell--;
            continue;
        }
        next = position -= last.length;
        if (!paired || !same)
            mark_character(scope, position, span, differs);
        cell += !paired;
        read--;
    }
    free(table);
}
