/* The terminal: taking it over, waiting on it, and giving it back. */
#include "tui/terminal/terminal.h"

#include <curses.h>
#include <errno.h>
#include <fcntl.h>
#include <langinfo.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>
#include <wchar.h>

#include "app/clock.h"
#include "base/utf8.h"
#include "tui/prompt/prompt.h"
#include "tui/terminal/paint.h"
#include "tui/terminal/signals.h"

/* Terminfo has no common names for these: bracketed paste, and mouse reports with dragging. */
#define PASTE_ON "\033[?2004h"
#define PASTE_OFF "\033[?2004l"
#define MOUSE_ON "\033[?1000h\033[?1002h\033[?1006h"
#define MOUSE_OFF "\033[?1006l\033[?1002l\033[?1000l"

/* So long a silence ends the input that there was no memory for. */
#define LAST_INPUT_MILLISECONDS 1000

static struct {
    SCREEN *screen;
    FILE *input;
    bool held; /* it is in our modes, and must be given back */
    struct canvas canvas;
    bool mouse;
    struct events events;
    double input_at;
    bool transcode; /* the locale is neither UTF-8 nor plain C */
    mbstate_t state;
} terminal;

static const char *capability(const char *name)
{
    const char *string = tigetstr(name);
    return string && (intptr_t)string != -1 ? string : "";
}

static const char *modes_on(void)
{
    return terminal.mouse ? PASTE_ON MOUSE_ON : PASTE_ON;
}

static const char *modes_off(void)
{
    return terminal.mouse ? PASTE_OFF MOUSE_OFF : PASTE_OFF;
}

static void send(const char *modes)
{
    fputs(modes, stdout);
    fflush(stdout);
}

/* What gives the screen back without curses, and without memory. Delays such as $<2> are for
 * tputs(), which a dying process cannot call. */
static const char *last_words(void)
{
    static const char *const RESTORERS[] = {"sgr0", "cnorm", "rmcup"};
    static char words[EXIT_SEQUENCE_BYTES];
    snprintf(words, sizeof words, "%s", modes_off());
    for (size_t i = 0; i < COUNT_OF(RESTORERS); i++) {
        const char *string = capability(RESTORERS[i]);
        const size_t used = strlen(words);
        snprintf(words + used, sizeof words - used, "%.*s", (int)strcspn(string, "$"), string);
    }
    const size_t used = strlen(words);
    snprintf(words + used, sizeof words - used, "%s", *capability("rmcup") ? "" : "\r\n");
    return words;
}

static void prepare_last_words(void)
{
    struct termios modes;
    if (tcgetattr(fileno(terminal.input), &modes) == 0)
        signals_on_fatal(fileno(terminal.input), &modes, last_words());
}

static void give_back(void)
{
    if (!terminal.held)
        return;
    /* In the background the modes are another job's, which may be changing them, and endwin()
     * would set them. */
    if (signals_in_background(fileno(terminal.input))) {
        send(last_words());
    } else {
        send(modes_off());
        endwin();
    }
    signals_on_fatal(-1, NULL, "");
    terminal.held = false;
}

/* Only readline, curses, line_require() and give_up_input() call exit() while the terminal is held,
 * and only for this cause. What they printed has gone with the screen. */
static void give_back_at_exit(void)
{
    if (!terminal.held)
        return;
    signals_run_unstopped(give_back);
    fputs("sufex: out of memory\n", stderr);
}

/* Takes the terminal again after a stop. False if it can never be had. */
static bool take_back(void)
{
    if (signals_in_background(fileno(terminal.input)))
        signals_run_unstopped(give_back);
    if (!signals_await_foreground(fileno(terminal.input)))
        return false;
    if (!terminal.held) {
        /* The user may have run stty meanwhile. */
        def_shell_mode();
        prepare_last_words();
        if (!isendwin())
            endwin();
    }
    terminal.held = true;
    reset_prog_mode();
    send(modes_on());
    terminal_repaint();
    return true;
}

