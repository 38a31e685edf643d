/* The dot plot, the table of passages, and a passage side by side. */
#include "support/oracle.h"
#include "terminal/user.h"

#define NEXT_VIEW META "v"
#define SAVE C_X C_W

#define FIRST                                                                                      \
    "Only here.\nAnd when the king heard it, he rent his clothes and went\ninto the house of the " \
    "LORD.\nMore that stands alone\nOn the third day thou shalt go up.\n"
#define SECOND                                                                                     \
    "On the third day thou shalt go up!\nAnd when the king heard it, he tore his\nclothes and "    \
    "went into the house of the LORD;\n"

static void open_kings(const char *command)
{
    write_file("a", bytes_of(FIRST));
    write_file("b", bytes_of(SECOND));
    open_viewer(command);
}

TEST(a_passage_is_read_side_by_side_with_its_differences_marked)
{
    open_kings("sufex --compare a b");
    SEE("→ a  ↓ b");
    SEE("at 1 and 1");
    press("\r");
    SEE("Passage");
    EVENTUALLY(strstr(pty_row(&pty, 3), "he rent") && strstr(pty_row(&pty, 3), "he tore"));
    EVENTUALLY(strcmp(lit_text(3), "rent|tore") == 0);
    press(RIGHT);
    SEE("2 of 2");
    press("\r");
    SEE("Only here.");
    EVENTUALLY(strstr(lit_text(3), "his clothes and went") && !strstr(lit_text(3), "rent"));
    EXPECT(!*lit_text(2) || !strstr(lit_text(2), "Only"), "text that is not shared is shaded");
    quit_with(C_C);
}

TEST(enter_goes_to_a_passage_that_has_not_been_drawn_yet)
{
    open_kings("sufex --compare a b");
    SEE("at 1 and 1");
    press("\r" RIGHT "\r");
    SEE("Only here.");
    SEE("2 of 2");
    quit_with(C_C);
}

TEST(the_table_of_passages_has_a_threshold_and_an_order_and_is_saved)
{
    open_kings("sufex a b");
    SEE("C-x C compare");
    press(C_X "C");
    SEE("nearest");
    press(NEXT_VIEW);
    SEE("‹ 20 bytes or more ›");
    SEE("On the third day");
    press(RIGHT RIGHT);
    SEE("‹ 50 bytes or more ›");
    SEE_NO("On the third day");
    press(LEFT META "o" META "o");
    EVENTUALLY(strstr(pty_row(&pty, 4), "On the third day"));
    press(SAVE "csv\r");
    SEE("Saved as sufex-passages.csv");
    expect_output(
        "sed -n 2p sufex-passages.csv",
        "33,100.00,\"a:5\",\"b:1\",\"forward\",\"On the third day thou shalt go up\"\r\n");
    quit_with(C_C);
}

/* The column of the first dots in a row of the screen, in characters; -1 if it has none. */
static int first_dots(int row)
{
    int column = 0;
    for (const char *at = pty_row(&pty, row); *at; column += (*at++ & 0xC0) != 0x80)
        if (at[0] == '\xE2' && (at[1] & 0xFC) == 0xA0)
            return column;
    return -1;
}

TEST(an_inversion_turns_the_diagonal_round_on_the_screen_and_in_the_picture)
{
    uint8_t bases[3000];
    make_text(bases, sizeof bases, TEXT_DNA, &(uint64_t){3});
    write_file("bases", (struct bytes){bases, sizeof bases});
    shell("(echo '>x'; cat bases) >'a<&'; (echo '>y'; cut -c1-1000 bases; cut -c1001-2000 bases | "
          "fold -w1 | tac | tr -d '\\n' | tr ACGT TGCA; cut -c2001- bases) >b");
    open_viewer("sufex --compare 'a<&' b");
    SEE("3, of 20 bases or more");
    EVENTUALLY(first_dots(4) >= 0 && first_dots(4) < first_dots(6) &&
               first_dots(9) > first_dots(11) && first_dots(14) < first_dots(16));
    press(SAVE "svg\r");
    SEE("Saved as sufex-passages.svg");
    expect_output("grep -c 'a&#60;&#38;' sufex-passages.svg; grep -A9 'stroke=\"#d7301f' "
                  "sufex-passages.svg | grep -cE 'M26.. 53..L53.. 26..'",
                  "1\n1\n");
    click(0, 4, 12, false);
    SEE("at 1 and 1");
    click(0, 10, 43, false);
    SEE(", reverse");
    press(PAGE_UP PAGE_UP);
    SEE("zoom ×4");
    EVENTUALLY(first_dots(4) > first_dots(16) && first_dots(16) >= 0);
    press("\r");
    SEE("y reverse");
    press(META "j");
    SEE("Nothing differs further on");
    quit_with(C_C);
}

