/* Readline's line as bytes, and the edits that are made to it.
 *
 * The line is a C string of valid UTF-8, so NUL and stray bytes stand in it as the private
 * characters U+10FE00 to U+10FEFF; those characters themselves stand as their bytes.
 *
 * Readline reports no edits, and moves or measures its whole line a byte at a time. So a function
 * that works near the point is given only that part of the line, and its edit is found by comparing
 * that part before and after. Any other gets the whole line. */
#include "tui/prompt/line.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/utf8.h"

#define STAND_IN UINT32_C(0x10FE00)
#define STAND_IN_LEAD 0xF4

/* A function that works on characters is given this much on each side of the point, and one that
 * works on words this many more words. */
#define NEAR_BYTES 256
#define NEAR_WORDS 3

enum reach {
    REACH_NOTHING,
    REACH_CHARACTERS,
    REACH_WORDS,
    REACH_LINE,
};

static const struct known_function {
    rl_command_func_t *function;
    enum reach reach;
    enum edit_origin origin;
} KNOWN_FUNCTIONS[] = {
    {rl_insert, REACH_CHARACTERS, EDIT_TYPED},
    {rl_rubout, REACH_CHARACTERS, EDIT_TYPED},
    {rl_delete, REACH_CHARACTERS, EDIT_TYPED},
    {rl_forward_char, REACH_CHARACTERS, EDIT_TYPED},
    {rl_backward_char, REACH_CHARACTERS, EDIT_TYPED},
    {rl_transpose_chars, REACH_CHARACTERS, EDIT_RECALLED},
    {rl_forward_word, REACH_WORDS, EDIT_TYPED},
    {rl_backward_word, REACH_WORDS, EDIT_TYPED},
    {rl_kill_word, REACH_WORDS, EDIT_TYPED},
    {rl_backward_kill_word, REACH_WORDS, EDIT_TYPED},
    {rl_unix_word_rubout, REACH_WORDS, EDIT_TYPED},
    {rl_upcase_word, REACH_WORDS, EDIT_TYPED},
    {rl_downcase_word, REACH_WORDS, EDIT_TYPED},
    {rl_capitalize_word, REACH_WORDS, EDIT_TYPED},
    {rl_transpose_words, REACH_WORDS, EDIT_RECALLED},
    {rl_kill_line, REACH_LINE, EDIT_RECALLED},
    {rl_unix_line_discard, REACH_LINE, EDIT_RECALLED},
    {rl_yank, REACH_LINE, EDIT_RECALLED},
    {rl_yank_pop, REACH_LINE, EDIT_RECALLED},
    {rl_undo_command, REACH_LINE, EDIT_RECALLED},
    {rl_beg_of_line, REACH_NOTHING, EDIT_TYPED},
    {rl_end_of_line, REACH_NOTHING, EDIT_TYPED},
};

/* What has happened to the line since prompt_take_edit(). */
struct changes {
    bool any, has_stand_ins;
    size_t front, back; /* how much of the line is as it was, at each end */
    enum edit_origin origin;
    size_t reported; /* the length of the text then */
};

static struct {
    struct changes now, aside;
    struct buffer decoded, encoded;

    enum reach reach; /* REACH_NOTHING while the line is not watched */
    rl_command_func_t *function;
    bool by_bytes;
    enum edit_origin origin;
    struct span part;     /* what readline has been given */
    struct buffer before; /* a copy of that */
    bool narrowed;
    struct readline_state whole; /* from before it was narrowed */
} line;

static bool is_stand_in(uint32_t code)
{
    return code - STAND_IN <= UINT8_MAX;
}

void line_encode(struct buffer *encoded, struct bytes text)
{
    buffer_clear(encoded);
    size_t copied = 0;
    for (size_t at = 0; at < text.length;) {
        const struct character character = utf8_first(text.data + at, text.length - at);
        if (character.code && character.code < UTF8_STRAY && !is_stand_in(character.code)) {
            at += character.length;
            continue;
        }
        uint8_t bytes[UTF8_MAX];
        buffer_append(encoded, text.data + copied, at - copied);
        buffer_append(encoded, bytes, utf8_encode(STAND_IN + text.data[at], bytes));
        copied = ++at;
    }
    buffer_append(encoded, text.data + copied, text.length - copied);
}

const char *line_require(const struct buffer *copy)
{
    if (copy->failed)
        exit(2);
    return buffer_string(copy);
}

/* Where the next stand-in is at or after `from`, or rl_end. */
static size_t next_stand_in(size_t from)
{
    const uint8_t *held = (const uint8_t *)rl_line_buffer;
    const size_t end = (size_t)rl_end;
    if (!line.now.has_stand_ins)
        return end;
    for (const uint8_t *lead; (lead = memchr(held + from, STAND_IN_LEAD, end - from)); from++) {
        from = (size_t)(lead - held);
        if (is_stand_in(utf8_first(lead, end - from).code))
            return from;
    }
    return end;
}

