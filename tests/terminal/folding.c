/* The structures follow -i, -s and --loose. */
#include "terminal/user.h"

static void write_book(void)
{
    write_file("book",
               bytes_of("Out of Egypt they came, and the land of\n   Egypt mourned.\n"
                        "OF EGYPT the Straße; of Égypt the sea.\nThe land of Edom lay east.\n"));
}

/* The tree's node for the pattern ends with this count. */
static bool tree_counts(const char *count)
{
    for (int row = 0; row < 24; row++) {
        const char *node = strstr(pty_row(&pty, row), "● ");
        if (node)
            return strcmp(strrchr(node, ' ') + 1, count) == 0;
    }
    return false;
}

TEST(the_tree_agrees_with_the_status_line_in_every_mode)
{
    static const char *const STEPS[][3] = {
        {"", "1 match", "1"},
        {META "s", "2 matches", "2"},
        {META "i", "3 matches", "3"},
        {META "h", "4 matches", "4"},
        {META "h" META "s", "2 matches", "2"},
        {META "i", "1 match", "1"},
    };
    write_book();
    open_viewer("exec sufex -e 'of Egypt' book");
    press(F3);
    for (size_t i = 0; i < COUNT_OF(STEPS); i++) {
        press(STEPS[i][0]);
        EVENTUALLY(strstr(pty_row(&pty, -2), STEPS[i][1]) && tree_counts(STEPS[i][2]));
        SEE_NO("literal");
    }
    quit_with(C_C);
}

TEST(a_folded_panel_leads_to_real_places_and_keeps_its_settings)
{
    write_book();
    open_viewer("exec sufex -e 'THE s' book");
    press(F3 META "o" META "h");
    SEE("folded");
    press(META "z");
    SEE("by letter");
    press(META "z");
    SEE_STATUS("1 of 2 matches");
    press(F3 F5 SHIFT_TAB);
    SEE("the strasse; of egypt");
    press("\r");
    SEE_STATUS("2 of 2 matches");
    quit_with(C_C);
}

TEST(tab_waits_for_the_folded_index)
{
    write_book();
    open_viewer("exec sufex --loose book");
    SEE_TITLE("indexed");
    press("OF EG\t");
    SEE_PROMPT("> OF EGypt");
    press("\t");
    SEE("the 3");
    quit_with(C_C);
}

TEST(a_panel_says_why_its_count_differs)
{
    write_book();
    open_viewer("exec sufex --loose -e stras book");
    press(F4);
    SEE("1 inside a letter");
    press("s");
    SEE("folded");
    SEE_STATUS("1 of 1 match");
    quit_with(C_C);

    open_viewer("exec sufex -i --follow -e egypt book");
    press(F4);
    SEE("literal: text still grows");
    quit_with(C_C);
}

TEST(a_compact_index_folds_and_counts_words_too)
{
    write_book();
    open_viewer("exec sufex --index-kind=compact --loose -e 'of egypt' book");
    SEE_TITLE("compact");
    press(F3);
    SEE("folded");
    EVENTUALLY(strstr(pty_row(&pty, -2), "1 of 4 matches") && tree_counts("4"));
    press(F3 META "0");
    SEE("4 occurrences");
    SEE("mourned");
    quit_with(C_C);
}

/* Its index would fit in the limit alone, but not beside the first. */
TEST(the_folded_text_gets_only_the_memory_that_is_left)
{
    shell("seq 300000 >book");
    open_viewer("exec sufex --index-kind=full --memory=32M -i -e 1234 book");
    SEE_TITLE("indexed");
    press(F4);
    SEE("literal: no room to fold");
    quit_with(C_C);
}
