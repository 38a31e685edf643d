/* The panels and the classroom, on a terminal. */
#include <stdio.h>
#include <stdlib.h>

#include "lessons/lesson.h"
#include "terminal/user.h"

static void expect_order(const char *first, const char *second, const char *third)
{
    const char *screen;
    EVENTUALLY((screen = strstr(pty_screen(&pty), "Context")) && (screen = strstr(screen, first)) &&
               (screen = strstr(screen, second)) && strstr(screen, third));
}

TEST(the_context_is_ordered_three_ways_and_leads_to_the_place)
{
    write_file("text", bytes_of("a tall cat sat\nthe old cat ran\nan old cat ate\n"));
    for (int indexed = 0; indexed < 2; indexed++) {
        open_viewer(indexed ? "exec sufex text" : "exec sufex --engine=scan text");
        SEE_TITLE(indexed ? "indexed" : "scan only");
        press("cat" F2);
        expect_order("\n 1 ", "\n 2 ", "\n 3 ");
        press(META "o");
        expect_order("\n 3 ", "\n 2 ", "\n 1 ");
        press(SHIFT_TAB "\r");
        SEE_STATUS("3 of 3 matches");
        press(META "o");
        SEE("by left context");
        expect_order("\n 3 ", "\n 2 ", "\n 1 ");
        click(0, 8, 30, false);
        SEE_STATUS("2 of 3 matches");
        quit_with(C_C);
    }
}

TEST(the_context_is_ordered_as_the_mode_sees_it)
{
    write_file("text", bytes_of("Zoë cat  Sat\nÉve cat ran\nfay cat\tate\n"));
    open_viewer("exec sufex --loose -e cat text");
    press(F2 META "o");
    SEE("by right context");
    expect_order("\n 3 ", "\n 2 ", "\n 1 ");
    press(META "o");
    SEE("by left context");
    expect_order("\n 2 ", "\n 3 ", "\n 1 ");
    quit_with(C_C);
}

TEST(the_context_scrolls_to_the_last_of_a_million_matches)
{
    shell("yes e | head -n 1000000 >text");
    open_viewer("exec sufex -e e text");
    SEE_STATUS("1 of 1,000,000 matches");
    press(F2 SHIFT_TAB END UP "\r");
    SEE_STATUS("999,999 of 1,000,000 matches");
    quit_with(C_C);
}

TEST(a_panel_is_saved_without_overwriting)
{
    open_viewer("exec sufex -e ss --text=mississippi");
    SEE_TITLE("indexed");
    press(F2 C_X C_W "json\r");
    SEE("Saved as sufex-context.json");
    press(C_X C_W "j\r");
    SEE("Saved as sufex-context-2.json");
    press(F3 C_X C_W "dot\r");
    SEE("Saved as sufex-tree.dot");
    SEE_PROMPT("> ss");
    quit_with(C_C);
    expect_output("jq -r '\"\\(.offset) \\(.before) \\(.after)\"' sufex-context.json",
                  "2 mi issippi\n5 missi ippi\n");
    expect_output("dot -Tplain sufex-tree.dot | grep -c '^node'", "17\n");
}

TEST(the_tree_follows_the_pattern_and_sets_it)
{
    shell("{ yes 'the cat' | head -n 70; yes 'the cow' | head -n 30; } >text");
    open_viewer("exec sufex text");
    press(F3 "the c");
    SEE("Suffix tree");
    EVENTUALLY(strstr(pty_screen(&pty), " 70\n") && strstr(pty_screen(&pty), " 30\n"));
    press(SHIFT_TAB DOWN "\r");
    SEE("> the cat");
    SEE_STATUS("1 of 70 matches");
    quit_with(C_C);
}

TEST(the_automaton_shows_the_state_of_the_pattern)
{
    shell("seq 1000 | sed 's/^/a banana /' >text");
    open_viewer("exec sufex text");
    press(F4 "nan");
    SEE("1,000 end positions");
    SEE("a banan");
    press(META "o" META "o");
    SEE("period");
    quit_with(C_C);
}

TEST(the_array_marks_the_range_as_it_narrows)
{
    open_viewer("exec sufex --text=abacabababaaca");
    press(F5 "aba");
    SEE("[2, 6)");
    press("ba");
    SEE("[3, 5)");
    quit_with(C_C);
}

TEST(repeats_are_found_and_chosen)
{
    open_viewer("exec sufex --text=mississippi");
    press(F6 META "z");
    SEE("issi");
    SEE("53");
    press("\r");
    SEE_PROMPT("> issi");
    quit_with(C_C);
}

TEST(every_panel_survives_ten_million_equal_letters)
{
    shell("head -c 10000000 /dev/zero | tr '\\0' a >text");
    open_sized(60, 160, "exec sufex text");
    SEE_TITLE("indexed");
    press(F2 F3 F4 F5 F6 "aaa\t");
    SEE_STATUS("1 of 9,999,998 matches");
    SEE("9,999,999");
    for (int panel = 0; panel < 5; panel++)
        press(SHIFT_TAB PAGE_DOWN RIGHT END META "o" META "j" UP);
    press(C_G "b");
    SEE_STATUS("no matches");
    quit_with(C_C);
}

TEST(every_lesson_plays_to_its_end_and_back)
{
    char *names = strdup(buffer_string(&shell("sufex lesson --list | cut -f 1")->output)),
         *rest = names;
    int played = 0;
    for (const char *name; (name = strsep(&rest, "\n")) && *name; played++) {
        char command[128], wanted[64];
        snprintf(command, sizeof command, "exec sufex lesson %s", name);
        start(command);
        SEE("? keys");
        press("g");
        const char *counter;
        EVENTUALLY((counter = strstr(pty_screen(&pty), "step 1 of ")) && pty_row(&pty, -1)[0]);
        const long steps = strtol(strstr(pty_screen(&pty), "step 1 of ") + 10, NULL, 10);
        EXPECT(steps > 1, "%s has %ld steps", name, steps);
        for (long turn = 1; turn <= 2 * (steps - 1); turn++) {
            press(turn < steps ? RIGHT : LEFT);
            snprintf(wanted, sizeof wanted, "step %ld of %ld", steps - labs(steps - 1 - turn),
                     steps);
            SEE(wanted);
        }
        quit_with(C_C);
    }
    ck_assert_int_eq(played, lesson_count());
    free(names);
}

TEST(the_classroom_opens_from_the_viewer_and_retypes_in_place)
{
    open_viewer("exec sufex -e an --text=banana");
    press(F7);
    SEE("morris-pratt");
    press("\rt" C_U "αβααβ" LEFT "β\r");
    SEE("step 1 of");
    SEE("α");
    press(F7);
    SEE_PROMPT("> an");
    SEE_STATUS("1 of 2 matches");
    quit_with(C_C);
}
