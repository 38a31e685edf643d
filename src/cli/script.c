/* Reads one operation of an edit script, and carries it out. */
#include "cli/script.h"

#include <inttypes.h>
#include <string.h>

#define QUOTED_MAX 40

static const struct form {
    const char *name, *operands;
    unsigned numbers;
    bool text;
} FORMS[VERBS] = {
    [VERB_SET] = {"set", "TEXT", 0, true},
    [VERB_INSERT] = {"insert", "POS TEXT", 1, true},
    [VERB_DELETE] = {"delete", "POS LEN", 2, false},
    [VERB_MOVE] = {"move", "POS LEN TO", 3, false},
    [VERB_COPY] = {"copy", "POS LEN TO", 3, false},
    [VERB_REVERSE] = {"reverse", "POS LEN", 2, false},
    [VERB_REPEAT] = {"repeat", "K", 1, false},
    [VERB_UNDO] = {"undo", "nothing", 0, false},
    [VERB_APPEND] = {"text-append", "TEXT", 0, true},
    [VERB_PREPEND] = {"text-prepend", "TEXT", 0, true},
    [VERB_DROP_FRONT] = {"text-drop-front", "N", 1, false},
    [VERB_DROP_BACK] = {"text-drop-back", "N", 1, false},
};

/* The arguments of a "%.*s" that shows the start of a word. */
#define QUOTED(word) (int)MIN((word).length, QUOTED_MAX), (const char *)(word).data

/* Takes off the line all up to a space, and that space. */
static struct bytes take_word(struct bytes *line)
{
    const uint8_t *space = memchr(line->data, ' ', line->length);
    const struct bytes word = {line->data, space ? (size_t)(space - line->data) : line->length};
    const size_t taken = word.length + (space != NULL);
    *line = (struct bytes){line->data + taken, line->length - taken};
    return word;
}

static sufex_status parse_number(struct bytes word, uint64_t *number, struct failure *failure)
{
    *number = 0;
    for (size_t place = 0; place < word.length; place++) {
        const unsigned digit = word.data[place] - (unsigned)'0';
        if (digit > 9)
            return FAIL(failure, SUFEX_INVALID, "'%.*s' is not a number from 0 up", QUOTED(word));
        if (*number > (UINT64_MAX - digit) / 10)
            return FAIL(failure, SUFEX_TOO_LARGE, "%.*s does not fit in 64 bits", QUOTED(word));
        *number = *number * 10 + digit;
    }
    return SUFEX_OK;
}

/* Above 15 for what is no hexadecimal digit. */
static unsigned hex_value(uint8_t byte)
{
    const unsigned digit = byte - (unsigned)'0', letter = (byte | 0x20U) - 'a';
    return digit <= 9 ? digit : letter <= 5 ? letter + 10 : 16;
}

/* Reads the escape that `rest` starts with. Returns its length, or 0 if it is none. */
static size_t parse_escape(struct bytes rest, uint8_t *byte)
{
    const uint8_t kind = rest.length > 1 ? rest.data[1] : 0;
    *byte = kind == 'n' ? '\n' : kind == 't' ? '\t' : '\\';
    if (kind == 'n' || kind == 't' || kind == '\\')
        return 2;
    if (kind != 'x' || rest.length < 4 || (hex_value(rest.data[2]) | hex_value(rest.data[3])) > 15)
        return 0;
    *byte = (uint8_t)(hex_value(rest.data[2]) << 4 | hex_value(rest.data[3]));
    return 4;
}

static sufex_status parse_text(struct bytes rest, struct buffer *text, struct failure *failure)
{
    while (rest.length > 0) {
        const uint8_t *escape = memchr(rest.data, '\\', rest.length);
        size_t taken = escape ? (size_t)(escape - rest.data) : rest.length;
        uint8_t byte;
        if (taken > 0)
            buffer_append(text, rest.data, taken);
        else if ((taken = parse_escape(rest, &byte)) > 0)
            buffer_append(text, &byte, 1);
        else
            return FAIL(failure, SUFEX_INVALID, "bad escape '%.*s': use \\n, \\t, \\\\ or \\xHH",
                        (int)MIN(rest.length, rest.length > 1 && escape[1] == 'x' ? 4 : 2),
                        (const char *)escape);
        rest = (struct bytes){rest.data + taken, rest.length - taken};
    }
    return text->failed ? SUFEX_NO_MEMORY : SUFEX_OK;
}