TEST(one_document_is_compared_with_itself_and_a_folder_as_one_side)
{
    write_file("both", bytes_of(FIRST SECOND));
    open_kings("sufex --compare both");
    SEE("both against itself");
    SEE("at 1 and 6");
    quit_with(C_C);
    shell("mkdir d; cp a d/one; echo other >d/two");
    open_viewer("sufex --compare d b");
    SEE("→ d  ↓ b");
    SEE("at d/one:1 and 1");
    quit_with(C_C);
}

TEST(the_wheel_zooms_the_plot_and_headings_have_stand_ins_in_ascii)
{
    open_kings("LC_ALL=C exec sufex --compare a b");
    SEE("> a  v b");
    press("\033[<64;20;6M");
    SEE("or more . zoom x2");
    press("\r");
    SEE(" of 2 . ");
    SEE_NO("<U+");
    quit_with(C_C);
}

TEST(a_comparison_takes_empty_texts_and_tiny_screens)
{
    open_viewer("sufex --compare --text= --text=abc");
    SEE("No shared passage");
    press(SAVE "svg\r");
    SEE("Saved as");
    press(NEXT_VIEW "\r" LEFT RIGHT DOWN);
    quit_with(C_C);
    write_file("a", bytes_of(FIRST));
    open_sized(7, 9, "sufex --compare a a");
    for (int view = 0; view < 3; view++)
        press(DOWN RIGHT PAGE_UP END META "j" NEXT_VIEW);
    quit_with(C_C);
}

TEST(a_text_with_too_many_short_matches_still_shows_its_longest)
{
    shell(
        "{ echo '<a phrase that stands here and at the very end>'; seq 800 | "
        "sed 's/$/ the same old words/'; echo '[a phrase that stands here and at the very end]'; } "
        ">a");
    open_viewer("sufex --compare a");
    SEE("from matches of");
    SEE("45 bytes, 100.0% same, at 1 and 802");
    quit_with(C_C);
}

TEST(code_keeps_its_lines_side_by_side)
{
    write_file(
        "a", bytes_of("if (first_of_all == 1) {\n    one(x);\n        then_another_one(y);\n}\n"));
    write_file(
        "b", bytes_of("if (first_of_all == 1) {\n    two(x);\n        then_another_one(y);\n}\n"));
    open_viewer("sufex --compare a b");
    SEE("at 1 and 1");
    press("\r");
    SEE("\n 2   one(x);  ");
    SEE("\n 3     then_another_one(y);  ");
    EVENTUALLY(strcmp(lit_text(4), "one|two") == 0);
    quit_with(C_C);
}

TEST(the_rest_of_a_word_that_a_passage_starts_in_is_no_difference)
{
    write_file("a", bytes_of("else and all of this is the same, inside\n"));
    write_file("b", bytes_of("mode and all of this is the same, indeed\n"));
    open_viewer("sufex --compare a b");
    SEE("100.0% same");
    press("\r");
    EVENTUALLY(strstr(pty_row(&pty, 3), "else and") && strstr(pty_row(&pty, 3), "mode and"));
    SEE("indeed");
    ck_assert_str_eq(lit_text(3), "");
    ck_assert_str_eq(lit_text(4), "");
    quit_with(C_C);
}
