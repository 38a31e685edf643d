/* The prompt: readline's keys and settings, regions, pastes and history. */
#include <stdio.h>

#include "support/oracle.h"
#include "terminal/user.h"

TEST(readline_keys_edit_the_pattern)
{
    open_viewer("exec sufex --text='one two, two one, two one'");
    press("one two" META "t");
    SEE_STATUS("1 of 2 matches");
    SEE_PROMPT("> two one");
    press(C_W C_A C_Y " " C_K);
    SEE_PROMPT("> one");
    press(UNDO HOME DELETE END BACKSPACE);
    SEE_PROMPT("> ne two");
    SEE_STATUS("1 of 1 match");
    press("\033[29;5~\033[1;9Q" META "#");
    SEE_PROMPT("> #ne two");
    quit_with(C_C);
}

TEST(a_region_is_cut_copied_moved_and_reversed)
{
    open_viewer("exec sufex --text='cabd abcd bacd 語本日'");
    SEE_TITLE("indexed");
    press("abcd" C_A);
    set_mark_key();
    press(RIGHT RIGHT C_X "]");
    SEE_PROMPT("> cabd");
    SEE_STATUS("1 of 1 match");
    press(C_X "[" C_X "r");
    SEE_PROMPT("> bacd");
    SEE_STATUS("1 of 1 match");
    press(C_X "d");
    SEE_PROMPT("> babacd");
    SEE_STATUS("no matches");
    press(C_X C_K C_E C_Y);
    SEE_PROMPT("> bacdba");
    press(C_U "日本語" C_X "r");
    SEE_PROMPT("> 語本日");
    SEE_STATUS("1 of 1 match");
    quit_with(C_C);
}

TEST(any_byte_and_a_line_break_can_be_entered)
{
    write_file("binary", (struct bytes){(const uint8_t *)"a\0\377\nb a\0\376", 9});
    open_viewer("exec sufex --raw binary");
    press("a" C_X "b00\r");
    SEE_STATUS("1 of 2 matches");
    press(C_X "bff\r" META "\r"
              "b");
    SEE_PROMPT("> a^@\\xFF↵b");
    SEE_STATUS("1 of 1 match");
    press(LEFT LEFT BACKSPACE);
    SEE_PROMPT("> a^@↵b");
    press(C_X "bzz\r");
    SEE("'zz' is not pairs of hex digits");
    quit_with(C_C);
}

TEST(a_pasted_megabyte_is_edited_anywhere)
{
    static uint8_t text[1100000];
    uint64_t seed = 3;
    make_text(text, sizeof text, TEXT_DNA, &seed);
    write_file("dna", (struct bytes){text, sizeof text});
    open_viewer("exec sufex dna");
    SEE_TITLE("indexed");
    press("\033[200~");
    pty_send(&pty, (struct bytes){text + 5000, 1 << 20});
    press("\033[201~");
    SEE_STATUS("1 of 1 match");
    SEE("> …");
    press(C_A RIGHT "!");
    SEE_STATUS("no matches");
    EVENTUALLY(pty_cursor(&pty).col == 4);
    press(BACKSPACE);
    SEE_STATUS("1 of 1 match");
    quit_with(C_C);
}

TEST(a_paste_is_text_even_where_it_looks_like_keys)
{
    write_file("text", bytes_of("a\tb\nc\003"));
    open_viewer("exec sufex --raw text");
    press(PASTED("a\tb\rc" C_C));
    SEE_STATUS("1 of 1 match");
    press(UNDO);
    SEE_PROMPT(">");
    quit_with(C_C);
}

TEST(history_is_kept_between_runs)
{
    open_viewer("XDG_STATE_HOME=$PWD/state exec sufex --text=x");
    press("first\\n\r" C_U "two" META "\r"
          "lines" C_G "last");
    SEE_PROMPT("> last");
    quit_with(C_C);
    expect_output("cat state/sufex/history", "first\\\\n\ntwo\\nlines\nlast\n");
    open_viewer("XDG_STATE_HOME=$PWD/state exec sufex --text='first\\n'");
    press(C_P C_P);
    SEE_PROMPT("> two↵lines");
    press(C_G C_R "fir");
    SEE("(reverse-i-search)`fir': first\\n");
    press("\r");
    SEE_PROMPT("> first\\n");
    SEE_STATUS("1 of 1 match");
    quit_with(C_C);
}

TEST(a_long_history_is_cut_to_its_newest_entries)
{
    shell("mkdir -p .local/state/sufex; seq 100000 >.local/state/sufex/history");
    open_viewer("exec sufex -e newest --text=x");
    quit_with(C_C);
    expect_output("sed -n '1p;$p;$=' .local/state/sufex/history", "99002\nnewest\n1000\n");
}

