/* Cuts what a terminal sends into keys, pastes and mouse events. */
#include "tui/terminal/events.h"

#include <string.h>

#include "base/utf8.h"

#define KEY_PATIENCE 0.04
#define SEQUENCE_PATIENCE 0.5
#define PASTE_PATIENCE 2.0
#define SEQUENCE_BYTES_MAX 32

static const char PASTE_START[] = "\033[200~", PASTE_END[] = "\033[201~";
#define PASTE_MARK_BYTES (sizeof PASTE_START - 1)

/* A mouse report's first number (xterm's ctlseqs), and the old form with a byte for each number. */
enum {
    BUTTON_LEFT = 0,
    BUTTON_ANY_RELEASED = 3,
    BUTTON_MODIFIERS = 4 | 8 | 16,
    BUTTON_LEFT_MOVED = 32,
    BUTTON_WHEEL_UP = 64,
    BUTTON_WHEEL_DOWN = 65,
    OLD_MOUSE_OFFSET = 32,
    OLD_MOUSE_BYTES = 6,
};

static struct bytes untaken(const struct events *events)
{
    return (struct bytes){buffer_bytes(&events->bytes).data + events->taken,
                          events->bytes.length - events->taken};
}

static bool starts_with(struct bytes input, const char *start)
{
    return input.length >= strlen(start) && memcmp(input.data, start, strlen(start)) == 0;
}

/* The bytes of the character at `at`, or 0 if it has not all come. */
static size_t character_length(struct bytes input, size_t at)
{
    const uint8_t lead = input.data[at];
    const size_t whole = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : lead >= 0xC2 ? 2 : 1;
    size_t have = 1;
    while (have < whole && at + have < input.length && utf8_continues(input.data[at + have]))
        have++;
    if (have < whole && at + have == input.length)
        return 0;
    return utf8_first(input.data + at, have).length;
}

/* The bytes of the first key or mouse report, or 0 if it has not all come. */
static size_t key_length(struct bytes input)
{
    if (input.data[0] != ESCAPE)
        return character_length(input, 0);
    if (input.length == 1)
        return 0;
    if (input.data[1] == ESCAPE)
        return 1;
    if (input.data[1] != '[' && input.data[1] != 'O') {
        const size_t length = character_length(input, 1);
        return length ? length + 1 : 0;
    }
    if (starts_with(input, "\033[M"))
        return input.length >= OLD_MOUSE_BYTES ? OLD_MOUSE_BYTES : 0;
    /* The Linux console sends Esc [ [ A for F1. */
    for (size_t at = starts_with(input, "\033[[") ? 3 : 2; at < input.length; at++) {
        if (input.data[at] < ' ' || input.data[at] > '~' || at == SEQUENCE_BYTES_MAX)
            return at;
        if (input.data[at] >= '@')
            return at + 1;
    }
    return 0;
}

static enum event_kind mouse_kind(int button, bool released)
{
    button &= ~BUTTON_MODIFIERS;
    if (released)
        return button == BUTTON_LEFT || button == BUTTON_ANY_RELEASED ? EVENT_RELEASE
                                                                      : EVENT_IGNORED;
    switch (button) {
    case BUTTON_LEFT:
        return EVENT_PRESS;
    case BUTTON_ANY_RELEASED:
        return EVENT_RELEASE;
    case BUTTON_LEFT_MOVED:
        return EVENT_DRAG;
    case BUTTON_WHEEL_UP:
        return EVENT_WHEEL_UP;
    case BUTTON_WHEEL_DOWN:
        return EVENT_WHEEL_DOWN;
    default:
        return EVENT_IGNORED;
    }
}

static void read_mouse(struct event *event)
{
    const struct bytes report = event->bytes;
    const uint8_t last = report.data[report.length - 1];
    int numbers[3] = {0};
    if (starts_with(report, "\033[M") && report.length == OLD_MOUSE_BYTES) {
        for (size_t i = 0; i < COUNT_OF(numbers); i++)
            numbers[i] = report.data[3 + i] - OLD_MOUSE_OFFSET;
    } else if (starts_with(report, "\033[<") && (last == 'M' || last == 'm')) {
        for (size_t at = 3, i = 0; at < report.length && i < COUNT_OF(numbers); at++) {
            if (report.data[at] >= '0' && report.data[at] <= '9')
                numbers[i] = MIN(numbers[i] * 10 + report.data[at] - '0', INT16_MAX);
            else
                i++;
        }
    } else {
        return;
    }
    event->kind = mouse_kind(numbers[0], report.data[2] == '<' && last == 'm');
    event->column = numbers[1] - 1;
    event->row = numbers[2] - 1;
}

static bool take_paste(struct events *events, bool flush, struct event *event)
{
    const struct bytes input = untaken(events);
    const size_t from = MAX(events->searched, PASTE_MARK_BYTES);
    const uint8_t *end =
        memmem(input.data + from, input.length - from, PASTE_END, PASTE_MARK_BYTES);
    events->searched = end || flush ? 0 : input.length - PASTE_MARK_BYTES;
    if (!end && !flush)
        return false;
    const size_t length = end ? (size_t)(end - input.data) : input.length;
    events->taken += length + (end ? PASTE_MARK_BYTES : 0);

    /* A terminal sends a pasted line break as it sends Enter. */
    uint8_t *text = events->bytes.data + (input.data - events->bytes.data);
    size_t kept = 0;
    for (size_t at = PASTE_MARK_BYTES; at < length; at++)
        if (text[at] != '\r' || at + 1 == length || text[at + 1] != '\n')
            text[kept++] = text[at] == '\r' ? '\n' : text[at];
    *event = (struct event){.kind = EVENT_PASTE, .bytes = {text, kept}};
    return true;
}

bool events_next(struct events *events, bool flush, struct event *event)
{
    const struct bytes input = untaken(events);
    if (!input.length) {
        buffer_clear(&events->bytes);
        events->taken = 0;
        return false;
    }
    if (starts_with(input, PASTE_START))
        return take_paste(events, flush, event);
    size_t length = key_length(input);
    if (!length && !flush)
        return false;
    if (!length)
        length = input.data[0] == ESCAPE ? input.length : 1;
    events->taken += length;
    *event = (struct event){.kind = EVENT_KEY, .bytes = {input.data, length}};
    read_mouse(event);
    return true;
}

double events_patience(const struct events *events, double key_timeout, bool escape_is_ambiguous)
{
    const struct bytes input = untaken(events);
    if (!input.length)
        return -1;
    if (starts_with(input, PASTE_START))
        return PASTE_PATIENCE;
    if (event_is_sequence(input))
        return key_timeout > 0 ? MAX(key_timeout, KEY_PATIENCE) : SEQUENCE_PATIENCE;
    return input.data[0] == ESCAPE && escape_is_ambiguous && key_timeout > 0 ? key_timeout
                                                                             : KEY_PATIENCE;
}

bool events_in_mouse_report(const struct events *events)
{
    const struct bytes input = untaken(events);
    const size_t tail = MIN(input.length, OLD_MOUSE_BYTES - 1);
    return memmem(input.data + input.length - tail, tail, "\033[M", 3) != NULL;
}

bool event_is_sequence(struct bytes key)
{
    return starts_with(key, "\033[") || starts_with(key, "\033O");
}

bool event_is_key(const struct event *event, const char *bytes)
{
    return event->kind == EVENT_KEY && bytes_equal(event->bytes, bytes_of(bytes));
}