sufex_status script_parse(struct bytes line, struct operation *operation, struct failure *failure)
{
    if (line.length == 0)
        return FAIL(failure, SUFEX_INVALID, "the line is empty");
    const struct bytes name = take_word(&line);
    const struct form *form = FORMS;
    while (form < FORMS + VERBS && !bytes_equal(name, bytes_of(form->name)))
        form++;
    if (form == FORMS + VERBS)
        return FAIL(failure, SUFEX_INVALID, "unknown operation '%.*s'", QUOTED(name));
    operation->verb = (enum verb)(form - FORMS);
    buffer_clear(&operation->text);

    unsigned taken = 0;
    for (; taken < form->numbers && line.length > 0 && line.data[0] != ' '; taken++) {
        const sufex_status status =
            parse_number(take_word(&line), &operation->numbers[taken], failure);
        if (status != SUFEX_OK)
            return status;
    }
    if (taken < form->numbers || (!form->text && line.length > 0))
        return FAIL(failure, SUFEX_INVALID, "%s takes %s", form->name, form->operands);
    return parse_text(line, &operation->text, failure);
}

static sufex_status carry_out(struct online_pattern *online, const struct operation *operation)
{
    struct pattern *pattern = online_pattern_engine(online);
    const uint64_t *numbers = operation->numbers;
    const struct bytes text = buffer_bytes(&operation->text);
    switch (operation->verb) {
    case VERB_SET:
        return pattern_replace(pattern, 0, pattern_length(pattern), text);
    case VERB_INSERT:
        return pattern_replace(pattern, numbers[0], 0, text);
    case VERB_DELETE:
        return pattern_replace(pattern, numbers[0], numbers[1], (struct bytes){0});
    case VERB_MOVE:
        return pattern_move(pattern, numbers[0], numbers[1], numbers[2]);
    case VERB_COPY:
        return pattern_copy(pattern, numbers[0], numbers[1], numbers[2]);
    case VERB_REVERSE:
        return pattern_reverse(pattern, numbers[0], numbers[1]);
    case VERB_REPEAT:
        return pattern_repeat(pattern, numbers[0]);
    case VERB_UNDO:
        return pattern_undo(pattern);
    case VERB_APPEND:
    case VERB_PREPEND:
        return online_pattern_add(online, operation->verb == VERB_APPEND ? TEXT_BACK : TEXT_FRONT,
                                  text);
    default:
        return online_pattern_drop(
            online, operation->verb == VERB_DROP_BACK ? TEXT_BACK : TEXT_FRONT, numbers[0]);
    }
}

sufex_status script_apply(struct online_pattern *online, const struct operation *operation,
                          struct failure *failure)
{
    const sufex_status status = carry_out(online, operation);
    const bool on_text = operation->verb >= VERB_APPEND;
    const char *subject = on_text ? "text" : "pattern";
    if (status == SUFEX_TOO_LARGE)
        return FAIL(failure, status, "the %s would pass its limit of %" PRIu64 " bytes", subject,
                    on_text ? ONLINE_LENGTH_MAX : PATTERN_LENGTH_MAX);
    if (status == SUFEX_NO_MEMORY && on_text)
        return FAIL(failure, status, "out of memory: a text that changes takes %d bytes a byte",
                    ONLINE_BYTES_A_BYTE);
    if (status != SUFEX_INVALID)
        return status;
    if (operation->verb == VERB_UNDO)
        return FAIL(failure, status, "nothing to undo (the history holds %d edits at most)",
                    PATTERN_UNDO_DEPTH);
    return FAIL(failure, status, "%s reaches past the end of the %s, whose length is %" PRIu64,
                FORMS[operation->verb].name, subject,
                on_text ? online_pattern_text_length(online)
                        : pattern_length(online_pattern_engine(online)));
}
