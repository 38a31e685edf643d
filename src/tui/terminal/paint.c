/* Puts a canvas on the curses screen. */
#include "tui/terminal/paint.h"

#define NCURSES_WIDECHAR 1
#include <curses.h>
#include <string.h>
#include <wchar.h>

#include "base/utf8.h"
#include "draw/symbols.h"

#define OWN (-1) /* the terminal's own foreground or background */
#define BASIC_COLOURS 8

/* Colours past the basic eight. Their numbers depend on how many the terminal has. */
enum {
    LIGHT_BLUE = BASIC_COLOURS,
    BRIGHT_WHITE,
    DARK_GREEN,
    GREY,
    PALE_BLUE,
};

/* Of the basic eight, blue is too dark on black and cyan too light on white. On a direct-colour
 * terminal every number past them is red, green and blue (user_caps(5)). */
static const struct {
    int of_8, of_16, of_256, direct;
} SHADES[] = {
    [LIGHT_BLUE] = {COLOR_MAGENTA, 12, 12, 0x4078E0},
    [BRIGHT_WHITE] = {COLOR_WHITE, 15, 15, 0xFFFFFF},
    [DARK_GREEN] = {COLOR_GREEN, COLOR_GREEN, 28, 0x0C8F2C},
    [PALE_BLUE] = {COLOR_WHITE, COLOR_WHITE, 153, 0xAFD7FF},
    [GREY] = {COLOR_WHITE, COLOR_WHITE, 249, 0xB2B2B2},
};

struct look {
    short foreground, background;
    attr_t with_colour, without;
};

/* Letters without a background of their own must show on both black and white. */
static const struct look THEME[STYLE_COUNT] = {
    [STYLE_PLAIN] = {OWN, OWN, A_NORMAL, A_NORMAL},
    [STYLE_DIM] = {OWN, OWN, A_DIM, A_DIM},
    [STYLE_STRONG] = {OWN, OWN, A_BOLD, A_BOLD},
    [STYLE_ACCENT] = {LIGHT_BLUE, OWN, A_NORMAL, A_NORMAL},
    [STYLE_ESCAPE] = {COLOR_MAGENTA, OWN, A_NORMAL, A_BOLD},
    [STYLE_LIT] = {COLOR_MAGENTA, OWN, A_BOLD, A_BOLD | A_UNDERLINE},
    [STYLE_GOOD] = {DARK_GREEN, OWN, A_BOLD, A_BOLD},
    [STYLE_BAD] = {COLOR_RED, OWN, A_BOLD, A_BOLD | A_UNDERLINE},
    [STYLE_MATCH] = {COLOR_BLACK, COLOR_YELLOW, A_NORMAL, A_REVERSE},
    [STYLE_CURRENT] = {BRIGHT_WHITE, COLOR_MAGENTA, A_BOLD, A_REVERSE | A_BOLD | A_UNDERLINE},
    [STYLE_DIFFERS] = {BRIGHT_WHITE, COLOR_RED, A_BOLD | A_UNDERLINE, A_BOLD | A_UNDERLINE},
    [STYLE_FADED] = {OWN, OWN, A_DIM | A_REVERSE, A_DIM | A_UNDERLINE},
    [STYLE_CHOSEN] = {OWN, OWN, A_REVERSE, A_REVERSE},
    [STYLE_PIECE_A] = {COLOR_BLACK, COLOR_GREEN, A_NORMAL, A_UNDERLINE},
    [STYLE_PIECE_B] = {COLOR_BLACK, COLOR_CYAN, A_NORMAL, A_REVERSE},
    [STYLE_SHARED] = {COLOR_BLACK, PALE_BLUE, A_NORMAL, A_UNDERLINE},
    [STYLE_PIN] = {COLOR_BLACK, COLOR_GREEN, A_NORMAL, A_UNDERLINE},
    [STYLE_PIN + 1] = {COLOR_BLACK, COLOR_CYAN, A_NORMAL, A_BOLD},
    [STYLE_PIN + 2] = {BRIGHT_WHITE, COLOR_BLUE, A_NORMAL, A_BOLD | A_UNDERLINE},
    [STYLE_PIN + 3] = {COLOR_BLACK, GREY, A_NORMAL, A_DIM | A_UNDERLINE},
};

static struct {
    attr_t attributes;
    short pair;
    cchar_t blank;
} looks[STYLE_COUNT];

static struct canvas shown;
static bool has_colour;

static int available(int colour)
{
    if (colour < BASIC_COLOURS)
        return colour;
    if (COLORS > 256 || tigetflag("RGB") > 0)
        return COLORS == 1 << 24 ? SHADES[colour].direct : SHADES[colour].of_8;
    return COLORS == 256  ? SHADES[colour].of_256
           : COLORS >= 16 ? SHADES[colour].of_16
                          : SHADES[colour].of_8;
}

void paint_start(bool colour)
{
    colour = colour && has_colors() && start_color() == OK && use_default_colors() == OK &&
             COLORS >= BASIC_COLOURS && COLOR_PAIRS > STYLE_COUNT;
    has_colour = colour;
    for (size_t style = 0; style < STYLE_COUNT; style++) {
        const struct look *look = &THEME[style];
        looks[style].attributes = colour ? look->with_colour : look->without;
        looks[style].pair = (short)(colour && look->foreground != OWN ? style : 0);
        if (looks[style].pair)
            init_extended_pair(looks[style].pair, available(look->foreground),
                               available(look->background));
        /* Many terminals show bold green as bright green, which is lost on white. */
        if (colour && available(look->foreground) == COLOR_GREEN)
            looks[style].attributes &= ~A_BOLD;
        setcchar(&looks[style].blank, L" ", looks[style].attributes, looks[style].pair, NULL);
    }
}

