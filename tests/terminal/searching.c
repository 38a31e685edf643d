/* Typing a pattern, and moving among its matches. */
#include <stdio.h>
#include <stdlib.h>

#include "draw/numbers.h"
#include "support/oracle.h"
#include "terminal/user.h"

#define SEE_LIT(row, text) EVENTUALLY(strcmp(lit_text(row), text) == 0)

static void make_numbered_lines(void)
{
    shell("seq 1000 | sed 's/^/row /; 100s/$/ needle/; 500s/$/ needle/; 900s/$/ needle/' >rows");
}

TEST(each_key_gives_the_naive_count_by_scan_and_by_index)
{
    static uint8_t text[300000];
    uint64_t seed = 2;
    make_text(text, sizeof text, TEXT_DNA, &seed);
    write_file("dna", (struct bytes){text, sizeof text});
    for (int indexed = 0; indexed < 2; indexed++) {
        open_viewer(indexed ? "exec sufex dna" : "exec sufex --engine=scan dna");
        SEE_TITLE(indexed ? "indexed" : "scan only");
        for (size_t length = 1; length <= 7; length++) {
            char wanted[64];
            pty_send(&pty, (struct bytes){text + 999 + length, 1});
            const uint64_t count =
                naive_count((struct bytes){text, sizeof text}, (struct bytes){text + 1000, length});
            snprintf(wanted, sizeof wanted, "1 of %s matches", number_grouped(count).text);
            SEE_STATUS(wanted);
        }
        quit_with(C_C);
    }
}

TEST(matches_are_lit_and_the_current_one_stands_out)
{
    open_viewer("exec sufex --text='banana bandana'");
    press("ana");
    SEE_STATUS("1 of 3 matches · line 1");
    SEE_LIT(1, "ana|na|ana");
    EVENTUALLY(pty_cursor(&pty).row == 23 && pty_cursor(&pty).col == 5);
    press(DOWN);
    SEE_STATUS("2 of 3 matches");
    SEE_LIT(1, "an|ana|ana");
    press("\r" DOWN);
    SEE_STATUS("1 of 3 matches");
    press(UP);
    SEE_STATUS("3 of 3 matches");
    press(" b");
    SEE_STATUS("1 of 1 match ");
    press("x");
    SEE_STATUS("no matches");
    SEE_LIT(1, "ana b");
    quit_with(F10);
}

TEST(a_pattern_that_does_not_occur_shows_its_pieces)
{
    open_viewer("exec sufex --text='the land of Egypt, a script'");
    SEE_TITLE("indexed");
    press("land of Egipt!");
    SEE_LIT(-1, "land of Eg|ipt|!");
    press(F9);
    SEE("3 pieces");
    SEE("not in the text");
    press(F3);
    SEE(" join");
    press(F3);
    press(BACKSPACE LEFT LEFT BACKSPACE "y");
    SEE_STATUS("1 of 1 match");
    SEE("1 piece ");
    quit_with(C_C);
}

TEST(the_search_starts_where_the_view_was_and_c_g_returns_there)
{
    make_numbered_lines();
    open_viewer("exec sufex rows");
    press(META "g300\r");
    EVENTUALLY(strstr(pty_row(&pty, 1), "300 row 300"));
    press("r");
    SEE_STATUS("300 of 1,000 matches");
    press(BACKSPACE "needle");
    SEE_STATUS("2 of 3 matches · line 500");
    SEE("500 row 500 needle");
    press(DOWN DOWN);
    SEE("100 row 100 needle");
    press(C_G);
    SEE_PROMPT(">");
    EVENTUALLY(strstr(pty_row(&pty, 1), "300 row 300"));
    quit_with(C_D);
}

TEST(a_typed_and_a_pasted_pattern_land_alike)
{
    make_numbered_lines();
    open_viewer("exec sufex rows");
    static const char *const STEPS[][2] = {{"5", "line 5"}, {"0", "line 50"}, {"0 n", "line 500"}};
    for (size_t i = 0; i < COUNT_OF(STEPS); i++) {
        press(STEPS[i][0]);
        SEE(STEPS[i][1]);
    }
    char *typed = strdup(pty_row(&pty, 1));
    press(C_G);
    SEE_STATUS("type to search");
    press(PASTED("500 n"));
    SEE("line 500");
    ck_assert_str_eq(pty_row(&pty, 1), typed);
    free(typed);
    quit_with(C_C);
}

