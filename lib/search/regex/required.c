/* Reads the top level of a regular expression for runs of plain characters. Groups and classes
 * are stepped over. A wrong answer would lose matches, so anything unusual ends the attempt. */
#include "search/regex/required.h"

#include <string.h>

#include "base/utf8.h"

struct regex_reader {
    struct bytes text;
    size_t at;
    bool lost;
};

static bool is_one_of(int byte, const char *set)
{
    return byte > 0 && strchr(set, byte);
}

/* -1 past the end. */
static int peek(const struct regex_reader *reader, size_t ahead)
{
    return reader->at + ahead < reader->text.length ? reader->text.data[reader->at + ahead] : -1;
}

static bool accept(struct regex_reader *reader, const char *word)
{
    for (size_t i = 0; word[i]; i++)
        if (peek(reader, i) != word[i])
            return false;
    reader->at += strlen(word);
    return true;
}

static void skip_all(struct regex_reader *reader, const char *set)
{
    while (is_one_of(peek(reader, 0), set))
        reader->at++;
}

/* After a backslash: whether it quotes a character, which is then next. */
static bool read_escape(struct regex_reader *reader)
{
    const int byte = peek(reader, 0);
    if (is_one_of(byte, " !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~"))
        return true;
    reader->lost |= !is_one_of(byte, "AbBdDhHnrsStvVwWzZ");
    reader->at++;
    return false;
}

static void skip_class(struct regex_reader *reader)
{
    accept(reader, "^");
    accept(reader, "]");
    while (!reader->lost && !accept(reader, "]")) {
        if (accept(reader, "[:")) {
            skip_all(reader, "abcdefghijklmnopqrstuvwxyz^");
            reader->lost |= !accept(reader, ":]");
        } else if (!accept(reader, "\\") || read_escape(reader)) {
            reader->lost |= peek(reader, 0) < 0;
            reader->at++;
        }
    }
}

/* After an opening bracket. Options, comments and verbs can change what the rest means. */
static void open_group(struct regex_reader *reader)
{
    static const char *const KNOWN[] = {"?:", "?=", "?!", "?<=", "?<!", "?>"};
    for (size_t i = 0; i < COUNT_OF(KNOWN); i++)
        if (accept(reader, KNOWN[i]))
            return;
    reader->lost |= is_one_of(peek(reader, 0), "?*");
}

/* Reads one item, and returns its bytes if it is a plain character. */
static struct bytes read_item(struct regex_reader *reader, size_t *depth)
{
    const struct bytes none = {reader->text.data, 0};
    if (accept(reader, "\\")) {
        if (!read_escape(reader))
            return none;
    } else if (is_one_of(peek(reader, 0), "[(){|.^$?*+")) {
        const int byte = reader->text.data[reader->at++];
        if (byte == '[')
            skip_class(reader);
        if (byte == '(')
            open_group(reader);
        if (byte == '{') {
            skip_all(reader, "0123456789, \t");
            accept(reader, "}");
        }
        *depth += byte == '(';
        *depth -= byte == ')';
        reader->lost |= byte == '|' && !*depth;
        return none;
    }
    const uint8_t *start = reader->text.data + reader->at;
    const size_t length = utf8_first(start, reader->text.length - reader->at).length;
    reader->at += length;
    return (struct bytes){start, length};
}

void regex_required(struct bytes expression, bool ignore_case, struct buffer *required)
{
    struct regex_reader reader = {.text = expression};
    struct buffer run = {0};
    buffer_clear(required);
    for (size_t depth = 0; !reader.lost && reader.at < expression.length;) {
        const struct bytes item = read_item(&reader, &depth);
        /* Beyond ASCII, PCRE2's tables of case may be older or newer than ours. */
        const bool needed = item.length && !depth && !is_one_of(peek(&reader, 0), "?*{") &&
                            item.data[0] != '\n' && !(ignore_case && item.data[0] >= 0x80);
        if (!needed) {
            run.length = 0;
        } else if (buffer_append(&run, item.data, item.length) && run.length > required->length) {
            buffer_clear(required);
            buffer_append(required, run.data, run.length);
        }
    }
    if (reader.lost || run.failed)
        buffer_clear(required);
    buffer_free(&run);
}

bool regex_repeats_first(struct bytes expression)
{
    struct regex_reader reader = {.text = expression};
    bool repeated = false;
    size_t around = 0; /* the groups around the first repeat that are still open */
    for (size_t depth = 0; !reader.lost && reader.at < expression.length;) {
        const int byte = peek(&reader, 0);
        if (byte == '|' && (!repeated || depth <= around))
            return false;
        read_item(&reader, &depth);
        around = repeated ? MIN(around, depth) : depth;
        repeated |= byte != '{' && is_one_of(peek(&reader, 0), "*+");
    }
    return repeated && !reader.lost;
}
