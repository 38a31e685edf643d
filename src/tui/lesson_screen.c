/* Runs the lesson player on the terminal. Keys go to the player, or to readline while a field is
 * being edited. */
#include "tui/lesson_screen.h"

#include <string.h>

#include "app/clock.h"
#include "base/utf8.h"
#include "lessons/input.h"
#include "tui/commands/table.h"
#include "tui/prompt/prompt.h"
#include "tui/terminal/keynames.h"
#include "tui/terminal/terminal.h"

struct lesson_screen {
    struct player *player;
    bool editing, over, quit;
};

static const struct {
    const char *name;
    enum key key;
} KEYS[] = {
    {"Enter", PRESS_ENTER},
    {"Esc", PRESS_ESCAPE},
    {"C-g", PRESS_ESCAPE},
    {"Tab", PRESS_TAB},
    {"Shift-Tab", PRESS_BACK_TAB},
    {"Backspace", PRESS_BACKSPACE},
    {"Up", PRESS_UP},
    {"Down", PRESS_DOWN},
    {"Left", PRESS_LEFT},
    {"Right", PRESS_RIGHT},
    {"PgUp", PRESS_PAGE_UP},
    {"PgDn", PRESS_PAGE_DOWN},
    {"Home", PRESS_HOME},
    {"End", PRESS_END},
};

/* 0 for a key that means nothing here. */
static int key_of(const struct event *event)
{
    if (event->kind == EVENT_WHEEL_UP || event->kind == EVENT_WHEEL_DOWN)
        return event->kind == EVENT_WHEEL_UP ? PRESS_UP : PRESS_DOWN;
    if (event->kind != EVENT_KEY)
        return 0;
    for (size_t i = 0; i < COUNT_OF(KEYS); i++)
        if (key_is(event->bytes, KEYS[i].name))
            return (int)KEYS[i].key;
    const uint32_t code = utf8_first(event->bytes.data, event->bytes.length).code;
    return code < ' ' ? 0 : (int)code;
}

static void run_in_field(void *context, size_t command)
{
    (void)context;
    if (command != PROMPT_END_OF_INPUT && COMMANDS[command].in_field)
        prompt_call(COMMANDS[command].in_field);
}

static void edit_field(struct lesson_screen *screen, const struct event *event)
{
    if (event->kind == EVENT_TIMEOUT || event->kind == EVENT_PASTE)
        prompt_time_out();
    const size_t point = prompt_line().point;
    if (event->kind == EVENT_KEY)
        prompt_feed(event->bytes, run_in_field, NULL);
    else if (event->kind == EVENT_PASTE && !prompt_is_busy())
        prompt_replace((struct span){point, point}, event->bytes);
    const struct prompt_line line = prompt_line();
    player_retype(screen->player, line.text, line.point);
}

/* The prompt is borrowed for as long as the player has a field open. */
static void follow_player(struct lesson_screen *screen)
{
    struct bytes field;
    const bool editing = !screen->over && player_editing(screen->player, &field);
    if (editing == screen->editing)
        return;
    prompt_interrupt();
    if (editing)
        prompt_borrow(field);
    else
        prompt_give_back();
    screen->editing = editing;
}

static void handle(struct lesson_screen *screen, const struct event *event)
{
    const struct bytes sent = event->kind == EVENT_KEY ? event->bytes : bytes_of("");
    const int key = key_of(event);
    if (screen->editing && key == PRESS_ENTER)
        edit_field(screen, &(struct event){.kind = EVENT_TIMEOUT});
    if (key_is(sent, "C-c") || key_is(sent, "F10"))
        screen->over = screen->quit = true;
    else if (key_is(sent, "F7") || key_is(sent, "M-7"))
        screen->over = true;
    else if (key_is(sent, "C-z"))
        terminal_suspend();
    else if (key_is(sent, "C-l"))
        terminal_repaint();
    else if (screen->editing && key != PRESS_ENTER && key != PRESS_ESCAPE)
        edit_field(screen, event);
    else if (key)
        screen->over = !player_press(screen->player, key);
    follow_player(screen);
}

static void play(struct lesson_screen *screen)
{
    double tick = NEVER;
    while (!screen->over) {
        int row, column;
        player_draw(screen->player, terminal_canvas(), &row, &column);
        terminal_show(row, column);
        const int delay = player_delay(screen->player);
        tick = delay < 0 ? NEVER : fmin(tick, clock_now() + delay / 1e3);
        if (terminal_wait(-1, tick) == ARRIVAL_HANG_UP)
            screen->over = screen->quit = true;
        for (struct event event; !screen->over && terminal_event(&event);)
            handle(screen, &event);
        if (clock_now() >= tick && player_delay(screen->player) >= 0) {
            player_tick(screen->player);
            tick = NEVER;
        }
    }
    follow_player(screen);
}

/* One short line as a string in `field`, or NULL. */
static const char *as_field(struct bytes text, char field[INPUT_LETTERS_MAX + 1])
{
    text.length -= text.length && text.data[text.length - 1] == '\n';
    if (!text.length || text.length > INPUT_LETTERS_MAX)
        return NULL;
    memcpy(field, text.data, text.length);
    field[text.length] = '\0';
    return strcspn(field, "\n") == text.length ? field : NULL;
}

sufex_status lesson_screen_run_from_viewer(const struct viewer *viewer, bool *quit,
                                           struct failure *failure)
{
    const struct document *document = viewer->reading.document;
    char text[INPUT_LETTERS_MAX + 1], pattern[INPUT_LETTERS_MAX + 1];
    struct lesson_request request = {0};
    request.text =
        as_field((struct bytes){document_bytes(document), document_length(document)}, text);
    if (request.text)
        request.pattern = as_field(prompt_line().text, pattern);
    struct lesson_screen screen = {0};
    const sufex_status status = player_create(&request, &screen.player, failure);
    if (status != SUFEX_OK)
        return status;
    play(&screen);
    player_free(screen.player);
    *quit = screen.quit;
    return SUFEX_OK;
}

sufex_status lesson_screen_run(const struct lesson_request *request, bool colour,
                               struct failure *failure)
{
    /* A bad request is refused before the screen is touched, but letters are measured for it. */
    glyph_follow_locale();
    struct lesson_screen screen = {0};
    sufex_status status = player_create(request, &screen.player, failure);
    if (status != SUFEX_OK)
        return status;
    status = terminal_open(colour, failure);
    if (status == SUFEX_OK) {
        commands_open_prompt(terminal_key);
        play(&screen);
        terminal_close();
    }
    player_free(screen.player);
    return status;
}
