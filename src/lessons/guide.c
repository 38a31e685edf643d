/* Reads a guide's pseudocode and lists of names. */
#include "lessons/guide.h"

#include <string.h>

#include "base/buffer.h"

bool guide_part(const struct guide *guide, size_t number, struct guide_part *part)
{
    const struct guide_part parts[] = {
        {"Problem", guide->problem}, {"Idea", guide->idea},     {"Invariant", guide->invariant},
        {"Cost", guide->bound},      {"Source", guide->source},
    };
    if (number >= COUNT_OF(parts))
        return false;
    *part = parts[number];
    return true;
}

bool code_next_line(const char **code, struct code_line *line)
{
    if (!**code)
        return false;
    const uint8_t *start = (const uint8_t *)*code;
    const size_t length = strcspn(*code, "\n"), tags = strcspn(*code, "@\n");
    *line = (struct code_line){{start, tags}, {start + tags, length - tags}};
    while (line->text.length > 0 && start[line->text.length - 1] == ' ')
        line->text.length--;
    *code += length + (start[length] == '\n');
    return true;
}

bool next_word(struct bytes *words, struct bytes *word)
{
    size_t start = 0;
    while (start < words->length && words->data[start] == ' ')
        start++;
    size_t end = start;
    while (end < words->length && words->data[end] != ' ')
        end++;
    *word = (struct bytes){words->data + start, end - start};
    *words = (struct bytes){words->data + end, words->length - end};
    return end > start;
}

bool code_line_has(struct code_line line, const char *tag)
{
    for (struct bytes word; tag && next_word(&line.tags, &word);)
        if (bytes_equal((struct bytes){word.data + 1, word.length - 1}, bytes_of(tag)))
            return true;
    return false;
}

struct bytes code_lit_line(const char *code, const char *tag)
{
    for (struct code_line line; code_next_line(&code, &line);) {
        const size_t indent = strspn((const char *)line.text.data, " ");
        if (code_line_has(line, tag) && indent < line.text.length)
            return (struct bytes){line.text.data + indent, line.text.length - indent};
    }
    return bytes_of("");
}
