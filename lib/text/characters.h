/* What the match modes need to know of a character. A stray byte is none of these things. */
#ifndef TEXT_CHARACTERS_H
#define TEXT_CHARACTERS_H

#include "base/utf8.h"

#define CASES_MAX 4

/* Unicode's simple case folding. */
uint32_t character_fold(uint32_t code);

/* Every character that folds as `code` does, itself included. Returns how many. */
size_t character_cases(uint32_t code, uint32_t cases[CASES_MAX]);

/* A letter, a mark that combines with one, or a decimal digit. */
bool character_in_word(uint32_t code);

/* Unicode's White_Space characters beyond ASCII, rising. */
#define WIDE_SPACE_COUNT 19
extern const uint16_t WIDE_SPACES[WIDE_SPACE_COUNT];

static inline bool character_is_space(uint32_t code)
{
    for (size_t i = 0; i < WIDE_SPACE_COUNT && code >= WIDE_SPACES[i]; i++)
        if (code == WIDE_SPACES[i])
            return true;
    return code == ' ' || (code >= '\t' && code <= '\r');
}

#endif
