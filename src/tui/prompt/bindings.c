/* Makes the commands named readline functions, and gives them their keys. */
#include "tui/prompt/bindings.h"

#include <stdlib.h>
#include <string.h>

#include "tui/prompt/inputrc.h"
#include "tui/terminal/events.h"
#include "tui/terminal/keynames.h"

static void (*runner)(size_t command);

/* Readline tells a function nothing about itself, so each command needs one of its own. */
/* clang-format off */
#define EIGHT(apply, high) \
    apply(high, 0) apply(high, 1) apply(high, 2) apply(high, 3) \
    apply(high, 4) apply(high, 5) apply(high, 6) apply(high, 7)
#define EACH_COMMAND(apply) \
    EIGHT(apply, 0) EIGHT(apply, 1) EIGHT(apply, 2) EIGHT(apply, 3) \
    EIGHT(apply, 4) EIGHT(apply, 5) EIGHT(apply, 6) EIGHT(apply, 7) \
    EIGHT(apply, 8) EIGHT(apply, 9) EIGHT(apply, 10) EIGHT(apply, 11) \
    EIGHT(apply, 12) EIGHT(apply, 13) EIGHT(apply, 14) EIGHT(apply, 15)
#define DEFINE(high, low) \
    static int command_##high##low(int count, int key) \
    { (void)count, (void)key; runner((high) * 8 + (low)); return 0; }
#define NAME(high, low) command_##high##low,

EACH_COMMAND(DEFINE)
static rl_command_func_t *const FUNCTIONS[PROMPT_COMMANDS_MAX] = {EACH_COMMAND(NAME)};
/* clang-format on */

/* With our own redisplay, readline does not look these up. */
static const struct prompt_command EDITING_KEYS[] = {
    {"delete-char", "Delete"}, {"forward-word", "C-Right"}, {"backward-word", "C-Left"}};

struct binding {
    Keymap keymap;
    struct key_form key;
    rl_command_func_t *function;
    bool rebound; /* by the user, for sufex */
};

static struct {
    struct binding *items;
    size_t count, capacity;
} defaults;

bool bindings_is_command(rl_command_func_t *function)
{
    for (size_t i = 0; i < COUNT_OF(FUNCTIONS); i++)
        if (function == FUNCTIONS[i])
            return true;
    return false;
}

Keymap bindings_keymap(const KEYMAP_ENTRY *entry)
{
    const union {
        rl_command_func_t *function;
        Keymap keymap;
    } held = {entry->function};
    return held.keymap;
}

const KEYMAP_ENTRY *bindings_find(Keymap keymap, struct bytes keys)
{
    const KEYMAP_ENTRY *entry = &keymap[keys.data[0]];
    for (size_t at = 1; at < keys.length; at++) {
        if (entry->type != ISKMAP)
            return NULL;
        entry = &bindings_keymap(entry)[keys.data[at]];
    }
    return entry;
}

static void bind(const struct binding *binding)
{
    char escaped[4 * sizeof binding->key.bytes + 1] = "";
    for (size_t i = 0; i < binding->key.length; i++)
        snprintf(escaped + 4 * i, 5, "\\%03o", binding->key.bytes[i]);
    rl_bind_keyseq_in_map(escaped, binding->function, binding->keymap);
}

static void add_key(struct bytes name, rl_command_func_t *function)
{
    const Keymap keymaps[] = {emacs_standard_keymap, vi_insertion_keymap, vi_movement_keymap};
    struct key_form forms[KEY_FORMS_MAX];
    const size_t count = key_forms(name, forms);
    for (size_t i = 0; i < count * COUNT_OF(keymaps); i++) {
        struct binding binding = {keymaps[i / count], forms[i % count], .function = function};
        /* To vi, M-x is Esc and then x. */
        if (binding.keymap != emacs_standard_keymap && name.length > 2 && name.data[0] == 'M')
            binding.key.bytes[0] = CTRL('x');
        /* A key that cannot be remembered still works, unless the inputrc takes it. */
        if (ARRAY_RESERVE(defaults.items, defaults.capacity, defaults.count + 1))
            defaults.items[defaults.count++] = binding;
        else
            bind(&binding);
    }
}

static void add_keys(const char *keys, rl_command_func_t *function)
{
    while (*keys) {
        const size_t length = strcspn(keys, ",");
        add_key((struct bytes){(const uint8_t *)keys, length}, function);
        keys += length + strspn(keys + length, ", ");
    }
}

static bool is_in_force(const struct binding *binding)
{
    const KEYMAP_ENTRY *entry =
        bindings_find(binding->keymap, (struct bytes){binding->key.bytes, binding->key.length});
    if (entry && entry->type == ISKMAP)
        entry = &bindings_keymap(entry)[ANYOTHERKEY];
    return entry && entry->function == binding->function;
}

/* Takes back the default keys from lines that were meant for every program. */
static void bind_defaults(void)
{
    for (size_t i = 0; i < defaults.count; i++)
        if (!defaults.items[i].rebound && !is_in_force(&defaults.items[i]))
            bind(&defaults.items[i]);
}

static void note_rebound(void)
{
    for (size_t i = 0; i < defaults.count; i++)
        defaults.items[i].rebound = !is_in_force(&defaults.items[i]);
}

static int read_inputrc(int count, int key)
{
    (void)count, (void)key;
    bind_defaults();
    inputrc_read(bind_defaults, note_rebound);
    bind_defaults();
    rl_variable_bind("input-meta", "on");
    rl_variable_bind("convert-meta", "off");
    rl_variable_bind("blink-matching-paren", "off");
    rl_variable_bind("show-mode-in-prompt", "off");
    rl_variable_bind("bell-style", "none");
    rl_set_keymap(rl_editing_mode ? emacs_standard_keymap : vi_insertion_keymap);
    return 0;
}

void bindings_install(const struct prompt_command *commands, size_t count,
                      void (*run)(size_t command))
{
    runner = run;
    rl_readline_name = "sufex";
    /* C-w is werase to the terminal, and would otherwise be bound back at each line. */
    rl_variable_bind("bind-tty-special-chars", "off");
    /* Readline starts by reading the file that it read last, so it is given an empty one. */
    rl_read_init_file("/dev/null");
    rl_initialize();
    for (size_t i = 0; i < count; i++) {
        rl_add_defun(commands[i].name, FUNCTIONS[i], -1);
        add_keys(commands[i].keys, FUNCTIONS[i]);
    }
    for (size_t i = 0; i < COUNT_OF(EDITING_KEYS); i++)
        add_keys(EDITING_KEYS[i].keys, rl_named_function(EDITING_KEYS[i].name));
    for (FUNMAP **named = funmap; *named; named++)
        if ((*named)->function == rl_re_read_init_file)
            (*named)->function = read_inputrc;
    rl_bind_key_in_map(CTRL('r'), read_inputrc, emacs_ctlx_keymap);
    read_inputrc(1, 0);
}