TEST(the_view_scrolls_by_page_wheel_and_to_either_end)
{
    make_numbered_lines();
    open_viewer("exec sufex -e needle rows");
    SEE_STATUS("1 of 3 matches");
    press(META "<" PAGE_DOWN);
    EVENTUALLY(strstr(pty_row(&pty, 1), " 21 row 21 "));
    click(65, 5, 5, false);
    EVENTUALLY(strstr(pty_row(&pty, 1), " 24 row 24 "));
    click(64, 5, 5, false);
    press(PAGE_UP);
    EVENTUALLY(strstr(pty_row(&pty, 1), " 1 row 1 "));
    press(META ">");
    EVENTUALLY(strstr(pty_row(&pty, -3), "1000 row 1000"));
    press(UP);
    SEE_STATUS("3 of 3 matches");
    EVENTUALLY(pty_cell(&pty, 11, 78).chars[0] == U'▇' && pty_cell(&pty, 6, 78).chars[0] <= ' ');
    quit_with(C_C);
}

TEST(a_match_deep_in_a_long_line_is_shown_in_context)
{
    shell("{ head -c 3000000 /dev/zero | tr '\\0' x; printf 'left needle right'; yes 语 | head -n "
          "9999 | tr -d '\\n'; echo 'wide end'; } >line");
    open_viewer("exec sufex line");
    press("needle");
    SEE_STATUS("1 of 1 match");
    SEE("needle");
    press(C_X "t");
    SEE("xxxleft needle right语语");
    press(C_U "wide");
    SEE("语语语wide end");
    quit_with(C_C);
}

TEST(wide_and_combining_characters_keep_their_columns)
{
    open_viewer("exec sufex --text='日本語 q\xcc\x82 本'");
    press("本");
    SEE_STATUS("1 of 2 matches");
    SEE_LIT(1, "本|本");
    press("語 q\xcc\x82");
    SEE_STATUS("1 of 1 match");
    EVENTUALLY(pty_cursor(&pty).col == 8);
    press(LEFT LEFT LEFT);
    EVENTUALLY(pty_cursor(&pty).col == 4);
    quit_with(C_C);
}

TEST(neither_text_nor_name_can_command_the_terminal)
{
    write_file("a\033]0;name\007", bytes_of("x\033]0;text\007 \302\233 \377 \342\200\256\n"));
    open_viewer("exec sufex --raw a*");
    SEE("x^[]0;text^G <U+009B> \\xFF <U+202E>");
    SEE_TITLE("a^[]0;name^G");
    SEE_TITLE("indexed");
    press("x" F2 F3 F5 "\t");
    SEE("next  ^[]0;text");
    ck_assert(!strstr(buffer_string(&pty.output), "\033]0;"));
    quit_with(C_C);
}

TEST(each_mode_has_a_key_and_shows_in_the_status_line)
{
    write_file("text", bytes_of("sea shells, Sea Shells, sea\nshells, seashells, see shells\n"));
    open_viewer("exec sufex text");
    press("sea shells");
    SEE_STATUS("1 of 1 match");
    SEE("M-s finds 2 with any space · M-i finds 2 in any case");
    press(META "i");
    SEE_STATUS("1 of 2 matches · ignore case");
    press(META "s");
    SEE_STATUS("1 of 3 matches · ignore case · any space");
    press(META "i" META "s" META "m");
    SEE_STATUS("1 of 3 matches · 1 mismatch");
    SEE_LIT(2, "shells|se|e| shells");
    press(META "m" META "m" META "m" C_U "sea" META "w");
    SEE_STATUS("1 of 2 matches · whole words");
    press(META "w" META "q" BACKSPACE "? ");
    SEE_STATUS("1 of 2 matches · wildcard");
    press(META "q" C_U "seaxhells" META "e");
    SEE_STATUS("1 of 1 match · 1 edit");
    quit_with(C_C);
}

TEST(a_half_typed_regex_keeps_the_last_result)
{
    open_viewer("exec sufex -E --text='ab ac ad'");
    press("a");
    SEE_STATUS("1 of 3 matches · regex");
    press("[b");
    SEE("missing terminating ]");
    SEE_STATUS("1 of 3 matches");
    press("c]");
    SEE_STATUS("1 of 2 matches");
    SEE_NO("missing");
    quit_with(C_C);
}

TEST(a_runaway_regex_gives_way_to_the_next_key)
{
    shell("for i in $(seq 300); do head -c 3000 /dev/zero | tr '\\0' a; echo '! b'; done >text");
    open_viewer("exec sufex -E -e '(a|aa)+$' text");
    press(C_U "b");
    SEE_STATUS("1 of 300 matches");
    quit_with(C_C);
}

TEST(pins_stay_lit_and_counted)
{
    open_viewer("exec sufex --text='red green red blue'");
    press("red" F8 "green" F8 "blue");
    SEE("pinned  red 2  green 1");
    SEE_LIT(1, "red|green|red|blue");
    press(C_U "red" F8);
    SEE("pinned  green 1");
    press(C_X "u");
    SEE_NO("pinned");
    quit_with(C_C);
}

