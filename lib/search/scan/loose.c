/* Morris and Pratt's search over folded characters. An occurrence is a match only if it starts and
 * ends with a unit of the real text. */
#include "search/scan/loose.h"

#include "search/scan/edges.h"

/* Stands at one character of a folded unit. At the end of the scope the unit is empty. */
struct folded_cursor {
    position_t position; /* of the unit */
    struct fold_unit unit;
    size_t within;
};

static bool is_left_out(uint32_t code)
{
    uint32_t folded[FOLDED_MAX];
    return code >= 0x80 && !fold_character(FOLD_LOOSE, code, folded);
}

/* Moves to the first unit from `position` on that is not left out. */
static ALWAYS_INLINE void move_to(struct folded_cursor *cursor, const struct scope *scope,
                                  position_t position)
{
    cursor->unit.count = cursor->within = 0;
    for (; position < scope->bounds.end; position += cursor->unit.length) {
        cursor->unit = fold_first(FOLD_LOOSE, scope->text + position, scope->bounds.end - position);
        if (cursor->unit.count)
            break;
    }
    cursor->position = position;
}

static ALWAYS_INLINE void advance(struct folded_cursor *cursor, const struct scope *scope)
{
    if (++cursor->within == cursor->unit.count)
        move_to(cursor, scope, cursor->position + cursor->unit.length);
}

/* Where the last character before `position` that is not left out starts; false for none. */
static bool find_previous(const struct scope *scope, position_t *position)
{
    while (*position > scope->bounds.start) {
        const struct character character = utf8_last(scope->text, *position);
        *position -= character.length;
        if (!is_left_out(character.code))
            return true;
    }
    return false;
}

static bool starts_unit(const struct scope *scope, position_t position)
{
    const uint32_t code = character_at(scope, position).code;
    position_t previous = position;
    if (code > ' ' && code < 0x80)
        return true;
    if (is_left_out(code))
        return false;
    if (!find_previous(scope, &previous))
        return true;
    if (character_is_space(character_at(scope, previous).code))
        return !character_is_space(code);
    const size_t length =
        fold_first(FOLD_LOOSE, scope->text + previous, scope->bounds.end - previous).length;
    return previous + length <= position;
}

static bool is_whole(const struct atoms *atoms, const struct scope *scope,
                     const struct folded_cursor *start, const struct folded_cursor *end)
{
    if (start->within || end->within)
        return false;
    if (!atoms->options.whole_words)
        return true;
    position_t before = start->position;
    return !(end->unit.count && match_in_word(&atoms->options, end->unit.codes[0])) &&
           !(find_previous(scope, &before) &&
             match_in_word(&atoms->options, character_at(scope, before).code));
}

void loose_scan(const struct atoms *atoms, const struct scope *scope, struct span starts,
                struct sink *sink)
{
    position_t first = utf8_start(scope->text, scope->bounds.end, starts.start);
    while (first < starts.end && (first < starts.start || !starts_unit(scope, first)))
        first += character_at(scope, first).length;
    if (first >= starts.end)
        return;
    const struct atom *row = atoms->strands[0].atoms;
    /* The characters from `start` up to `end` match the first `matched` atoms. */
    struct folded_cursor start, end;
    move_to(&end, scope, first);
    start = end;
    position_t last_end = first; /* of the unit that was read last */
    for (size_t matched = 0; start.position < starts.end;) {
        if (matched == atoms->count) {
            if (is_whole(atoms, scope, &start, &end))
                sink_put(sink, (struct match){start.position, last_end - start.position, false});
        } else if (!end.unit.count) {
            return;
        } else if (row[matched].codes[0] == end.unit.codes[end.within]) {
            last_end = end.position + end.unit.length;
            advance(&end, scope);
            matched++;
            continue;
        } else if (!matched) {
            advance(&end, scope);
        }
        const size_t border = atoms->borders[matched];
        if (!border)
            start = end;
        for (; border && matched > border; matched--)
            advance(&start, scope);
        matched = border;
    }
}

position_t loose_settled(const struct atoms *atoms, const uint8_t *text, position_t position)
{
    /* A unit has at most two characters that count. One more unit ends a word or a run, and the
     * last character may be cut into as many strays as it has bytes. */
    size_t characters = 2 * atoms->count + UTF8_MAX + 1;
    for (bool in_space = false; position && characters;) {
        const struct character character = utf8_last(text, position);
        position -= character.length;
        if (is_left_out(character.code))
            continue;
        const bool space = character_is_space(character.code);
        characters -= !(space && in_space);
        in_space = space;
    }
    return position;
}
