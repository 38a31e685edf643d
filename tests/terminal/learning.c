/* The guided tour and the page of tasks, step by step as they tell the user, and a teacher's own
 * text in the lessons. */
#include "terminal/user.h"

TEST(the_tour_does_what_it_says)
{
    open_viewer("exec sufex");
    SEE_TITLE("indexed");
    press(C_G "She sels" F9);
    SEE("2 pieces");
    press(F9 C_G "xy\t");
    SEE_PROMPT("> xylophon");
    SEE(" next  e↵");
    press(C_G "sea shells");
    SEE_STATUS("1 of 2 matches");
    press(META "s");
    SEE_STATUS("1 of 3 matches · any space");
    press(META "s" C_G META "x"
               "s[a-z]+lls");
    SEE_STATUS("1 of 11 matches · regex");
    press(META "x" C_G "color" META "e");
    SEE_STATUS("1 of 3 matches · 1 edit");
    press(META "e" META "e" META "e" C_G "ana" F2);
    SEE_STATUS("1 of 8 matches · line");
    SEE("Context");
    press(F2);
    SEE_NO("Context");
    press(C_G "she" META "*"
              "sure");
    SEE_STATUS("3 of ");
    SEE_NO("by the sea shore");
    press(C_G C_X "u" META "&"
                  "sure");
    SEE_STATUS("1 of 3 matches");
    press(META "<");
    SEE("by the sea shore");
    quit_with(C_C);
}

/* Runs a command of doc/tasks.md, beside the files that it names. */
static void start_task(const char *command)
{
    const struct ran *ran = shell("cp -R \"$SUFEX_SOURCE\"/doc/samples/* . && chmod -R u+w . && "
                                  "grep -qF -- '`%s`' \"$SUFEX_SOURCE/doc/tasks.md\"",
                                  command);
    EXPECT(ran->status == 0, "the page of tasks lacks %s", command);
    struct buffer line = {0};
    buffer_printf(&line, "exec %s", command);
    start(buffer_string(&line));
    buffer_free(&line);
}

TEST(the_task_of_a_reader)
{
    start_task("sufex story.txt");
    SEE_TITLE("indexed");
    press("the old" F2);
    SEE("Context");
    press(F2 F12);
    SEE("4 occurrences");
    quit_with(C_C);
}

TEST(the_task_of_an_operator)
{
    start_task("sufex --follow server.log");
    SEE("web-1 started");
    press("healthcheck" META "!"
          "ERROR");
    SEE_STATUS("2 of 7 lines");
    shell("echo ERROR disk is full >>server.log");
    SEE("disk is full");
    quit_with(C_C);
}

TEST(the_task_of_a_programmer)
{
    start_task("sufex shop");
    SEE_TITLE("2 files");
    press("total" META "w" META "&");
    SEE_STATUS("2 of 8 lines");
    quit_with(C_C);
}

TEST(the_task_of_a_biologist)
{
    start_task("sufex --compare plasmid.fa variant.fa");
    SEE("98.3% same");
    press("\r");
    SEE("next difference");
    quit_with(C_C);
}

TEST(the_task_of_a_student)
{
    start_task("sufex lesson ukkonen --text=banana --quiz");
    SEE("Ukkonen");
    SEE("text banana");
    quit_with("q");
}

TEST(the_lessons_open_on_a_short_document_and_its_pattern)
{
    open_viewer("exec sufex --text=banana");
    SEE("banana");
    press("ana" F7 "\r");
    SEE("text banana   pattern ana");
    quit_with(C_C);
}

TEST(a_retyped_text_goes_to_the_next_lesson_until_r)
{
    start("exec sufex lesson mccreight");
    SEE("text abababbb");
    press("t" C_U "banana\r" C_G DOWN "\r");
    SEE("Ukkonen");
    SEE("text banana");
    press("\r");
    SEE("r example");
    press("r" C_G UP "\r");
    SEE("McCreight");
    SEE("text abababbb");
    press("?");
    SEE("a terminal state");
    quit_with(C_C);
}
