/* Keys by name, and the bytes that terminals send for them. */
#ifndef TUI_TERMINAL_KEYNAMES_H
#define TUI_TERMINAL_KEYNAMES_H

#include "base/buffer.h"

#define KEY_FORMS_MAX 8

struct key_form {
    uint8_t bytes[24];
    size_t length;
};

/* All that a key may send. A name is "F3", "PgDn", "C-g", "M-i" or a letter, perhaps after "C-x ".
 * Returns how many forms there are. */
size_t key_forms(struct bytes name, struct key_form forms[KEY_FORMS_MAX]);

/* Whether it is one of the keys named, which have ", " between. */
bool key_is(struct bytes sent, const char *names);

#endif
