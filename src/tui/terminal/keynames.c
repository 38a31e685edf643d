/* Keys by name. Terminfo knows what a key sends in keypad mode, but readline's users bind what it
 * sends outside it, so the common forms of both are listed as well. */
#include "tui/terminal/keynames.h"

#include <curses.h>
#include <string.h>
#include <term.h>

#define CONTROL(letter) ((letter)&0x1F)

/* Each form is what follows Esc. */
static const struct named_key {
    const char *name, *capability, *forms;
} NAMED_KEYS[] = {
    {"Up", "kcuu1", "[A OA"},
    {"Down", "kcud1", "[B OB"},
    {"Right", "kcuf1", "[C OC"},
    {"Left", "kcub1", "[D OD"},
    {"Shift-Up", "kri", "[1;2A"},
    {"Shift-Down", "kind", "[1;2B"},
    {"Shift-Right", "kRIT", "[1;2C"},
    {"Shift-Left", "kLFT", "[1;2D"},
    {"C-Right", "kRIT5", "[1;5C"},
    {"C-Left", "kLFT5", "[1;5D"},
    {"Home", "khome", "[H OH [1~ [7~"},
    {"End", "kend", "[F OF [4~ [8~"},
    {"C-Home", "kHOM5", "[1;5H"},
    {"C-End", "kEND5", "[1;5F"},
    {"PgUp", "kpp", "[5~"},
    {"PgDn", "knp", "[6~"},
    {"Delete", "kdch1", "[3~"},
    {"Shift-Tab", "kcbt", "[Z"},
    {"F1", "kf1", "OP [11~ [[A"},
    {"F2", "kf2", "OQ [12~ [[B"},
    {"F3", "kf3", "OR [13~ [[C"},
    {"F4", "kf4", "OS [14~ [[D"},
    {"F5", "kf5", "[15~ [[E"},
    {"F6", "kf6", "[17~"},
    {"F7", "kf7", "[18~"},
    {"F8", "kf8", "[19~"},
    {"F9", "kf9", "[20~"},
    {"F10", "kf10", "[21~"},
    {"F12", "kf12", "[24~"},
    {"M-Enter", NULL, "\r"},
};

static const struct {
    const char *name, *forms;
} SINGLE_KEYS[] = {
    {"Enter", "\r\n"}, {"Tab", "\t"}, {"Space", " "}, {"Esc", "\033"}, {"Backspace", "\177\b"}};

static void extend(struct key_form *form, const void *bytes, size_t length)
{
    length = MIN(length, sizeof form->bytes - form->length);
    memcpy(form->bytes + form->length, bytes, length);
    form->length += length;
}

static size_t named_forms(const struct named_key *key, struct key_form start,
                          struct key_form *forms)
{
    size_t count = 0;
    for (const char *form = key->forms; *form; form += strspn(form, " ")) {
        forms[count] = start;
        extend(&forms[count], "\033", 1);
        extend(&forms[count++], form, strcspn(form, " "));
        form += strcspn(form, " ");
    }
    const char *own = cur_term && key->capability ? tigetstr(key->capability) : NULL;
    if (own && (intptr_t)own != -1 && own[0] == '\033') {
        forms[count] = start;
        extend(&forms[count++], own, strlen(own));
    }
    return count;
}

size_t key_forms(struct bytes name, struct key_form forms[KEY_FORMS_MAX])
{
    struct key_form start = {{0}, 0};
    if (name.length > 4 && memcmp(name.data, "C-x ", 4) == 0) {
        start = (struct key_form){{CONTROL('x')}, 1};
        name = (struct bytes){name.data + 4, name.length - 4};
    }
    for (size_t i = 0; i < COUNT_OF(NAMED_KEYS); i++)
        if (bytes_equal(name, bytes_of(NAMED_KEYS[i].name)))
            return named_forms(&NAMED_KEYS[i], start, forms);
    for (size_t i = 0; i < COUNT_OF(SINGLE_KEYS); i++) {
        if (!bytes_equal(name, bytes_of(SINGLE_KEYS[i].name)))
            continue;
        size_t count = 0;
        for (; SINGLE_KEYS[i].forms[count]; count++) {
            forms[count] = start;
            extend(&forms[count], &SINGLE_KEYS[i].forms[count], 1);
        }
        return count;
    }
    uint8_t last = bytes_equal(name, bytes_of("C-Space")) ? '@' : name.data[name.length - 1];
    if (name.length > 1 && name.data[0] == 'M')
        extend(&start, "\033", 1);
    else if (name.length > 1)
        last = CONTROL(last);
    extend(&start, &last, 1);
    forms[0] = start;
    return 1;
}

bool key_is(struct bytes sent, const char *names)
{
    struct key_form forms[KEY_FORMS_MAX];
    for (size_t length; *names; names += length + strspn(names + length, ", ")) {
        length = 1 + strcspn(names + 1, ",");
        for (size_t i = key_forms((struct bytes){(const uint8_t *)names, length}, forms); i-- > 0;)
            if (bytes_equal(sent, (struct bytes){forms[i].bytes, forms[i].length}))
                return true;
    }
    return false;
}