static sufex_status start_curses(struct failure *failure)
{
    const char *name = getenv("TERM");
    terminal.screen = name && *name ? newterm(NULL, stdout, terminal.input) : NULL;
    if (terminal.screen && *capability("cup"))
        return SUFEX_OK;
    return FAIL(failure, SUFEX_INVALID,
                "TERM=%s %s; the viewer needs a terminal such as xterm or vt100", name ? name : "",
                terminal.screen ? "cannot move the cursor" : "is not known");
}

sufex_status terminal_open(bool colour, struct failure *failure)
{
    if (isatty(STDOUT_FILENO))
        terminal.input = isatty(STDIN_FILENO) ? stdin : fopen("/dev/tty", "r+e");
    if (!terminal.input)
        return FAIL(failure, SUFEX_IO, "this needs a terminal; count and find work without one");
    /* Until then, the terminal's modes are those of the shell's own line editor. */
    if (!signals_await_foreground(fileno(terminal.input))) {
        terminal_close();
        return FAIL(failure, SUFEX_IO,
                    "this needs the terminal, but runs in the background of no shell");
    }
    /* The handlers go first, or curses installs its own. */
    signals_catch();
    atexit(give_back_at_exit);
    const sufex_status status = start_curses(failure);
    terminal.held = terminal.screen != NULL;
    if (status != SUFEX_OK) {
        terminal_close();
        return status;
    }
    terminal.mouse = *capability("kmous") != '\0';
    reset_shell_mode();
    prepare_last_words();
    reset_prog_mode();
    raw();
    noecho();
    nonl();
    typeahead(-1);
    paint_start(colour);
    glyph_follow_locale();
    const char *encoding = nl_langinfo(CODESET);
    terminal.transcode = strcmp(encoding, "UTF-8") != 0 && strcmp(encoding, "ANSI_X3.4-1968") != 0;

    /* Until it has been ended once, ncurses 6 flushes at each move of the cursor: a frame would be
     * dozens of writes and not one. */
    endwin();
    reset_prog_mode();
    send(modes_on());
    return SUFEX_OK;
}

void terminal_close(void)
{
    if (terminal.screen) {
        signals_run_unstopped(give_back);
        delscreen(terminal.screen);
        clearerr(stdout);
    }
    if (terminal.input && terminal.input != stdin)
        fclose(terminal.input);
    paint_stop();
    canvas_free(&terminal.canvas);
    buffer_free(&terminal.events.bytes);
    memset(&terminal, 0, sizeof terminal);
}

void terminal_guard(struct document *document)
{
    signals_guard(document);
}

struct canvas terminal_canvas(void)
{
    if (terminal.canvas.rows == LINES && terminal.canvas.columns == COLS) {
        canvas_clear(terminal.canvas);
    } else {
        canvas_free(&terminal.canvas);
        terminal.canvas = canvas_create(LINES, COLS);
    }
    return terminal.canvas;
}

void terminal_show(int cursor_row, int cursor_column)
{
    if (terminal.held)
        paint(terminal.canvas, cursor_row, cursor_column);
}

void terminal_repaint(void)
{
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row && size.ws_col)
        resize_term(size.ws_row, size.ws_col);
    paint_forget();
}

static void stop(bool whole_job)
{
    signals_run_unstopped(give_back);
    signals_stop(whole_job);
    take_back();
}

bool terminal_suspend(void)
{
    if (!signals_can_stop())
        return false;
    stop(true);
    return true;
}

void terminal_lend(void (*action)(void *context), void *context)
{
    signals_run_unstopped(give_back);
    signals_leave_to_child(action, context);
    take_back();
}

int terminal_input(void)
{
    return fileno(terminal.input);
}

