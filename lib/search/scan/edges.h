/* Reading a scope by characters, and where in it a match of atoms may start and end. */
#ifndef SEARCH_SCAN_EDGES_H
#define SEARCH_SCAN_EDGES_H

#include "search/query/atoms.h"

static ALWAYS_INLINE struct character character_at(const struct scope *scope, position_t position)
{
    return utf8_first(scope->text + position, scope->bounds.end - position);
}

/* The edge of the scope reads as a stray byte: neither space nor word. */
static inline uint32_t code_before(const struct scope *scope, position_t position)
{
    if (position <= scope->bounds.start)
        return UTF8_STRAY;
    const uint8_t byte = scope->text[position - 1];
    return byte < 0x80 ? byte : utf8_last(scope->text, position).code;
}

static inline bool may_start(const struct atoms *atoms, const struct scope *scope,
                             position_t position)
{
    if (utf8_continues(scope->text[position]) &&
        utf8_start(scope->text, scope->bounds.end, position) != position)
        return false;
    return !atoms->options.whole_words ||
           !match_in_word(&atoms->options, code_before(scope, position));
}

static inline bool may_end(const struct atoms *atoms, const struct scope *scope,
                           position_t position)
{
    return !atoms->options.whole_words || position == scope->bounds.end ||
           !match_in_word(&atoms->options, character_at(scope, position).code);
}

static inline position_t skip_spaces(const struct scope *scope, position_t position)
{
    while (position < scope->bounds.end) {
        const struct character character = character_at(scope, position);
        if (!character_is_space(character.code))
            break;
        position += character.length;
    }
    return position;
}

#endif
