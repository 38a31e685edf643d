/* The tables and the word tree, on a terminal. The counts are those that the texts were made with.
 */
#include <stdio.h>

#include "terminal/user.h"

#define SEE_WORDS(text) EVENTUALLY(strstr(squeezed(), text))
#define SEE_IN_ORDER(first, second)                                                                \
    EVENTUALLY(strstr(squeezed(), first) && strstr(strstr(squeezed(), first), second))
#define SEE_FINISHED(text) EVENTUALLY(strstr(squeezed(), text) && !strstr(squeezed(), "working"))

/* The screen without its bars, and with each run of spaces as one. */
static const char *squeezed(void)
{
    static char text[16384];
    size_t length = 0;
    for (const char *at = pty_screen(&pty); *at && length + 1 < sizeof text; at++) {
        if (strncmp(at, "█", 2) == 0 && (uint8_t)at[2] >= 0x88 && (uint8_t)at[2] <= 0x8F)
            at += 2;
        else if (*at != ' ' || (length > 0 && text[length - 1] != ' '))
            text[length++] = *at;
    }
    text[length] = '\0';
    return text;
}

/* 7 of "the cat sat", 3 of "the cat ran", 2 of "the cow sat" and 5 of "a cattle shed". */
static void write_farm(void)
{
    shell("{ yes 'The cat sat.' | head -n 6; printf 'the\\ncat  SAT.\\n'; "
          "yes 'The cat ran.' | head -n 3; yes 'The cow sat.' | head -n 2; "
          "yes 'A cattle shed.' | head -n 5; } >farm");
}

TEST(the_word_panel_lists_words_and_phrases_and_follows_the_pattern)
{
    write_farm();
    open_viewer("exec sufex farm");
    press(F12);
    SEE_WORDS("8 different ‹ 1 word ›");
    SEE_IN_ORDER(" 12 the\n", " 10 cat\n");
    press(META "+" META "+");
    SEE_IN_ORDER(" 7 the cat sat\n", " 5 a cattle shed\n");
    press(META "_" META "_"
               "ca");
    SEE_WORDS("2 with this start");
    press("t");
    SEE_WORDS("10 occurrences");
    SEE_IN_ORDER(" 7 sat\n", " 3 ran\n");
    press(META "o");
    SEE_IN_ORDER(" 3 ran\n", " 7 sat\n");
    press(META "v");
    SEE_WORDS(" 10 the\n");
    press(C_G "the co");
    SEE_WORDS(" 2 the cow\n");
    quit_with(C_C);
}

TEST(a_chosen_row_gives_the_status_line_its_count)
{
    write_farm();
    open_viewer("exec sufex --regex farm");
    press(F12 SHIFT_TAB);
    SEE_FINISHED(" 10 cat\n");
    press(DOWN "\r");
    SEE_PROMPT("> cat");
    SEE_STATUS("1 of 10 matches");
    SEE_FINISHED(" 7 sat\n");
    press("\r");
    SEE_PROMPT("> cat sat");
    SEE_STATUS("1 of 7 matches");
    click(0, 2, 58, false);
    SEE_FINISHED(" 7 the\n");
    click(0, 5, 60, false);
    SEE_PROMPT("> the cat sat");
    SEE_STATUS("1 of 7 matches");
    quit_with(C_C);
}

TEST(collocates_are_ordered_three_ways_and_common_words_are_hidden)
{
    shell("{ for n in $(seq 60); do yes w$n | head -n 50; done; "
          "yes 'w1 w1 w1 w1 w1 rare key w1 w1 w1 w1 w1' | head -n 4; } >text");
    open_viewer("exec sufex -e key text");
    press(F12 META "v" META "v");
    SEE_WORDS("4 occurrences ‹ 5 a side ›");
    SEE_IN_ORDER(" 36 90 ", " 4 4 ");
    press(META "o");
    SEE_IN_ORDER(" 4 4 ", " 36 90 ");
    SEE_WORDS(" 14.0 rare\n");
    press(META "_" META "_" META "_" META "_");
    SEE_WORDS(" 4 90 ");
    press(META "/");
    SEE_FINISHED("top 50 hidden");
    SEE_WORDS(" rare\n");
    ck_assert_ptr_null(strstr(squeezed(), " 4 90 "));
    quit_with(C_C);
}

