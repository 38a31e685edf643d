/* Cuts what a terminal sends into keys, pastes and mouse events. Keys keep their bytes, since
 * readline's bindings are by bytes. */
#ifndef TUI_TERMINAL_EVENTS_H
#define TUI_TERMINAL_EVENTS_H

#include "base/buffer.h"

#define ESCAPE 0x1B

enum event_kind {
    EVENT_KEY, /* one character, Esc and one character, or one control sequence */
    EVENT_PASTE,
    EVENT_TIMEOUT, /* no key came to continue an ambiguous sequence */
    EVENT_PRESS,
    EVENT_DRAG,
    EVENT_RELEASE,
    EVENT_WHEEL_UP,
    EVENT_WHEEL_DOWN,
    EVENT_IGNORED,
};

struct event {
    enum event_kind kind;
    struct bytes bytes; /* valid until more input is added */
    int row, column;
};

/* Starts as {0}. Input is appended to `bytes`. */
struct events {
    struct buffer bytes;
    size_t taken;
    size_t searched; /* how much of an open paste is known not to end it */
};

/* Takes the next whole event. With `flush`, an unfinished one is taken as it stands. */
bool events_next(struct events *events, bool flush, struct event *event);

/* The seconds to wait for the rest of an unfinished event; negative if there is none. The other
 * arguments are the prompt's. */
double events_patience(const struct events *events, double key_timeout, bool escape_is_ambiguous);

/* Whether the next byte is a number of an old mouse report, and so no part of a character. */
bool events_in_mouse_report(const struct events *events);

/* Whether a key is a control sequence, as an arrow's or a function key's is. */
bool event_is_sequence(struct bytes key);

bool event_is_key(const struct event *event, const char *bytes);

#endif