TEST(inputrc_rebinds_commands_for_sufex_alone)
{
    write_file(".inputrc",
               bytes_of("\"\\e[A\": history-search-backward\n\"\\e[B\": \"junk\"\n"
                        "$if sufex\n\"\\C-t\": next-match\n\"\\eOQ\": \"na\"\n$endif\n"));
    open_viewer("exec sufex --text=nanana");
    press(F2 "\024");
    SEE_STATUS("2 of 3 matches");
    press(UP UP);
    SEE_STATUS("3 of 3 matches");
    press(DOWN);
    SEE_STATUS("1 of 3 matches");
    quit_with(C_C);
}

TEST(vi_mode_edits_and_keeps_the_arrows)
{
    write_file(".inputrc", bytes_of("set editing-mode vi\n"));
    open_viewer("exec sufex --text='two Two two'");
    press("one two\033");
    EVENTUALLY(pty_cursor(&pty).col == 8);
    press("0dw" DOWN);
    SEE_PROMPT("> two");
    SEE_STATUS("2 of 2 matches");
    press("A" C_X "i" UP);
    SEE_STATUS("2 of 3 matches · ignore case");
    press("\033i_");
    SEE_PROMPT("> tw_o");
    quit_with(C_C);
}

TEST(tab_extends_the_pattern_and_then_offers)
{
    open_viewer("exec sufex --text='wilderness, wilderness. wilderness, wine'");
    SEE_TITLE("indexed");
    press("wil\t");
    SEE_PROMPT("> wilderness");
    SEE(",␣wi 2");
    quit_with(C_C);
}

TEST(a_stray_esc_takes_no_key)
{
    open_viewer("exec sufex --text='sea Sea'");
    press("\033");
    SEE("Esc and a key");
    SEE_NO("Esc and a key");
    press("sea");
    SEE_STATUS("1 of 1 match");
    press("\033" META "i");
    SEE_STATUS("1 of 2 matches · ignore case");
    SEE_PROMPT("> sea");
    press(C_X);
    SEE("C-x waits");
    press("\033");
    SEE_NO("C-x waits");
    press("t");
    SEE_PROMPT("> seat");
    quit_with(C_X C_C);
}

TEST(a_long_run_of_hex_is_inserted_whole)
{
    open_viewer("exec sufex --text=x");
    press(C_X "b");
    for (int i = 0; i < 70; i++)
        press("61 ");
    press("7a\r");
    SEE("aaaz\n");
    EVENTUALLY(pty_cursor(&pty).col == 73);
    quit_with(C_C);
}

/* Presses keys, and expects F9 to say that so many bytes came back with no search. */
static void expect_reuse(const char *keys, const char *bytes)
{
    char words[64];
    snprintf(words, sizeof words, " 0 searches; %s bytes reused", bytes);
    press(keys);
    SEE(words);
}

TEST(a_killed_megabyte_comes_back_without_a_search)
{
    static uint8_t text[1000000];
    uint64_t seed = 3;
    make_text(text, sizeof text, TEXT_DNA, &seed);
    write_file("dna", (struct bytes){text, 50000});
    text[600000] = ' ';
    open_sized(24, 200, "exec sufex dna");
    SEE_TITLE("indexed");
    press(F9 META "z\033[200~");
    pty_send(&pty, (struct bytes){text, sizeof text});
    press("\033[201~");
    expect_reuse(C_U C_Y, "1,000,000");
    expect_reuse(C_W UNDO, "399,999");
    expect_reuse(C_W C_W C_Y, "1,000,000");
    expect_reuse(C_W "new" C_W C_Y META "y", "399,999");
    press(META "t");
    SEE_NO("399,999");
    SEE(" 0 searches; ");
    press(C_A "x");
    SEE(" 1 search");
    expect_reuse(RIGHT "\024", "2");
    quit_with(C_C);
}

TEST(a_pattern_follows_the_kind_of_a_pipe_and_the_regex_mode)
{
    shell("mkfifo gate");
    start("cat gate | sufex -e 'ac gt'");
    SEE_PROMPT("> ac gt");
    shell("printf '>one\\nTTACGTTT\\n' >gate");
    SEE_STATUS("1 of 1 match");
    press(META "x");
    SEE_STATUS("no matches");
    press(META "x");
    SEE_STATUS("1 of 1 match");
    quit_with(C_C);
}

TEST(any_two_keys_may_end_a_search_of_the_history)
{
    open_viewer("sufex --text=banana");
    press("nan\r" C_G C_R "na");
    SEE("reverse-i-search)`na': nan");
    press(C_X "\006" C_E "a");
    SEE_PROMPT("> nana");
    SEE_STATUS("1 of 1 match");
    press(C_R C_X C_X "a");
    SEE_PROMPT("> anana");
    quit_with(C_C);
}