static size_t text_offset(int place)
{
    const size_t end = (size_t)MAX(MIN(place, rl_end), 0);
    size_t offset = end;
    for (size_t at = next_stand_in(0); at < end; at = next_stand_in(at + UTF8_MAX))
        offset -= MIN(UTF8_MAX, end - at) - 1;
    return offset;
}

static int line_offset(size_t place)
{
    for (size_t at = next_stand_in(0); at < MIN(place, (size_t)rl_end);
         at = next_stand_in(at + UTF8_MAX))
        place += UTF8_MAX - 1;
    return (int)MIN(place, (size_t)rl_end);
}

struct prompt_line prompt_line(void)
{
    const uint8_t *held = (const uint8_t *)rl_line_buffer;
    struct bytes text = {held, (size_t)rl_end};
    const char *lead = rl_display_prompt ? rl_display_prompt : "";
    if (next_stand_in(0) == text.length)
        return (struct prompt_line){text, MIN((size_t)MAX(rl_point, 0), text.length),
                                    MIN((size_t)MAX(rl_mark, 0), text.length), lead};
    buffer_clear(&line.decoded);
    for (size_t copied = 0; copied < text.length;) {
        const size_t at = next_stand_in(copied);
        buffer_append(&line.decoded, held + copied, at - copied);
        if (at < text.length)
            buffer_append(&line.decoded, &(uint8_t){(uint8_t)utf8_first(held + at, UTF8_MAX).code},
                          1);
        copied = at + UTF8_MAX;
    }
    line_require(&line.decoded);
    text = buffer_bytes(&line.decoded);
    return (struct prompt_line){text, MIN(text_offset(rl_point), text.length),
                                MIN(text_offset(rl_mark), text.length), lead};
}

void prompt_place(size_t point, size_t mark)
{
    rl_point = line_offset(point);
    rl_mark = line_offset(mark);
}

static struct bytes held_line(void)
{
    return (struct bytes){(const uint8_t *)rl_line_buffer, (size_t)rl_end};
}

/* `span` of the line is new; it may be empty, where text was removed. */
static void note_change(struct span span, enum edit_origin origin)
{
    const struct bytes held = held_line();
    while (span.start > 0 && utf8_continues(held.data[span.start]))
        span.start--;
    /* Readline can cut a stand-in, whose first bytes then stand for themselves. */
    while (span.start > 0 && utf8_last(held.data, span.start).code >= UTF8_STRAY)
        span.start--;
    while (span.end < held.length && utf8_continues(held.data[span.end]))
        span.end++;
    struct changes *now = &line.now;
    now->front = MIN(now->any ? now->front : SIZE_MAX, span.start);
    now->back = MIN(now->any ? now->back : SIZE_MAX, held.length - span.end);
    now->origin = origin;
    now->any = true;
    now->has_stand_ins |= memchr(held.data + span.start, STAND_IN_LEAD, span_length(span)) != NULL;
    now->has_stand_ins = next_stand_in(0) < held.length;
}

struct edit prompt_take_edit(void)
{
    if (!line.now.any)
        return (struct edit){.inserted = bytes_of("")};
    const struct bytes text = prompt_line().text;
    const size_t start = text_offset((int)line.now.front);
    const size_t end = text_offset(rl_end - (int)line.now.back);
    const size_t removed = line.now.reported - start - (text.length - end);
    line.now.any = false;
    line.now.reported = text.length;
    return (struct edit){
        start, removed, {text.data + start, end - start}, .origin = line.now.origin};
}

bool prompt_replace(struct span span, struct bytes text)
{
    if (prompt_line().text.length - span_length(span) + text.length > PROMPT_BYTES_MAX)
        return false;
    line_encode(&line.encoded, text);
    if (line.encoded.failed)
        return false;
    const int start = line_offset(span.start), end = line_offset(span.end);
    rl_begin_undo_group();
    if (start < end)
        rl_delete_text(start, end);
    rl_point = start;
    rl_insert_text(buffer_string(&line.encoded));
    rl_end_undo_group();
    note_change((struct span){(size_t)start, (size_t)rl_point}, EDIT_TYPED);
    return true;
}

void line_set_aside(void)
{
    line.aside = line.now;
    line.now = (struct changes){0};
    note_change((struct span){0, (size_t)rl_end}, EDIT_TYPED);
}

void line_bring_back(void)
{
    line.now = line.aside;
}

static struct known_function known_as(rl_command_func_t *function)
{
    for (size_t i = 0; i < COUNT_OF(KNOWN_FUNCTIONS); i++)
        if (function == KNOWN_FUNCTIONS[i].function)
            return KNOWN_FUNCTIONS[i];
    /* Our own commands edit through the functions here. */
    if (bindings_is_command(function))
        return (struct known_function){function, REACH_NOTHING, EDIT_RECALLED};
    return (struct known_function){NULL, REACH_LINE, EDIT_RECALLED};
}

bool line_knows(rl_command_func_t *function)
{
    return known_as(function).function != NULL;
}

