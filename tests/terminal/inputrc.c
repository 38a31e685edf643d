/* The user's inputrc: conditions, included files, and ambiguous key sequences. */
#include "terminal/user.h"

static void open_with(const char *inputrc)
{
    write_file(".inputrc", bytes_of(inputrc));
    open_viewer("exec sufex --text='raj raj raj jam'");
}

TEST(nothing_under_else_applies_to_sufex)
{
    write_file("others", bytes_of("\"r\": \"included\"\n"));
    open_with("$if Sufex\n$if mode=vi\n\"a\": \"vi\"\n$endif\n"
              "$else\n\"j\": \"else\"\nset editing-mode vi\n$include ~/others\n$endif\n"
              "$if other\n\"a\": \"other\"\n$endif\n");
    press("aj" C_A "r");
    SEE_PROMPT("> raj");
    quit_with(C_C);
}

TEST(the_else_of_another_program_applies_but_takes_no_default_key)
{
    open_with("$if Bash\n$else\n\"q\": \"raj\"\n\"\\e[B\": \"junk\"\n$endif\n");
    press("q" DOWN);
    SEE_STATUS("2 of 3 matches");
    quit_with(C_C);
}

TEST(a_binding_for_sufex_holds_though_every_program_has_it_too)
{
    write_file("own", bytes_of("\"\\e[B\": \"raj\"\n$include ~/own\n"));
    open_with("\"\\e[B\": \"raj\"\n$if sufex\n$include ~/own\n");
    press(DOWN);
    SEE_PROMPT("> raj");
    quit_with(C_C);
}

TEST(reading_the_file_again_keeps_the_default_keys)
{
    open_with("");
    write_file(".inputrc", bytes_of("\"q\": \"raj\"\n\"\\e[B\": \"junk\"\n"));
    press(C_X C_R "q" DOWN);
    SEE_STATUS("2 of 3 matches");
    quit_with(C_C);
}

TEST(an_ambiguous_key_acts_after_the_timeout)
{
    open_with("set keyseq-timeout 50\n\"jk\": \"long\"\n\"q\": \" ra\"\n\"qq\": \"long\"\n"
              "$if sufex\n\"\\e[Bx\": \"long\"\n$endif\n");
    press("raj");
    SEE_PROMPT("> raj");
    SEE_STATUS("1 of 3 matches");
    press(DOWN);
    SEE_STATUS("2 of 3 matches");
    press("q");
    SEE_PROMPT("> raj ra");
    press(C_A C_K "jk");
    SEE_PROMPT("> long");
    quit_with(C_C);
}

TEST(without_a_timeout_an_ambiguous_key_waits_and_is_never_lost)
{
    open_with("set keyseq-timeout 0\nset editing-mode vi\n\"jk\": vi-movement-mode\n");
    press("raj");
    SEE_PROMPT("> ra");
    EVENTUALLY(!pty_read(&pty, 0.7));
    ck_assert_str_eq(pty_row(&pty, -1), "> ra");
    ck_assert(!strstr(pty_screen(&pty), "C-x waits"));
    press(DOWN);
    SEE_STATUS("2 of 3 matches");
    press(" j" PASTED("am") "jj\033");
    SEE_PROMPT("> raj jamjj");
    press("Ajk0x");
    SEE_PROMPT("> aj jamjj");
    quit_with(C_C);
}

TEST(the_letters_of_an_unfinished_sequence_are_typed)
{
    open_with("\"ajx\": \"long\"\n");
    press("raj" DOWN);
    SEE_PROMPT("> raj");
    SEE_STATUS("2 of 3 matches");
    quit_with(C_C);
}

TEST(a_key_that_a_slow_line_splits_is_still_one_key)
{
    open_with("set keyseq-timeout 60000\nset editing-mode vi\n");
    press("raj\033");
    SEE_STATUS("1 of 3 matches");
    EVENTUALLY(!pty_read(&pty, 0.2));
    press("[");
    EVENTUALLY(!pty_read(&pty, 0.2));
    press("B");
    SEE_STATUS("2 of 3 matches");
    SEE_PROMPT("> raj");
    quit_with(C_C);
}
