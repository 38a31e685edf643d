/* A document's own colours, bold and underline. */
#include "terminal/user.h"

/* The look of the first letter of a word, which has only ASCII before it in its row. */
static VTermScreenCell cell_of(int row, const char *word)
{
    EVENTUALLY(strstr(pty_row(&pty, row), word));
    const char *text = pty_row(&pty, row);
    return pty_cell(&pty, row, (int)(strstr(text, word) - text));
}

static int colour_of(int row, const char *word)
{
    const VTermScreenCell cell = cell_of(row, word);
    return VTERM_COLOR_IS_DEFAULT_FG(&cell.fg) ? -1 : cell.fg.indexed.idx;
}

TEST(only_attributes_reach_the_terminal)
{
    open_viewer("printf '\\033[31mred\\033[m B\\bB _\\bu \\033]0;title\\a\\033[2J\\n"
                "\\033[38;5;208mon\\n' >a; echo next >b; sufex a b -e 'd B' --threads=1");
    SEE_STATUS("1 of 1 match");
    EXPECT(colour_of(2, "red") == 1 && colour_of(3, "on") == 208, "a colour was lost");
    EXPECT(cell_of(2, "u ").attrs.underline, "no underline");
    SEE("^[]0;title^G^[[2J");
    EXPECT(!strstr(buffer_string(&pty.output), "\033]0;"), "an escape got through");
    press(C_G);
    SEE_STATUS("type to search");
    EXPECT(cell_of(2, "B").attrs.bold, "not bold");
    EXPECT(colour_of(6, "next") == -1, "a colour reached the next file");
    quit_with(C_C);
}

TEST(a_saved_index_keeps_colours_and_goes_on_with_them)
{
    open_viewer("printf 'one \\033[32mtwo\\n' >a; sufex index a; "
                "printf 'three\\033[m four\\n' >>a; sufex a");
    EXPECT(colour_of(1, "one") == -1 && colour_of(1, "two") == 2, "wrong in the saved part");
    EXPECT(colour_of(2, "three") == 2 && colour_of(2, "four") == -1, "wrong after it");
    quit_with(C_C);
}