TEST(sequences_show_record_base_and_strand)
{
    write_file("two.fa", bytes_of(">one\nAAAACC\nGTTT\n>two\nttacggtt\n"));
    open_viewer("exec sufex two.fa");
    SEE_TITLE("FASTA");
    press("accg" META "a");
    SEE_STATUS("1 of 2 matches · both strands · base 4 (+) of one");
    press(DOWN);
    SEE_STATUS("2 of 2 matches · both strands · base 4 (-) of two");
    quit_with(C_C);
}

TEST(several_files_are_one_document_with_a_count_each)
{
    shell("seq 100 >first; seq 7 7 700 >second");
    open_viewer("exec sufex first second");
    SEE_TITLE("first · 2 files");
    press("70" C_X "l");
    SEE_STATUS("1 of 3 matches · line 70 of first");
    EVENTUALLY(strstr(pty_row(&pty, 3), "second") && strstr(pty_row(&pty, 3), " 2 █"));
    EVENTUALLY(strstr(pty_row(&pty, 4), "first") && strstr(pty_row(&pty, 4), " 1 █"));
    press(C_X "n");
    SEE_TITLE("second");
    quit_with(C_C);
}

TEST(text_is_selected_by_mouse_or_keys)
{
    open_viewer("exec sufex --text='one two three two'");
    SEE("  1 one two");
    click(0, 1, 9, false);
    click(32, 1, 10, false);
    SEE_LIT(1, "tw");
    click(0, 1, 11, true);
    SEE_PROMPT("> two");
    SEE_STATUS("1 of 2 matches");
    press(C_X "h" RIGHT RIGHT RIGHT RIGHT);
    set_mark_key();
    press(RIGHT RIGHT RIGHT "\r");
    SEE_PROMPT("> thr");
    quit_with(C_C);
}

TEST(a_drag_to_the_left_takes_both_its_ends)
{
    open_viewer("exec sufex --text='one two three'");
    SEE("  1 one two");
    click(0, 1, 11, false);
    click(0, 1, 9, true);
    SEE_PROMPT("> two");
    quit_with(C_C);
}

TEST(a_refused_mode_names_the_key_that_clears_its_way)
{
    open_viewer("exec sufex -i --edits=1 --text=x");
    press(META "x");
    SEE("cannot be combined with --edits: turn one off first, with M-e");
    quit_with(C_C);
}

TEST(going_to_no_line_stays_and_going_too_far_says_so)
{
    make_numbered_lines();
    open_viewer("exec sufex rows");
    SEE_TITLE("indexed");
    press(META "g5000\r");
    SEE("The last line is 1,000");
    press(META "g\r"
               "row");
    SEE_STATUS("980 of 1,000 matches");
    quit_with(C_C);
}

TEST(one_long_line_is_numbered_by_bytes)
{
    shell(
        "{ head -c 50000 /dev/zero; printf needle; head -c 50000 /dev/zero; } | tr '\\0' x >line");
    open_viewer("exec sufex line");
    press("needle" F2);
    SEE_STATUS("1 of 1 match · line 1, byte 50,001");
    SEE("\n  50001 xxx");
    press(META "g");
    SEE("Go to byte:");
    press("71\r");
    EVENTUALLY(strstr(pty_row(&pty, 1), " 71 xxx"));
    quit_with(C_C);
}

TEST(the_context_leads_to_either_strand_of_a_palindrome)
{
    write_file("one.fa",
               bytes_of(">a-name-that-is-far-too-long-for-the-status-line.1\nTTGAATTCTT\n"));
    open_viewer("exec sufex --both-strands -e GAATTC one.fa");
    SEE_STATUS("1 of 2 matches");
    press(F2 SHIFT_TAB DOWN "\r");
    SEE_STATUS("2 of 2 matches · both strands · base 3 (-) of …");
    EVENTUALLY(strstr(pty_row(&pty, -2), "status-line.1"));
    quit_with(C_C);
}

TEST(no_line_is_numbered_past_the_end_of_a_file_and_an_empty_one_is_named)
{
    shell("echo a >first; echo b >second; : >third");
    open_viewer("exec sufex first second third");
    SEE("─ third ─");
    ck_assert(!strstr(pty_screen(&pty), " 2 "));
    press(C_X "N");
    EVENTUALLY(strstr(pty_row(&pty, 1), "─ third ─"));
    quit_with(C_C);
}

TEST(the_hint_about_codes_names_the_key)
{
    write_file("s.fa", bytes_of(">s\nGGATCC\n"));
    open_viewer("exec sufex -e GGNTCC s.fa");
    SEE("N is an IUPAC code, which matches only itself without M-q");
    press(META "q");
    SEE_STATUS("1 of 1 match");
    quit_with(C_C);
}