void paint_stop(void)
{
    canvas_free(&shown);
}

void paint_forget(void)
{
    canvas_free(&shown);
    clearok(curscr, TRUE);
}

/* The nearest that the terminal has to a colour of xterm's 256. */
static int from_palette(uint8_t number)
{
    const uint32_t colour = palette_colour(number);
    const bool direct = COLORS > 256 || tigetflag("RGB") > 0;
    if (number < BASIC_COLOURS || (!direct && number < (COLORS == 256 ? 256 : MIN(COLORS, 16))))
        return number;
    if (COLORS == 1 << 24)
        return (int)MAX(colour, BASIC_COLOURS);
    if (number < 2 * BASIC_COLOURS)
        return number == BASIC_COLOURS ? OWN : number - BASIC_COLOURS;
    const uint32_t red = colour >> 16, green = colour >> 8 & 0xFF, blue = colour & 0xFF;
    const uint32_t half = MAX(MAX(red, green), blue) / 2;
    const int basic = (red > half ? COLOR_RED : 0) | (green > half ? COLOR_GREEN : 0) |
                      (blue > half ? COLOR_BLUE : 0);
    /* A grey could vanish as black or as white. */
    return basic == COLOR_WHITE ? OWN : basic;
}

static void set_look(const struct cell *cell, const wchar_t *wide, cchar_t *converted)
{
    const struct attributes own = cell->attributes;
    if (cell->style != STYLE_PLAIN || !own.flags) {
        setcchar(converted, wide, looks[cell->style].attributes, looks[cell->style].pair, NULL);
        return;
    }
    static const attr_t IN_FLAG_ORDER[] = {A_BOLD, A_DIM, A_ITALIC, A_UNDERLINE, A_REVERSE};
    attr_t attributes = A_NORMAL;
    for (size_t bit = 0; bit < COUNT_OF(IN_FLAG_ORDER); bit++)
        attributes |= own.flags >> bit & 1 ? IN_FLAG_ORDER[bit] : A_NORMAL;
    int pair = 0;
    if (has_colour && own.flags & (ATTRIBUTE_FOREGROUND | ATTRIBUTE_BACKGROUND))
        pair = alloc_pair(own.flags & ATTRIBUTE_FOREGROUND ? from_palette(own.foreground) : OWN,
                          own.flags & ATTRIBUTE_BACKGROUND ? from_palette(own.background) : OWN);
    pair = MAX(pair, 0);
    setcchar(converted, wide, attributes, 0, &pair);
}

static void convert(const struct cell *cell, cchar_t *converted)
{
    if (!cell->text[1] && !cell->attributes.flags) {
        *converted = looks[cell->style].blank;
        converted->chars[0] = (wchar_t)cell->text[0];
        return;
    }
    wchar_t wide[CCHARW_MAX + 1] = {0};
    const size_t length = strlen(cell->text);
    for (size_t at = 0, count = 0; at < length && count < CCHARW_MAX; count++) {
        const struct character character =
            utf8_first((const uint8_t *)cell->text + at, length - at);
        at += character.length;
        wide[count] = (wchar_t)character.code;
        if (wcwidth(wide[count]) < 0) {
            const char ascii = symbol_in_ascii(character.code);
            wide[count] = count ? L'\0' : ascii ? (wchar_t)ascii : L'?';
            break;
        }
    }
    set_look(cell, wide, converted);
}

static void paint_row(const struct cell *cells, int row, int first, int end)
{
    enum {
        RUN = 64
    };
    while (first < end) {
        cchar_t run[RUN];
        const int start = first;
        int count = 0;
        for (; first < end && (count < RUN || !cells[first].width); first++) {
            if (!cells[first].width)
                continue;
            if (count && memcmp(&cells[first], &cells[first - 1], sizeof *cells) == 0)
                run[count] = run[count - 1];
            else
                convert(&cells[first], &run[count]);
            count++;
        }
        mvadd_wchnstr(row, start, run, count);
    }
}

void paint(struct canvas canvas, int cursor_row, int cursor_column)
{
    const bool known = shown.rows == canvas.rows && shown.columns == canvas.columns;
    if (!known) {
        canvas_free(&shown);
        shown = canvas_create(canvas.rows, canvas.columns);
    }
    for (int row = 0; row < canvas.rows; row++) {
        const struct cell *cells = canvas_cell(canvas, row, 0);
        struct cell *old = canvas_cell(shown, row, 0);
        int first = 0, end = canvas.columns;
        while (known && old && first < end && memcmp(&cells[first], &old[first], sizeof *old) == 0)
            first++;
        while (known && old && first < end && cells[end - 1].width &&
               memcmp(&cells[end - 1], &old[end - 1], sizeof *old) == 0)
            end--;
        paint_row(cells, row, first, end);
        if (old)
            memcpy(old + first, cells + first, (size_t)(end - first) * sizeof *old);
    }
    curs_set(cursor_row >= 0);
    move(MAX(cursor_row, 0), MAX(MIN(cursor_column, canvas.columns - 1), 0));
    refresh();
}