TEST(two_texts_are_compared_and_the_table_is_saved)
{
    write_farm();
    shell("yes 'The dog sat in a shed.' | head -n 10 >kennel; mkfifo pipe");
    open_viewer("exec sufex farm");
    press(C_X "Aabsent\r");
    SEE("absent: No such file");
    press(C_X "Apipe\r");
    SEE("pipe is not a file");
    press(C_X "Akennel\r");
    SEE_FINISHED("kennel ‹ 1 word ›");
    SEE_IN_ORDER(" 10 0 ", " cat\n");
    shell(": >kennel");
    press(SHIFT_TAB "\r");
    SEE_STATUS("1 of 10 matches");
    SEE_IN_ORDER(" cow\n", " 5 10 ");
    press(C_X C_W "dot\r");
    SEE("'dot' is not text, csv or json");
    press(C_X C_W "csv\r");
    SEE("Saved as sufex-words.csv");
    quit_with(C_C);
    shell("yes 'The dog sat in a shed.' | head -n 10 >kennel");
    expect_output("sufex words --all --format=csv farm --against=kennel | diff - sufex-words.csv",
                  "");
}

TEST(the_word_tree_branches_both_ways_and_sets_the_pattern)
{
    write_farm();
    open_viewer("exec sufex -e the farm");
    press(C_X "W");
    SEE("Word tree");
    SEE_FINISHED("├ cat 10 ┬ sat 7");
    SEE_WORDS("╰ ran 3");
    SEE_WORDS("╰ cow sat 2");
    press(SHIFT_TAB DOWN RIGHT DOWN "\r");
    SEE_PROMPT("> the cat ran");
    SEE_STATUS("1 of 3 matches");
    press(C_U "sat" META "o");
    SEE_FINISHED("7 the cat ┤");
    press(C_X C_W "dot\r");
    SEE("Saved as sufex-tree.dot");
    press(END LEFT "\r");
    SEE_PROMPT("> the cow sat");
    press(C_X "W");
    SEE("Suffix tree");
    quit_with(C_C);
    expect_output("dot -Tplain sufex-tree.dot | grep -c '^node'", "5\n");
}

TEST(files_with_matches_come_first_with_their_rates)
{
    shell("echo 'no match' >a; echo 'x y' >=b; echo 'x x x y y y y y y y' >c");
    open_viewer("exec sufex a =b c");
    press(C_X "l");
    SEE_IN_ORDER(" a 2\n", " c 10\n");
    press("x");
    SEE("2 of 3");
    SEE_IN_ORDER(" 3 300,000\n", " 1 500,000\n");
    press(META "o");
    SEE_IN_ORDER(" 1 500,000\n", " 3 300,000\n");
    press(SHIFT_TAB DOWN "\r");
    SEE_STATUS("2 of 4 matches");
    press(C_X C_W "c\r");
    SEE("Saved as sufex-files.csv");
    quit_with(C_C);
    expect_output("tail -n +2 sufex-files.csv",
                  "\"'=b\",2,1,500000.00\r\n\"c\",10,3,300000.00\r\n");
}

TEST(the_tables_of_words_follow_a_growing_file)
{
    shell("echo one two one >log");
    open_viewer("exec sufex --follow log");
    press(F12);
    SEE_WORDS(" 2 one\n");
    shell("echo two two two >>log");
    SEE_IN_ORDER(" 4 two\n", " 2 one\n");
    quit_with(C_C);
}

TEST(the_repeats_of_a_book_open_on_its_phrases)
{
    shell("for n in $(seq 12); do for m in $(seq $((n + 1))); do "
          "echo \"$n-$m.refrain$n of song$n sung$n,$m-$n\"; done; done >book");
    open_viewer("exec sufex book");
    press(F6 SHIFT_TAB);
    SEE("Without fragments");
    press("\r");
    SEE_STATUS("1 of 13 matches");
    SEE("> .refrain12 of song12 sung12,");
    press(END UP UP "\r");
    SEE_STATUS("1 of 2 matches");
    quit_with(C_C);
}
