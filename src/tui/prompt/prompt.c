/* The line editor. Readline runs under a UTF-8 locale whatever the terminal's is. */
#include "tui/prompt/prompt.h"

#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <readline/history.h>
#include <readline/readline.h>

#include "tui/prompt/line.h"
#include "tui/terminal/events.h"

#define ABORT 0x07

#define BUSY_STATES                                                                                \
    (RL_STATE_ISEARCH | RL_STATE_NSEARCH | RL_STATE_NUMERICARG | RL_STATE_MULTIKEY |               \
     RL_STATE_VIMOTION | RL_STATE_CHARSEARCH)

struct kept_line {
    struct buffer text; /* as readline holds it */
    int point, mark;
    UNDO_LIST *undo;
};

static struct {
    locale_t utf8;
    struct bytes (*wait_for_key)(void);
    void (*run)(void *context, size_t command);
    void *context;
    struct buffer input; /* the key being fed */
    size_t fed;
    bool feeding, accepted;
    struct kept_line before_accept, aside;
    struct buffer encoded;
} prompt;

static locale_t enter(void)
{
    return uselocale(prompt.utf8);
}

static void keep(struct kept_line *kept)
{
    buffer_clear(&kept->text);
    buffer_append(&kept->text, rl_line_buffer, (size_t)rl_end);
    line_require(&kept->text);
    kept->point = rl_point;
    kept->mark = rl_mark;
}

static void restore(const struct kept_line *kept)
{
    rl_replace_line(buffer_string(&kept->text), 1);
    rl_point = MIN(kept->point, rl_end);
    rl_mark = MIN(kept->mark, rl_end);
}

static int has_input(void)
{
    return prompt.fed < prompt.input.length;
}

static int next_byte(FILE *stream)
{
    (void)stream;
    if (!has_input()) {
        const struct bytes key = prompt.wait_for_key();
        prompt.fed = 0;
        line_encode(&prompt.input, key);
        line_require(&prompt.input);
    }
    return has_input() ? prompt.input.data[prompt.fed++] : ABORT;
}

/* The line is never done with: one that readline accepts is put back. */
static void accept_line(char *line)
{
    if (!line)
        prompt.run(prompt.context, PROMPT_END_OF_INPUT);
    buffer_clear(&prompt.before_accept.text);
    buffer_printf(&prompt.before_accept.text, "%s", line ? line : "");
    line_require(&prompt.before_accept.text);
    prompt.before_accept.point = rl_point;
    prompt.accepted = true;
    free(line);
}

static void run_command(size_t command)
{
    const locale_t inner = uselocale(LC_GLOBAL_LOCALE);
    const bool watched = line_settle();
    prompt.run(prompt.context, command);
    if (watched)
        line_watch(NULL);
    uselocale(inner);
}

static void draw_nothing(void)
{
}

static char **complete_nothing(const char *text, int start, int end)
{
    (void)text, (void)start, (void)end;
    rl_attempted_completion_over = 1;
    return NULL;
}

void prompt_open(const struct prompt_command *commands, size_t count,
                 struct bytes (*wait_for_key)(void))
{
    prompt.wait_for_key = wait_for_key;
    if (rl_getc_function == next_byte) {
        prompt_interrupt();
        rl_replace_line("", 1);
        line_set_aside();
        return;
    }
    prompt.utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    const locale_t outer = enter();
    rl_catch_signals = rl_catch_sigwinch = rl_change_environment = 0;
    rl_prep_term_function = NULL;
    rl_deprep_term_function = NULL;
    rl_getc_function = next_byte;
    rl_input_available_hook = has_input;
    rl_redisplay_function = draw_nothing;
    rl_attempted_completion_function = complete_nothing;
    rl_instream = rl_outstream = fopen("/dev/null", "r+e");
    using_history();
    bindings_install(commands, count, run_command);
    rl_callback_handler_install("", accept_line);
    uselocale(outer);
}

bool prompt_is_busy(void)
{
    return RL_ISSTATE(BUSY_STATES);
}

/* The keymap that the keys of an unfinished sequence lead to, or NULL. */
static Keymap prefix_keymap(void)
{
    if (!RL_ISSTATE(RL_STATE_MULTIKEY) || prompt.feeding)
        return NULL;
    /* The keys of a numeric argument may come first. */
    for (int first = 0; first < rl_key_sequence_length; first++) {
        const KEYMAP_ENTRY *entry = bindings_find(
            rl_get_keymap(), (struct bytes){(const uint8_t *)rl_executing_keyseq + first,
                                            (size_t)(rl_key_sequence_length - first)});
        if (entry && entry->type == ISKMAP)
            return bindings_keymap(entry);
    }
    return NULL;
}

/* Whether the keys so far are a whole command, and also the start of a longer one. */
static bool is_ambiguous(void)
{
    const Keymap keymap = prefix_keymap();
    return keymap && keymap[ANYOTHERKEY].function;
}

bool prompt_has_prefix(void)
{
    /* A sequence that begins with a letter is typed after all if it comes to nothing. */
    return RL_ISSTATE(RL_STATE_MULTIKEY) && CTRL_CHAR(rl_executing_keyseq[0]) && !is_ambiguous();
}

double prompt_key_timeout(void)
{
    return strtod(rl_variable_value("keyseq-timeout"), NULL) / 1e3;
}

double prompt_patience(void)
{
    return is_ambiguous() && prompt_key_timeout() > 0 ? prompt_key_timeout() : (double)INFINITY;
}

bool prompt_escape_is_ambiguous(void)
{
    return rl_get_keymap() == vi_insertion_keymap;
}

