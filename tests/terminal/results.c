/* Taking a result to an editor, to standard output or to the clipboard. */
#include <sys/wait.h>

#include "terminal/user.h"

#define EDIT C_X C_E
#define COPY C_X "y"

/* It notes its arguments, and does what it is then told at the keyboard. */
static void write_editor(void)
{
    write_file("editor", bytes_of("#!/bin/sh\nprintf '%s\\n' \"$@\" >arguments\n"
                                  "echo editing; read -r command; eval \"$command\"\n"));
    shell("chmod +x editor; ln -s editor vim; seq 1000 | sed 's/$/ é line/' >text");
}

static void edit_with(const char *command)
{
    press(EDIT);
    EVENTUALLY(!pty.alternate && strstr(pty_screen(&pty), "editing"));
    EXPECT(terminal_is_restored(), "the editor got the viewer's modes");
    press(command);
    EVENTUALLY(pty.alternate);
}

TEST(the_editor_gets_the_place_and_a_name_that_is_never_code)
{
    write_editor();
    shell("mv text './-$(touch run); x'");
    open_viewer("VISUAL='./editor -w' EDITOR=false sufex -- -*x");
    press("500 ");
    SEE_STATUS("1 of 1 match");
    edit_with("clear\r");
    SEE_STATUS("1 of 1 match · line 500");
    expect_output("cat arguments; test ! -e run", "-w\n+500\n./-$(touch run); x\n");
    edit_with("exit 3\r");
    SEE("ended with status 3");
    quit_with(C_C);

    open_viewer("VISUAL=no-such-editor sufex editor");
    press(EDIT);
    SEE("'no-such-editor' could not be run");
    quit_with(C_C);
}

TEST(an_edited_file_is_read_again_and_the_view_is_kept)
{
    write_editor();
    open_viewer("VISUAL= EDITOR=./vim exec sufex text:500");
    SEE("500 500 é");
    press(C_X "ma999" F8 C_X "'a" META "iLINE" DOWN);
    SEE_STATUS("501 of 1,000 matches");
    edit_with("clear; sed '1,100s/line/a longer text/' text >new; cat new >text\r");
    expect_output("cat arguments", "+call cursor(501,8)\ntext\n");
    SEE_STATUS("401 of 900 matches · ignore case · line 501");
    SEE("pinned  999 1");
    EXPECT(strstr(pty_row(&pty, 1), "500 500"), "the view has moved:\n%s", pty_screen(&pty));
    press(META "<");
    SEE("1 é a longer text");
    press(C_X "'a");
    SEE("500 500 é");

    edit_with("clear; rm text\r");
    SEE("text: No such file or directory; this is still");
    quit_with(C_C);
}

TEST(a_file_that_the_editor_adds_to_a_folder_does_not_move_the_view)
{
    write_editor();
    shell("mkdir d; cp text d/b; seq 900 >d/c");
    open_viewer("VISUAL=./editor exec sufex -r d -e '500 é'");
    SEE_STATUS("1 of 1 match");
    press(C_X "ma");
    edit_with("clear; seq 900 >d/a; echo more >>d/b\r");
    SEE_TITLE("d/b · 3 files");
    SEE("500 500 é");
    press(META "<");
    SEE_TITLE("d/a");
    press(C_X "'a");
    SEE("500 500 é");
    quit_with(C_C);
}

TEST(an_interrupt_in_the_editor_leaves_the_viewer_running)
{
    write_editor();
    open_viewer("VISUAL=./editor exec sufex text");
    edit_with(C_C);
    press("77");
    SEE_STATUS("1 of 20 matches");
    quit_with(C_C);
}

TEST(pick_prints_what_find_would)
{
    shell("seq 200000 | sed 's/^/é /' >text");
    open_viewer("x=$(sufex --pick --color=always <text) && echo \"$x\" >picked");
    quit_with("19999" DOWN "\r");
    expect_output("sufex find 19999 <text | sed -n 2p | diff - picked", "");
    open_viewer("cat text | sufex --pick --and=7777 >picked");
    quit_with("\r");
    expect_output("cat picked", "(standard input):7777:1:é 7777\n");
    open_viewer("exec sufex --pick -e none --or=7777 text >picked");
    quit_with("\r");
    expect_output("cat picked", "text:7777:1:é 7777\n");
}

TEST(giving_up_a_pick_prints_nothing_and_exits_with_130)
{
    static const char *const KEYS[] = {C_C, "\033"};
    for (size_t i = 0; i < COUNT_OF(KEYS); i++) {
        open_viewer("exec sufex --pick --text=abc >picked");
        press("x\r");
        SEE("nothing to pick");
        press(KEYS[i]);
        ck_assert_int_eq(WEXITSTATUS(pty_wait(&pty, PATIENCE_SECONDS)), 130);
        EXPECT(terminal_is_restored(), "the terminal was left changed");
        pty_close(&pty);
        expect_output("cat picked", "");
    }
}

static void see_copied(const char *text)
{
    const char *sequence = buffer_string(
        &shell("printf '\\033]52;c;%%s\\a' \"$(printf '%s' | base64)\"", text)->output);
    EVENTUALLY(strstr(buffer_string(&pty.output), sequence));
}

TEST(the_line_or_the_selection_goes_to_the_clipboard)
{
    open_viewer("printf 'first\\nsecond é\\n%400001s\\n%400000s' x z >text; sufex text");
    press(COPY);
    see_copied("first");
    press("cond" COPY);
    see_copied("second é");
    press(C_X "h" RIGHT RIGHT RIGHT RIGHT COPY);
    see_copied("cond");
    press(C_G "x" COPY);
    SEE("at most 400,000 can be copied");
    press(C_G "z" COPY);
    SEE("Sent line 4");
    quit_with(C_C);
}
