/* The keys that panels and lessons receive. A key is a character's code point, or one of these. */
#ifndef DRAW_KEY_H
#define DRAW_KEY_H

enum key {
    PRESS_ENTER = 0x200000, /* past every character and stray byte */
    PRESS_ESCAPE,
    PRESS_TAB,
    PRESS_BACK_TAB,
    PRESS_BACKSPACE,
    PRESS_UP,
    PRESS_DOWN,
    PRESS_LEFT,
    PRESS_RIGHT,
    PRESS_PAGE_UP,
    PRESS_PAGE_DOWN,
    PRESS_HOME,
    PRESS_END,
};

#endif