void terminal_copy(struct bytes text)
{
    static const char BASE64[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    fputs("\033]52;c;", stdout);
    for (size_t at = 0; at < text.length; at += 3) {
        const size_t bytes = MIN(text.length - at, 3);
        uint32_t group = 0;
        for (size_t i = 0; i < bytes; i++)
            group |= (uint32_t)text.data[at + i] << (16 - 8 * i);
        for (size_t i = 0; i < 4; i++)
            putchar(i <= bytes ? BASE64[group >> (18 - 6 * i) & 63] : '=');
    }
    fputs("\a", stdout);
    fflush(stdout);
}

/* Readline always gets UTF-8. */
static void transcode(const uint8_t *input, size_t length)
{
    for (size_t at = 0; at < length; at++) {
        wchar_t wide;
        uint8_t bytes[UTF8_MAX];
        const size_t used = events_in_mouse_report(&terminal.events)
                                ? (size_t)-1
                                : mbrtowc(&wide, (const char *)input + at, 1, &terminal.state);
        if (used == (size_t)-1) {
            terminal.state = (mbstate_t){0};
            buffer_append(&terminal.events.bytes, input + at, 1);
        } else if (used != (size_t)-2) {
            buffer_append(&terminal.events.bytes, bytes, utf8_encode((uint32_t)wide, bytes));
        }
    }
}

/* A part of a paste must not pass for all of it, and its rest must not reach the shell. */
static _Noreturn void give_up_input(void)
{
    uint8_t rest[4096];
    struct pollfd input = {fileno(terminal.input), POLLIN, 0};
    while (poll(&input, 1, LAST_INPUT_MILLISECONDS) > 0 && read(input.fd, rest, sizeof rest) > 0)
        continue;
    exit(2);
}

static enum arrival read_input(void)
{
    uint8_t input[4096];
    const ssize_t length = read(fileno(terminal.input), input, sizeof input);
    if (length <= 0)
        return length < 0 && (errno == EINTR || errno == EAGAIN) ? ARRIVAL_NOTHING
                                                                 : ARRIVAL_HANG_UP;
    if (terminal.transcode)
        transcode(input, (size_t)length);
    else
        buffer_append(&terminal.events.bytes, input, (size_t)length);
    if (terminal.events.bytes.failed)
        give_up_input();
    terminal.input_at = clock_now();
    return ARRIVAL_INPUT;
}

/* When an unfinished event, or else an ambiguous key sequence, is to be taken as it stands. */
static double flush_time(void)
{
    const double patience =
        events_patience(&terminal.events, prompt_key_timeout(), prompt_escape_is_ambiguous());
    return terminal.input_at + (patience < 0 ? prompt_patience() : patience);
}

enum arrival terminal_wait(int descriptor, double deadline)
{
    struct pollfd waited[] = {{fileno(terminal.input), POLLIN, 0}, {descriptor, POLLIN, 0}};
    if (!terminal.held)
        return ARRIVAL_HANG_UP;
    const unsigned caught =
        signals_poll(waited, COUNT_OF(waited), fmin(deadline, flush_time()) - clock_now());
    if (caught & CAUGHT_STOP)
        stop(false);
    else if (caught & CAUGHT_CONTINUE)
        take_back();
    else if (caught & CAUGHT_RESIZE)
        terminal_repaint();
    /* Input that was there before a stop may have gone to the shell. */
    if (caught)
        return terminal.held ? ARRIVAL_INPUT : ARRIVAL_HANG_UP;
    if (waited[0].revents)
        return read_input();
    if (clock_now() >= flush_time())
        return ARRIVAL_INPUT;
    return waited[1].revents ? ARRIVAL_WAKEUP : ARRIVAL_NOTHING;
}

bool terminal_event(struct event *event)
{
    if (events_next(&terminal.events, false, event))
        return true;
    struct pollfd input = {fileno(terminal.input), POLLIN, 0};
    if (clock_now() < flush_time() || poll(&input, 1, 0) != 0)
        return false;
    if (!events_next(&terminal.events, true, event))
        *event = (struct event){EVENT_TIMEOUT, .bytes = bytes_of("")};
    return true;
}

struct bytes terminal_key(void)
{
    do {
        for (struct event event; terminal_event(&event);)
            if (event.kind == EVENT_KEY)
                return event.bytes;
    } while (terminal_wait(-1, NEVER) != ARRIVAL_HANG_UP);
    return bytes_of("");
}
