/* The guided tour, step by step as it tells the user, and a teacher's own text in the lessons. */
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
    quit_with(C_C);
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