/* Whether a word ends before `at` by every rule that readline has for words. */
static bool ends_word(struct bytes text, size_t at)
{
    return text.data[at] == ' ' && text.data[at - 1] < 0x80 && isalnum(text.data[at - 1]);
}

static struct span part_within(enum reach reach)
{
    const struct bytes held = held_line();
    const size_t point = (size_t)rl_point;
    if (reach == REACH_LINE || point > held.length)
        return (struct span){0, held.length};
    struct span part = {utf8_start(held.data, held.length, point - MIN(point, NEAR_BYTES)),
                        utf8_start(held.data, held.length, MIN(point + NEAR_BYTES, held.length))};
    for (int words = 0; reach == REACH_WORDS && words < NEAR_WORDS && part.start > 0;)
        words += --part.start > 0 && ends_word(held, part.start);
    for (int words = 0; reach == REACH_WORDS && words < NEAR_WORDS && part.end < held.length;)
        words += ends_word(held, ++part.end);
    return part;
}

/* Moves the undo records from the newest down to `last`, or all of them for NULL. */
static void shift_undo(const UNDO_LIST *last, int by)
{
    for (UNDO_LIST *record = rl_undo_list; record; record = record == last ? NULL : record->next) {
        record->start += by;
        record->end += by;
    }
}

/* Readline keeps the capacity, and a second pointer to the line, to itself. */
static void use_buffer(char *buffer, int capacity, int end)
{
    struct readline_state state;
    rl_line_buffer = buffer;
    rl_end = end;
    rl_save_state(&state);
    state.buflen = capacity;
    rl_restore_state(&state);
}

/* Makes the part readline's whole line. Typing extends the newest undo record, so that moves too.
 */
static void narrow(void)
{
    char *part = strdup(buffer_string(&line.before));
    if (!part) {
        line.before.failed = true;
        return;
    }
    line.narrowed = true;
    rl_save_state(&line.whole);
    use_buffer(part, (int)line.before.length + 1, (int)line.before.length);
    rl_point -= (int)line.part.start;
    rl_mark = -1; /* until it is set, or text is deleted */
    shift_undo(rl_undo_list, -(int)line.part.start);
}

static void widen(void)
{
    char *part = rl_line_buffer;
    const int start = (int)line.part.start, end = (int)line.part.end, length = rl_end;
    shift_undo(line.whole.ul, start);
    rl_point += start;
    /* None of these functions reads the mark. The kills set it, but not in vi mode. */
    const bool killed = rl_editing_mode && rl_mark >= 0 &&
                        (line.function == rl_kill_word || line.function == rl_backward_kill_word ||
                         line.function == rl_unix_word_rubout);
    rl_mark = killed ? rl_point : line.whole.mark;
    use_buffer(line.whole.buffer, line.whole.buflen, line.whole.end - (end - start) + length);
    rl_mark = MIN(rl_mark, rl_end);
    rl_extend_line_buffer(rl_end);
    if (start + length != end)
        memmove(rl_line_buffer + start + length, rl_line_buffer + end,
                (size_t)(line.whole.end - end) + 1);
    memcpy(rl_line_buffer + start, part, (size_t)length);
    free(part);
    line.narrowed = false;
}

static bool is_ascii(struct bytes text)
{
    uint8_t bits = 0;
    for (size_t at = 0; at < text.length; at++)
        bits |= text.data[at];
    return bits < 0x80;
}

void line_watch(rl_command_func_t *function)
{
    line.function = function;
    line.reach = known_as(function).reach;
    if (line.reach == REACH_NOTHING)
        return;
    line.part = part_within(line.reach);
    buffer_clear(&line.before);
    if (buffer_append(&line.before, rl_line_buffer + line.part.start, span_length(line.part)) &&
        line.before.length < (size_t)rl_end)
        narrow();
    /* Readline finds each next character by reading from the start, unless they are all bytes. */
    line.by_bytes = line.reach == REACH_WORDS && is_ascii(held_line());
    if (line.by_bytes)
        rl_variable_bind("byte-oriented", "on");
}

bool line_settle(void)
{
    if (line.reach == REACH_NOTHING)
        return false;
    if (line.by_bytes)
        rl_variable_bind("byte-oriented", "off");
    /* Readline leaves the point at the end of its edit, which tells apart edits that compare alike.
     */
    const size_t after_point = (size_t)MAX(rl_end - rl_point, 0);
    const struct edit edit =
        edit_between(buffer_bytes(&line.before), held_line(), SIZE_MAX, after_point);
    if (line.narrowed)
        widen();
    line.reach = REACH_NOTHING;
    const size_t start = line.part.start + edit.position;
    if (line.before.failed)
        note_change((struct span){0, (size_t)rl_end}, EDIT_RECALLED);
    else if (!edit_is_empty(edit))
        note_change((struct span){start, start + edit.inserted.length},
                    known_as(rl_last_func).origin);
    return true;
}
