/* The pager, the place to start at, and marks. */
#include <stdio.h>
#include <stdlib.h>

#include "support/oracle.h"
#include "terminal/user.h"

#define NUMBERS "seq 1000 | sed 's/$/ line/' >text; "

/* Without a gutter this is the line's text; with one, its number. They are the same here. */
#define SEE_TOP(number) EVENTUALLY(strtol(pty_row(&pty, 1), NULL, 10) == (number))

static void open_pager(const char *command)
{
    start(command);
    EVENTUALLY(pty_row(&pty, -1)[0] == ':' && !strstr(pty_row(&pty, 0), "indexing 0%"));
}

TEST(the_keys_of_less_move_the_view)
{
    static const struct {
        const char *keys;
        int top;
    } MOVES[] = {
        {"j", 2},      {"\r" DOWN, 4},
        {"k", 3},      {" ", 24},
        {"b", 3},      {"d", 13},
        {C_D, 23},     {"u", 13},
        {"10j", 23},   {"G", 980},
        {"''", 23},    {"''", 980},
        {"g", 1},      {"500g", 500},
        {"ma", 500},   {"70G", 70},
        {"'a", 500},   {"x" BACKSPACE "k", 499},
        {"100%", 980}, {"123" BACKSPACE "g", 12},
    };
    open_pager(NUMBERS "cat text | sufex --pager");
    SEE_STATUS("line 1 of 1,000 · 1%");
    ck_assert_str_eq(pty_row(&pty, 1), "1 line");
    for (size_t i = 0; i < COUNT_OF(MOVES); i++) {
        press(MOVES[i].keys);
        SEE_TOP(MOVES[i].top);
    }
    press("'z");
    SEE("No place is marked z");
    press("v");
    SEE("not in a file");
    press("-N");
    SEE("  12 12 line");
    press("h");
    SEE("down half a screen");
    SEE_NO("next match, or choose");
    press("q");
    SEE_TOP(12);
    quit_with("q");
}

TEST(a_slash_opens_the_live_prompt_and_enter_or_escape_return)
{
    open_pager(NUMBERS "sufex --pager text");
    press("/77");
    SEE_STATUS("1 of 20 matches · line 77 ");
    SEE_PROMPT("/77");
    press("\rn");
    SEE_STATUS("2 of 20 matches · line 177 ");
    press("3nN");
    SEE_STATUS("4 of 20 matches · line 377 ");
    press("/\r");
    SEE_STATUS("5 of 20 matches · line 477 ");
    press("/999" C_G);
    SEE_STATUS("5 of 20 matches · line 477 ");
    press("''");
    SEE_STATUS("5 of 20 matches · line 1 of 1,000");
    press("500g?00 ");
    SEE_PROMPT("?00");
    press("\033");
    EVENTUALLY(pty_row(&pty, -1)[0] == ':');
    SEE_STATUS("5 of 10 matches · line 500 ");
    press("n");
    SEE_STATUS("4 of 10 matches · line 400 ");
    press(META "u");
    SEE_STATUS("line 39");
    quit_with("q");
}

TEST(filters_add_up_until_an_empty_one)
{
    open_pager(NUMBERS "sufex --pager text");
    press("&7\r");
    SEE_STATUS("271 of 1,000 lines");
    press("&!1\r");
    SEE_STATUS("217 of 1,000 lines");
    press("/00\r");
    SEE_STATUS("1 of 1,000 lines");
    SEE_TOP(700);
    press("&\r");
    SEE_NO("pinned");
    SEE("701 line");
    quit_with("q");
}

TEST(f_follows_until_it_is_interrupted)
{
    open_pager(NUMBERS "exec sufex --pager text");
    press("F");
    SEE("waiting for more");
    shell("echo 1001 more >>text");
    SEE("1001 more");
    shell("mv text old; echo newest >text");
    SEE("rotated");
    SEE("newest");
    press(C_C);
    SEE_STATUS("line 984 of 1,001 · end");
    quit_with(C_C);
}

