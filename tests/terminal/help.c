/* Finding the features: the list of commands, the panels' keys, and default options. */
#include "terminal/user.h"

#define OPEN "printf 'One one ONE\\n' >text; sufex text"

TEST(the_help_narrows_and_runs_the_chosen_command)
{
    open_viewer(OPEN);
    press("one" F1);
    SEE("next match");
    press("case ign");
    SEE_NO("next match");
    SEE("ignore-case");
    press("\r");
    SEE_STATUS("1 of 3 matches · ignore case");
    SEE_PROMPT("> one");

    press(F1 "tree\r");
    SEE("Suffix tree");
    press(F1 "go to" DOWN DOWN UP DOWN "\r");
    SEE_PROMPT("Go to line:");
    press(C_G F1 "xyzzy");
    SEE("No command has these words");
    press(F1);
    SEE_PROMPT("> one");
    quit_with(F1 "quit\r");
}

TEST(a_key_pressed_in_the_help_closes_it_and_works)
{
    open_viewer(OPEN);
    press("one" F1);
    for (int page = 0; page < 8; page++)
        press(PAGE_DOWN);
    SEE("suspend");
    press(META "i");
    SEE_STATUS("1 of 3 matches");
    quit_with(C_C);
}

TEST(a_panel_shows_its_keys_as_it_opens)
{
    open_viewer(OPEN);
    press(F3);
    SEE("M-k links · M-j follow");
    press(F2);
    SEE("M-o order · Shift-Tab,Enter go");
    press(SHIFT_TAB);
    SEE("Enter go · M-o order");
    quit_with(C_C);
}

TEST(default_options_reach_the_viewer_alone)
{
    open_viewer("export SUFEX_DEFAULT_OPTS=\"-i  --encoding='no such'\"; " OPEN
                " -e one --encoding=UTF-8 && test $(sufex count one text) = 1");
    SEE_STATUS("1 of 3 matches · ignore case");
    quit_with(C_C);

    static const char *const BAD[] = {"--json", "file", "-e x", "--", "--encoding", "\"-i"};
    for (size_t i = 0; i < COUNT_OF(BAD); i++) {
        const struct ran *ran = shell("SUFEX_DEFAULT_OPTS='%s' sufex text", BAD[i]);
        EXPECT(strstr(buffer_string(&ran->errors), "SUFEX_DEFAULT_OPTS: "), "%s passed", BAD[i]);
    }
}
