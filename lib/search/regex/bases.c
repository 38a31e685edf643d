/* Copies an expression item by item, knowing just enough of PCRE2's syntax to tell a letter that is
 * matched from one that is part of a name or an escape. */
#include "search/regex/bases.h"

#include <string.h>

struct copier {
    struct bytes rest;
    enum spelling_of_t spelling;
    struct buffer *copy;
};

/* 0 past the end. */
static uint8_t peek(const struct copier *copier, size_t ahead)
{
    return ahead < copier->rest.length ? copier->rest.data[ahead] : 0;
}

static bool is_one_of(uint8_t byte, const char *set)
{
    return byte && strchr(set, byte);
}

static bool comes_next(const struct copier *copier, const char *word)
{
    return strlen(word) <= copier->rest.length && !memcmp(copier->rest.data, word, strlen(word));
}

static void skip(struct copier *copier, size_t length)
{
    copier->rest = (struct bytes){copier->rest.data + length, copier->rest.length - length};
}

static void copy(struct copier *copier, size_t length)
{
    length = MIN(length, copier->rest.length);
    buffer_append(copier->copy, copier->rest.data, length);
    skip(copier, length);
}

/* Copies `length` bytes, and then through the first of `ends`. */
static void copy_through(struct copier *copier, size_t length, const char *ends)
{
    while (length < copier->rest.length && !is_one_of(peek(copier, length), ends))
        length++;
    copy(copier, length + 1);
}

/* Copies one byte that stands for itself. `both` is how to write either letter at this place. */
static void copy_literal(struct copier *copier, const char *both)
{
    if (!is_one_of(peek(copier, 0), "TUtu")) {
        copy(copier, 1);
        return;
    }
    const char *letters = copier->spelling == SPELLED_T   ? "T"
                          : copier->spelling == SPELLED_U ? "U"
                                                          : both;
    buffer_append(copier->copy, letters, strlen(letters));
    skip(copier, 1);
}

static void copy_escape(struct copier *copier, bool in_class)
{
    const uint8_t letter = peek(copier, 1), next = peek(copier, 2);
    if (letter == 'Q') {
        for (copy(copier, 2); copier->rest.length && !comes_next(copier, "\\E");)
            copy_literal(copier, in_class ? "TU" : "\\E[TU]\\Q");
    } else if (is_one_of(letter, "pPxoNkg") && next == '{') {
        copy_through(copier, 3, "}");
    } else if (is_one_of(letter, "kg") && is_one_of(next, "<'")) {
        copy_through(copier, 3, ">'");
    } else {
        copy(copier, is_one_of(letter, "cpP") ? 3 : 2);
    }
}

/* The length of a class such as [:alpha:] that comes next inside brackets, or 0. */
static size_t named_class(const struct copier *copier)
{
    size_t end = 2;
    while (peek(copier, end) == '^' || (peek(copier, end) >= 'a' && peek(copier, end) <= 'z'))
        end++;
    return comes_next(copier, "[:") && peek(copier, end) == ':' && peek(copier, end + 1) == ']'
               ? end + 2
               : 0;
}

/* A letter or a range that holds one of the two gets both put before it, which leaves every hyphen
 * with the meaning that it had. */
static void copy_class(struct copier *copier)
{
    copy(copier, peek(copier, 1) == '^' ? 2 : 1);
    for (bool first = true; copier->rest.length && (first || peek(copier, 0) != ']');
         first = false) {
        const uint8_t low = peek(copier, 0);
        const bool range = peek(copier, 1) == '-' && !is_one_of(peek(copier, 2), "]\\");
        const uint8_t high = range ? peek(copier, 2) : low;
        if (low == '\\') {
            copy_escape(copier, true);
        } else if (named_class(copier)) {
            copy(copier, named_class(copier));
        } else {
            if (low != ']' && ((is_one_of(low, "Uu") && copier->spelling & SPELLED_T) ||
                               (is_one_of(high, "Tt") && copier->spelling & SPELLED_U)))
                buffer_append(copier->copy, "TU", 2);
            copy(copier, range ? 3 : 1);
        }
    }
    copy(copier, 1);
}

static void copy_group_start(struct copier *copier)
{
    const uint8_t third = peek(copier, 2), fourth = peek(copier, 3);
    if (comes_next(copier, "(*")) /* a verb in capitals, or a group named in lower case */
        copy_through(copier, 2, third >= 'a' && third <= 'z' ? ":" : ")");
    else if (!comes_next(copier, "(?"))
        copy(copier, 1);
    else if (is_one_of(third, "=!|*") || (third == '<' && is_one_of(fourth, "=!*")) ||
             (third == '(' && is_one_of(fourth, "?*")))
        copy(copier, 2);
    else if (third == '\'')
        copy_through(copier, 3, "'");
    else
        copy_through(copier, 2, is_one_of(third, "#(C") ? ")" : ":>)");
}

sufex_status regex_respell(struct bytes expression, enum spelling_of_t spelling,
                           struct buffer *respelled)
{
    struct copier copier = {expression, spelling, respelled};
    while (copier.rest.length) {
        if (comes_next(&copier, "\\"))
            copy_escape(&copier, false);
        else if (comes_next(&copier, "["))
            copy_class(&copier);
        else if (comes_next(&copier, "("))
            copy_group_start(&copier);
        else
            copy_literal(&copier, "[TU]");
    }
    return respelled->failed ? SUFEX_NO_MEMORY : SUFEX_OK;
}