TEST(after_any_keys_the_pager_still_counts_truly)
{
    static const char *const KEYS[] = {
        "j",  "k", " ",       "b", "G",   "g",  "7", "1",  "%",     "n",     "N",
        "/",  "?", "&",       "!", "\r",  "\r", "c", "ma", "''",    "'a",    "-S",
        "-N", "F", BACKSPACE, C_G, RIGHT, LEFT, UP,  DOWN, "\033u", "\033}", "\033&"};
    uint64_t seed = 17;
    open_pager(NUMBERS "exec sufex --pager text text");
    for (int i = 0; i < 600; i++) {
        press(KEYS[random_below(&seed, COUNT_OF(KEYS))]);
        pty_read(&pty, 0);
    }
    press(C_G C_G C_X "u"
                      "&\r/77\r");
    SEE(" of 40 matches");
    quit_with("q");
}

TEST(without_a_terminal_the_pager_copies_its_input)
{
    shell("printf '\\033[1ma\\r\\n\\377' >a; gzip <a >b");
    expect_output("sufex --pager +G a:1 - --text=c <b >out; { cat a b; printf c; } | cmp - out",
                  "");
    expect_run("sufex --pager missing --text=c 2>errors", 2, "c");
    expect_error("sufex --pager a >>a", "also the output");
}

TEST(a_short_text_is_printed_with_its_attributes_alone)
{
    start("{ printf '\\033[31mred\\033[m b\\bb\\033[2J\\n'; seq 22; } | sufex --pager "
          "--quit-if-one-screen");
    ck_assert_int_eq(pty_wait(&pty, PATIENCE_SECONDS), 0);
    ck_assert_str_eq(pty_row(&pty, 0), "red b^[[2J");
    EXPECT(pty_cell(&pty, 0, 0).fg.indexed.idx == 1 && pty_cell(&pty, 0, 4).attrs.bold,
           "the attributes are lost");
    ck_assert_str_eq(pty_row(&pty, 22), "22");
    pty_close(&pty);

    open_pager("{ printf '%81s\\n' x; seq 22; } | sufex --pager --quit-if-one-screen");
    quit_with("q");
}

TEST(the_command_line_says_where_to_start)
{
    static const struct {
        const char *words, *seen;
    } STARTS[] = {
        {"+500 text", " 500 500 line"},
        {"text +G", "1000 1000 line"},
        {"+/777 text", "1 of 1 match · line 777"},
        {"other text:500", "  500 500 line"},
        {"'text:500:5:500 line' -e line", "500 of 1,000 matches"},
        {"+5000 text", "The last line is 1,000"},
        {"+7", "a plus"},
        {"text:7", "a colon"},
    };
    shell(NUMBERS "seq 2000 >other; echo a plus >+7; echo a colon >text:7");
    for (size_t i = 0; i < COUNT_OF(STARTS); i++) {
        char command[64];
        snprintf(command, sizeof command, "sufex %s", STARTS[i].words);
        open_viewer(command);
        SEE(STARTS[i].seen);
        quit_with(C_C);
    }
    expect_error("sufex --pager missing:3", "missing:3: No such file");
    expect_error("sufex --pager -e a +/b text", "given twice");
}

TEST(a_line_that_a_pipe_has_yet_to_bring_is_gone_to_when_it_comes)
{
    shell("mkfifo gate");
    open_pager("{ seq 50; cat gate; seq 51 200; } | sufex --pager +100");
    SEE_STATUS("line 1 of 50+");
    shell(": >gate");
    SEE("100");
    quit_with("q");
}

TEST(the_usual_keys_have_marks_a_way_back_and_one_line)
{
    open_viewer(NUMBERS "sufex text");
    press("line\033[1;2B\033[1;2B\033[1;2A");
    SEE_TOP(2);
    press(C_X "mq" META ">");
    SEE_TOP(980);
    press("\017");
    SEE_TOP(2);
    press(META "g300\r");
    SEE_TOP(300);
    press(C_X "'q");
    SEE_TOP(2);
    SEE_PROMPT("> line");
    quit_with(C_C);
}
