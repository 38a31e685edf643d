/* Paragraphs that are flowed to the view, and lines that are not. */
#include <stdio.h>
#include <stdlib.h>

#include "terminal/user.h"

/* Three paragraphs, which fold(1) wraps at 79 columns. */
static void write_book(void)
{
    shell("for p in One Two Three; do printf $p; for i in $(seq 12); do "
          "printf ' the river ran on past the mill and under an old stone bridge'; done; "
          "printf ' to end%%s.\\n\\n' $p; done | fold -s -w 79 | sed 's/ $//' >book");
}

/* The rows of the first paragraph that are less than half full. */
static int short_rows(void)
{
    int count = 0;
    for (int row = 1; row < pty.rows - 2 && !strstr(pty_row(&pty, row), "endOne"); row++)
        count += pty_cell(&pty, row, 40).chars[0] <= ' ' && pty_cell(&pty, row, 41).chars[0] <= ' ';
    return count;
}

TEST(wide_prose_is_flowed_until_a_key_says_not_to)
{
    write_book();
    open_sized(30, 60, "exec sufex book");
    SEE("endOne");
    ck_assert_int_eq(short_rows(), 0);
    press(C_X "p");
    EVENTUALLY(short_rows() >= 8);
    press(C_X "p");
    EVENTUALLY(short_rows() == 0);
    quit_with(C_C);
}

TEST(a_match_in_a_flowed_paragraph_has_the_line_that_grep_gives)
{
    write_book();
    char status[64];
    snprintf(status, sizeof status, "1 of 1 match · line %s",
             buffer_string(&shell("grep -n endThree book | cut -d: -f1 | tr -d '\\n'")->output));
    open_sized(24, 60, "exec sufex book");
    press("endThree");
    SEE_STATUS(status);
    SEE("endThree.");
    quit_with(C_C);
}

TEST(logs_code_and_verse_keep_their_lines)
{
    static const char *const LINES[] = {
        "Jan 12 10:00:%02g host daemon: the worker has started and waits for its first job",
        "    total = add_the_next_value(total, values[%g], with_some_long_argument_name);",
        "And so the %gth wave came rolling over all the sands of that far distant shore,",
    };
    for (size_t i = 0; i < COUNT_OF(LINES); i++) {
        shell("seq -f '%s' 40 >text", LINES[i]);
        open_sized(24, 60, "exec sufex text");
        for (int line = 1; line <= 10; line++) {
            char number[16];
            snprintf(number, sizeof number, "%4d ", line);
            EVENTUALLY(strstr(pty_row(&pty, 2 * line - 1), number) == pty_row(&pty, 2 * line - 1));
        }
        quit_with(C_C);
    }
}

TEST(the_gutter_goes_before_a_line_that_would_fit_wraps)
{
    shell("seq -f 'a%%075gz' 30 >text");
    open_viewer("exec sufex text");
    EVENTUALLY(pty_cell(&pty, 2, 0).chars[0] == 'a' && pty_cell(&pty, 2, 76).chars[0] == 'z');
    pty_resize(&pty, 24, 100);
    SEE("   2 a000");
    quit_with(C_C);
}

TEST(a_cut_line_is_marked_on_the_side_where_it_goes_on)
{
    shell("printf 'short\\n%%0100d\\n' 7 >text");
    open_viewer("exec sufex text");
    press(C_X "t");
    SEE("000›");
    press("\033[1;2C");
    SEE("2‹000");
    SEE_NO("›");
    quit_with(C_C);
}

TEST(a_row_does_not_end_inside_a_flag)
{
    shell("printf '%%074d🇵🇹 end\\n%%0200d\\n%%0200d\\n' 0 0 0 | cut -c3- >text");
    open_viewer("exec sufex text");
    EVENTUALLY(strstr(pty_row(&pty, 2), "end") && strstr(pty_row(&pty, 2), "🇵"));
    quit_with(C_C);
}

TEST(a_pattern_that_does_not_occur_shows_its_first_piece)
{
    shell("{ seq 200; echo needle; seq 200; } >text");
    open_viewer("exec sufex text");
    SEE_TITLE("indexed");
    press(PASTED("needle!"));
    SEE_STATUS("no matches");
    SEE(" 201 needle");
    ck_assert_str_eq(lit_text(7), "needle");
    press(C_G);
    SEE("   1 1");
    quit_with(C_C);
}

/* Whether the rows hold nothing but whole words of six digits that count up. */
static bool shows_whole_words(void)
{
    long last = 0;
    for (int row = 1; row < pty.rows - 2; row++) {
        const char *at = pty_row(&pty, row);
        for (char *end; *(at += strspn(at, " ")) == 'w'; at = end) {
            const long number = strtol(at + 1, &end, 10);
            if (end - at != 7 || (last && number != last + 1))
                return false;
            last = number;
        }
    }
    return last;
}

TEST(a_very_long_line_wraps_between_words_whichever_way_it_is_scrolled)
{
    shell("{ seq -f 'w%%06.0f' 20000 | tr '\\n' ' '; echo; echo; } >line");
    open_viewer("exec sufex line");
    /* The line is cut near this word. */
    press("w006160");
    SEE_STATUS("1 of 1 match");
    SEE("w006150");
    static char first[4096];
    EVENTUALLY(shows_whole_words());
    snprintf(first, sizeof first, "%.70s", pty_row(&pty, 1));
    for (int page = 0; page < 24; page++) {
        static char before[4096];
        snprintf(before, sizeof before, "%.70s", pty_row(&pty, 1));
        press(page < 12 ? PAGE_UP : PAGE_DOWN);
        EVENTUALLY(strncmp(before, pty_row(&pty, 1), 70) != 0 && shows_whole_words());
    }
    ck_assert(strncmp(first, pty_row(&pty, 1), 70) == 0);
    quit_with(C_C);
}
