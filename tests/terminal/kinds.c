/* Kinds of terminal: their colours, and their mice. */
#include <math.h>
#include <stdio.h>

#include "terminal/user.h"

/* The first sixteen colours, as xterm has them. */
static const uint32_t PALETTE[] = {0x000000, 0xCD0000, 0x00CD00, 0xCDCD00, 0x0000EE, 0xCD00CD,
                                   0x00CDCD, 0xE5E5E5, 0x7F7F7F, 0xFF0000, 0x00FF00, 0xFFFF00,
                                   0x5C5CFF, 0xFF00FF, 0x00FFFF, 0xFFFFFF};

static uint32_t rgb_of(VTermColor colour, bool bold)
{
    if (VTERM_COLOR_IS_RGB(&colour))
        return (uint32_t)colour.rgb.red << 16 | (uint32_t)colour.rgb.green << 8 | colour.rgb.blue;
    const uint32_t number = colour.indexed.idx;
    if (number < 16)
        return PALETTE[bold ? number | 8 : number];
    if (number >= 232)
        return (8 + 10 * (number - 232)) * 0x010101;
    uint32_t rgb = 0;
    for (uint32_t unit = 36; unit; unit /= 6) {
        const uint32_t level = (number - 16) / unit % 6;
        rgb = rgb << 8 | (level ? 55 + 40 * level : 0);
    }
    return rgb;
}

/* Relative luminance and contrast are WCAG 2's. */
static double luminance(uint32_t rgb)
{
    static const double WEIGHTS[] = {0.0722, 0.7152, 0.2126};
    double sum = 0;
    for (size_t i = 0; i < COUNT_OF(WEIGHTS); i++, rgb >>= 8) {
        const double part = (rgb & 0xFF) / 255.0;
        sum += WEIGHTS[i] * (part <= 0.04045 ? part / 12.92 : pow((part + 0.055) / 1.055, 2.4));
    }
    return sum;
}

static double contrast(uint32_t one, uint32_t other)
{
    const double ratio = (luminance(one) + 0.05) / (luminance(other) + 0.05);
    return fmax(ratio, 1 / ratio);
}

static void expect_legible(double least)
{
    int coloured = 0;
    for (int at = 0; at < pty.rows * pty.columns; at++) {
        const VTermScreenCell cell = pty_cell(&pty, at / pty.columns, at % pty.columns);
        if (cell.chars[0] <= ' ' || VTERM_COLOR_IS_DEFAULT_FG(&cell.fg))
            continue;
        const uint32_t letter = rgb_of(cell.fg, cell.attrs.bold);
        const double worst = VTERM_COLOR_IS_DEFAULT_BG(&cell.bg)
                                 ? fmin(contrast(letter, 0), contrast(letter, 0xFFFFFF))
                                 : contrast(letter, rgb_of(cell.bg, false));
        EXPECT(worst >= least, "#%06X has a contrast of %.1f in row %d of:\n%s", letter, worst,
               at / pty.columns, pty_screen(&pty));
        coloured++;
    }
    ck_assert_int_gt(coloured, 0);
}

TEST(colours_can_be_read_on_black_and_on_white)
{
    /* With eight colours, the only green is a light one. */
    static const struct {
        const char *name;
        double contrast;
    } TERMINALS[] = {{"xterm-256color", 3}, {"direct", 3}, {"xterm", 2}};
    write_file("direct",
               bytes_of("direct|direct colour,\n\tRGB, colors#0x1000000, pairs#0x10000,\n"
                        "\tsetaf=\\E[%?%p1%{8}%<%t3%p1%d%e38;2;%p1%{65536}%/%d;"
                        "%p1%{256}%/%{255}%&%d;%p1%{255}%&%d%;m,\n"
                        "\tsetab=\\E[%?%p1%{8}%<%t4%p1%d%e48;2;%p1%{65536}%/%d;"
                        "%p1%{256}%/%{255}%&%d;%p1%{255}%&%d%;m,\n\tsetf@, setb@, use=xterm,\n"));
    shell("tic -x -o terminfo direct");
    for (size_t i = 0; i < COUNT_OF(TERMINALS); i++) {
        char command[160];
        snprintf(command, sizeof command,
                 "export TERMINFO=$PWD/terminfo TERM=%s; sufex --text='banana bandana'; "
                 "exec sufex lesson kmp",
                 TERMINALS[i].name);
        open_viewer(command);
        press("b" F8 "d" F8 "nd" F8 "ba" F8 "ana" F3);
        SEE("Suffix tree");
        SEE_STATUS("1 of 3 matches");
        expect_legible(TERMINALS[i].contrast);
        press(C_C);
        SEE("Knuth");
        for (int step = 0; step < 12; step++) {
            press(RIGHT);
            EVENTUALLY(!pty_read(&pty, 0.03));
            expect_legible(TERMINALS[i].contrast);
        }
        quit_with(C_C);
    }
}

TEST(other_mouse_buttons_do_nothing)
{
    /* Middle, right, the sideways wheel, buttons 8 to 15, and 8 with Control. */
    static const int BUTTONS[] = {1, 2, 66, 67, 128, 129, 130, 131, 192, 193, 194, 195, 144};
    shell("{ echo banana bandana; seq 100; } >text");
    open_viewer("exec sufex text");
    SEE("banana");
    for (size_t i = 0; i < COUNT_OF(BUTTONS); i++) {
        click(BUTTONS[i], 1, 5, false);
        click(BUTTONS[i] + 32, 1, 9, false);
        click(BUTTONS[i], 1, 9, true);
    }
    press("\033[M\240&\"\033[M\300)\"\033[M#)\"!");
    SEE_PROMPT("> !");
    SEE("banana");
    quit_with(C_C);
}

TEST(another_button_does_not_end_a_drag)
{
    open_viewer("exec sufex --text='banana bandana'");
    SEE("banana");
    const int column = (int)(strstr(pty_row(&pty, 1), "banana") - pty_row(&pty, 1));
    click(0, 1, column, false);
    click(32, 1, column + 2, false);
    click(2, 1, column + 2, false);
    click(2, 1, column + 2, true);
    click(32, 1, column + 5, false);
    click(0, 1, column + 5, true);
    SEE_PROMPT("> banana");
    quit_with(C_C);
}

TEST(an_old_mouse_report_is_not_read_as_letters_of_a_legacy_locale)
{
    expect_output("localedef -i de_DE -f ISO-8859-1 ./latin", "");
    open_viewer("LOCPATH=$PWD LC_ALL=latin exec sufex --text=x");
    press("\033[M\240&\"\033[M#\344\"x");
    SEE_PROMPT("> x");
    quit_with(C_C);
}