/* The one function that readline will run for `key`, or NULL if that is not certain. One that is
 * not known may be waiting for a key of its own, as quoted-insert does. */
static rl_command_func_t *function_of(struct bytes key)
{
    if (!key.length || prompt_is_busy() || (rl_last_func && !line_knows(rl_last_func)))
        return NULL;
    const Keymap keymap = rl_get_keymap();
    size_t inserted = 0;
    while (inserted < key.length && keymap[key.data[inserted]].function == rl_insert)
        inserted++;
    if (inserted == key.length)
        return rl_insert;
    const KEYMAP_ENTRY *entry = bindings_find(keymap, key);
    return entry && entry->type == ISFUNC ? entry->function : NULL;
}

static void feed(struct bytes key)
{
    const locale_t outer = enter();
    prompt.fed = 0;
    buffer_clear(&prompt.input);
    if (key.data[key.length - 1] < 0x80 || (key.length == 1 && is_ambiguous()))
        buffer_append(&prompt.input, key.data, key.length);
    else
        line_encode(&prompt.input, key);
    line_require(&prompt.input);
    line_watch(function_of(buffer_bytes(&prompt.input)));
    prompt.feeding = true;
    while (has_input()) {
        rl_callback_read_char();
        if (prompt.accepted)
            restore(&prompt.before_accept);
        prompt.accepted = false;
    }
    prompt.feeding = false;
    line_settle();
    uselocale(outer);
}

/* In callback mode readline has no timeout, nor a call to end a sequence. So the last key is given
 * again, bound for that moment to the shorter command. */
void prompt_time_out(void)
{
    if (!is_ambiguous())
        return;
    const Keymap keymap = prefix_keymap();
    const uint8_t last = (uint8_t)rl_executing_keyseq[rl_key_sequence_length - 1];
    const KEYMAP_ENTRY longer = keymap[last];
    keymap[last] = keymap[ANYOTHERKEY];
    feed((struct bytes){&last, 1});
    keymap[last] = longer;
}

void prompt_interrupt(void)
{
    prompt_time_out();
    if (!prompt_is_busy())
        return;
    const locale_t outer = enter();
    line_watch(NULL);
    rl_callback_sigcleanup();
    line_settle();
    rl_clear_message();
    uselocale(outer);
}

static bool is_bound(Keymap keymap, struct bytes key)
{
    const KEYMAP_ENTRY *entry = keymap ? bindings_find(keymap, key) : NULL;
    return entry && entry->function;
}

/* Readline would type the tail of a sequence that it does not know, and in vi's command mode it
 * would take Esc for the start of one. */
static bool is_junk(struct bytes key)
{
    if (event_is_sequence(key))
        return key.length == 2 || key.data[key.length - 1] < '@' ||
               !(is_bound(prefix_keymap(), key) || is_bound(rl_get_keymap(), key));
    return key.length == 1 && key.data[0] == ESCAPE && rl_get_keymap() == vi_movement_keymap &&
           !prompt_is_busy();
}

void prompt_feed(struct bytes key, void (*run)(void *context, size_t command), void *context)
{
    prompt.run = run;
    prompt.context = context;
    if (!is_bound(prefix_keymap(), key))
        prompt_time_out();
    /* These do not end a command that takes two keys: C-c quits, and Esc starts afresh. */
    if (prompt_has_prefix() && (key.data[0] == ESCAPE || key.data[0] == CTRL('c')) &&
        (key.length == 1 || !is_bound(prefix_keymap(), key))) {
        prompt_interrupt();
        if (key.data[0] == ESCAPE && key.length == 1)
            return;
    }
    /* Readline 8.2 crashes if a search of the history is ended by two keys that are not bound. */
    if (RL_ISSTATE(RL_STATE_ISEARCH) && key.data[0] != ESCAPE &&
        rl_get_keymap()[key.data[0]].type == ISKMAP)
        prompt_interrupt();
    if (!is_junk(key))
        feed(key);
}

void prompt_kill(struct span span, bool cut)
{
    prompt_place(span.end, span.start);
    prompt_call(cut ? "kill-region" : "copy-region-as-kill");
}

void prompt_call(const char *function)
{
    const locale_t outer = enter();
    rl_command_func_t *named = rl_named_function(function);
    line_watch(named);
    named(1, 0);
    line_settle();
    uselocale(outer);
}

bool prompt_remember(struct bytes entry)
{
    line_encode(&prompt.encoded, entry);
    const HIST_ENTRY *newest = history_get(history_base + history_length - 1);
    line_require(&prompt.encoded);
    if (newest && strcmp(newest->line, buffer_string(&prompt.encoded)) == 0)
        return false;
    add_history(buffer_string(&prompt.encoded));
    using_history();
    return true;
}

void prompt_leave_history(void)
{
    if (where_history() >= history_length)
        return;
    struct kept_line line = {0};
    keep(&line);
    while (rl_undo_list)
        rl_do_undo();
    rl_end_of_history(1, 0);
    restore(&line);
    buffer_free(&line.text);
}

void prompt_borrow(struct bytes text)
{
    prompt_leave_history();
    keep(&prompt.aside);
    prompt.aside.undo = rl_undo_list;
    rl_undo_list = NULL;
    line_encode(&prompt.encoded, text);
    rl_replace_line(line_require(&prompt.encoded), 1);
    rl_point = rl_end;
    line_set_aside();
}

void prompt_give_back(void)
{
    prompt_leave_history();
    restore(&prompt.aside);
    rl_undo_list = prompt.aside.undo;
    prompt.aside.undo = NULL;
    line_bring_back();
}
