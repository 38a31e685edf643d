/* Numbers the letters of a lesson's input, and spells them again. */
#include "lessons/input.h"

#include <stdlib.h>
#include <string.h>

#include "base/utf8.h"

_Static_assert(3 * INPUT_LETTERS_MAX + 1 <= LETTERS_MAX, "every letter needs a byte of its own");

/* Takes the first letter off `typed`, which is not empty. */
static struct bytes take_letter(struct bytes *typed)
{
    const struct bytes letter = {typed->data, glyph_first(*typed).length};
    *typed = (struct bytes){typed->data + letter.length, typed->length - letter.length};
    return letter;
}

size_t input_length(struct bytes typed)
{
    size_t length = 0;
    for (; typed.length > 0; length++)
        take_letter(&typed);
    return length;
}

/* UTF-8 sorts as its code points do. */
static int compare_letters(const void *first, const void *second)
{
    const struct bytes *a = first, *b = second, end = bytes_of("$");
    if (bytes_equal(*a, end) != bytes_equal(*b, end))
        return bytes_equal(*a, end) ? -1 : 1;
    const int order = memcmp(a->data, b->data, MIN(a->length, b->length));
    return order ? order : (int)a->length - (int)b->length;
}

/* Lists the distinct letters in order, and returns how many there are. */
static unsigned collect_alphabet(const struct bytes fields[3], bool sentinel, struct bytes *letters)
{
    unsigned count = 0, distinct = 0;
    if (sentinel)
        letters[count++] = bytes_of("$");
    for (int field = 0; field < 3; field++)
        for (struct bytes rest = fields[field]; rest.length > 0;)
            letters[count++] = take_letter(&rest);
    qsort(letters, count, sizeof *letters, compare_letters);
    for (unsigned i = 0; i < count; i++)
        if (distinct == 0 || !bytes_equal(letters[i], letters[distinct - 1]))
            letters[distinct++] = letters[i];
    return distinct;
}

void input_read(struct lesson_input *input, struct bytes text, struct bytes pattern,
                struct bytes earlier, bool sentinel)
{
    const struct bytes fields[3] = {text, pattern, earlier};
    struct bytes alphabet[LETTERS_MAX];
    input->alphabet = collect_alphabet(fields, sentinel, alphabet);
    input->letter_width = 1;
    for (unsigned letter = 0; letter < input->alphabet; letter++) {
        const struct bytes typed = alphabet[letter];
        struct glyph *glyph = &input->glyphs[letter];
        *glyph = bytes_equal(typed, bytes_of(" ")) ? (struct glyph){"␣", 1, 1, false}
                                                   : glyph_first(typed);
        input->codes[letter] = utf8_first(typed.data, typed.length).code;
        input->letter_width = MAX(input->letter_width, glyph->width);
    }
    size_t lengths[3] = {0};
    for (int field = 0; field < 3; field++) {
        for (struct bytes rest = fields[field]; rest.length > 0;) {
            const struct bytes typed = take_letter(&rest);
            uint8_t letter = 0;
            while (letter + 1U < input->alphabet && !bytes_equal(alphabet[letter], typed))
                letter++;
            input->letters[field][lengths[field]++] = letter;
        }
    }
    if (sentinel && (lengths[0] == 0 || input->letters[0][lengths[0] - 1] != 0))
        input->letters[0][lengths[0]++] = 0;
    input->text = (struct bytes){input->letters[0], lengths[0]};
    input->pattern = (struct bytes){input->letters[1], lengths[1]};
    input->earlier = (struct bytes){earlier.data ? input->letters[2] : NULL, lengths[2]};
}

int input_letter(const struct lesson_input *input, uint32_t code)
{
    for (unsigned letter = 0; letter < input->alphabet; letter++)
        if (input->codes[letter] == code)
            return (int)letter;
    return NO_LETTER;
}

size_t input_words(const struct lesson_input *input, struct bytes field, struct bytes *words,
                   size_t most)
{
    const int comma = input_letter(input, ','), space = input_letter(input, ' ');
    size_t count = 0;
    for (size_t start = 0, end = 0; end <= field.length; end++) {
        if (end < field.length && field.data[end] != comma && field.data[end] != space)
            continue;
        if (end > start && count++ < most)
            words[count - 1] = (struct bytes){field.data + start, end - start};
        start = end + 1;
    }
    return count;
}

struct spelling spell(const struct lesson_input *input, struct bytes word)
{
    struct spelling spelling = {"ε"};
    size_t used = 0;
    for (size_t i = 0; i < word.length; i++) {
        const bool full = used + GLYPH_BYTES + sizeof "…" > sizeof spelling.text;
        const char *shown = full ? "…" : input->glyphs[word.data[i]].text;
        memcpy(spelling.text + used, shown, strlen(shown) + 1);
        used += strlen(shown);
        if (full)
            break;
    }
    return spelling;
}

struct spelling spell_part(const struct lesson_input *input, struct bytes word, size_t start,
                           size_t end)
{
    return spell(input, (struct bytes){word.data + start, end - start});
}

struct spelling spell_letter(const struct lesson_input *input, unsigned letter)
{
    return spell(input, (struct bytes){&(uint8_t){(uint8_t)letter}, 1});
}
