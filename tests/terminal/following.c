/* A log that grows, and a pipe that stays open. */
#include "terminal/user.h"

TEST(c_g_returns_to_the_growing_end)
{
    shell("{ echo error; seq 100; } >log");
    open_viewer("exec sufex --follow log");
    SEE(" 101 100");
    press("error");
    SEE("  1 error");
    shell("seq 101 200 >>log");
    press(C_G);
    SEE(" 201 200");
    shell("seq 201 300 >>log");
    SEE(" 301 300");
    quit_with(C_C);
}

TEST(t_matches_u_as_a_file_of_sequences_grows)
{
    shell("printf '>a\\nCCGAUUACACC\\n' >rna.fa");
    open_viewer("exec sufex --follow rna.fa");
    SEE_TITLE("FASTA RNA");
    press("gattaca");
    SEE_STATUS("1 of 1 match");
    SEE("GAUUACA");
    shell("printf '>b\\nGATTACA\\n>c\\nGAUTACA\\n' >>rna.fa");
    SEE_STATUS("1 of 3 matches");
    quit_with(C_C);
}

TEST(a_pattern_on_the_last_screen_keeps_the_view_at_the_end_until_a_step)
{
    shell("{ seq 100; echo error; } >log");
    open_viewer("exec sufex --follow log");
    SEE(" 101 error");
    press("error");
    SEE_STATUS("1 of 1 match");
    shell("{ seq 100; echo error; } >>log");
    SEE(" 202 error");
    press(UP);
    SEE_STATUS("2 of 2 matches");
    shell("{ seq 100; echo error; } >>log");
    SEE_STATUS("2 of 3 matches");
    ck_assert(strstr(pty_screen(&pty), " 202 error"));
    quit_with(C_C);
}

TEST(a_view_at_the_end_of_a_pipe_stays_there)
{
    shell("mkfifo gate");
    open_viewer("{ seq 100; cat gate; } | sufex");
    SEE(" 21 21");
    press(META ">");
    SEE(" 100 100");
    shell("seq 101 200 >gate");
    SEE(" 200 200");
    quit_with(C_C);
}

TEST(an_unwrapped_view_stays_at_an_end_that_is_off_to_the_right)
{
    shell("seq -f '%%-200g.' 100 >log");
    open_viewer("exec sufex --follow log");
    SEE(" 100 100");
    press(C_X "t" PAGE_UP PAGE_DOWN PAGE_DOWN "x");
    SEE_STATUS("no matches");
    shell("seq -f '%%-200g.' 101 200 >>log");
    SEE(" 200 200");
    quit_with(C_C);
}

TEST(no_count_is_final_while_a_pipe_is_open)
{
    shell("mkfifo gate");
    open_viewer("{ echo one two; cat gate; } | sufex");
    press("one" F8 "two" C_X "l");
    SEE_TITLE("indexed");
    SEE("pinned  one 1+");
    SEE(" 1+500,000\n");
    shell("echo one >gate");
    SEE("pinned  one 2\n");
    SEE(" 1 333,333\n");
    quit_with(C_C);
}

TEST(a_sorted_context_takes_in_new_matches_and_keeps_its_row)
{
    for (int indexed = 0; indexed < 2; indexed++) {
        shell("printf 'a cat\\nb cat\\nc cat\\n' >log");
        open_viewer(indexed ? "exec sufex --follow log" : "exec sufex --follow --engine=scan log");
        press("cat" F2 META "o" META "o" SHIFT_TAB);
        SEE("by left context · row 1");
        press(DOWN);
        SEE("row 2");
        shell("echo d cat >>log");
        SEE("\n 4 ");
        EVENTUALLY(!pty_read(&pty, 0.5));
        ck_assert(strstr(pty_screen(&pty), "row 2"));
        quit_with(C_C);
    }
}
