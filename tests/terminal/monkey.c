/* Thousands of seeded keys, pastes, mouse events and resizes, while indexing and following. */
#include <stdio.h>

#include "draw/numbers.h"
#include "support/oracle.h"
#include "terminal/user.h"

#define EVENTS 3000
#define EVENTS_WHILE_INDEXING 1000
#define BATCH 50

/* Nothing here quits or suspends. */
static const char *const KEYS[] = {
    "a",
    "b",
    "e",
    "t",
    "h",
    " ",
    "?",
    "(",
    "é",
    "語",
    "\377",
    "\t",
    "\r",
    UP,
    DOWN,
    LEFT,
    RIGHT,
    HOME,
    END,
    PAGE_UP,
    PAGE_DOWN,
    DELETE,
    BACKSPACE,
    BACKSPACE,
    SHIFT_TAB,
    SHIFT_TAB,
    F1,
    F2,
    F3,
    F4,
    F5,
    F6,
    F8,
    F9,
    C_A,
    C_E,
    C_G,
    C_K,
    C_L,
    C_P,
    C_R,
    C_U,
    C_W,
    C_Y,
    UNDO,
    "\016",
    META "t",
    META "i",
    META "s",
    META "w",
    META "q",
    META "m",
    META "e",
    META "x",
    META "a",
    META "o",
    META "j",
    META "k",
    META "v",
    META "z",
    META "g",
    META "<",
    META ">",
    META "\r",
    C_X "t",
    C_X "ma",
    C_X "'a",
    C_X "y",
    "\017",
    C_X "h",
    C_X "b",
    C_X "l",
    C_X "W",
    F12,
    META "+",
    META "/",
    C_X "r",
    C_X "d",
    C_X "[",
    C_X "]",
    C_X "u",
    C_X "n",
    C_X C_W,
    "\033[1;2C",
    PASTED("the a\rb"),
    F7 DOWN "\r" RIGHT RIGHT END F7,
};

static void misbehave(uint64_t *seed)
{
    static const int BUTTONS[] = {0, 0, 32, 64, 65, 2};
    const uint64_t choice = random_below(seed, 100);
    const int row = (int)random_below(seed, 50), column = (int)random_below(seed, 130);
    if (choice < 84)
        press(KEYS[random_below(seed, COUNT_OF(KEYS))]);
    else if (choice < 86)
        set_mark_key();
    else if (choice < 96)
        click(BUTTONS[random_below(seed, COUNT_OF(BUTTONS))], row % 30, column % 90,
              choice % 3 == 0);
    else
        pty_resize(&pty, 1 + row / (choice % 2 ? 1 : 16), 1 + column / (choice % 4 > 1 ? 1 : 40));
    pty_read(&pty, choice % 4 ? 0.002 : 0);
}

/* Backs out of whatever is open, and waits until the viewer has handled every event so far. */
static void catch_up(void)
{
    static unsigned turn;
    char word[32], line[40];
    snprintf(word, sizeof word, "turn%u", turn++);
    snprintf(line, sizeof line, "> %s", word);
    pty_resize(&pty, 31, 200);
    press(C_G C_G C_G C_G C_G);
    press(word);
    SEE_PROMPT(line);
}

/* Turns off each mode that the status line shows. */
static void tidy_up(void)
{
    static const char *const MODES[][2] = {
        {"· ignore case", META "i"}, {"· any space", META "s"},    {"· whole words", META "w"},
        {"· wildcard", META "q"},    {"· regex", META "x"},        {" mismatch", META "m"},
        {" edit", META "e"},         {"· both strands", META "a"},
    };
    for (size_t i = 0; i < COUNT_OF(MODES);) {
        catch_up();
        if (strstr(pty_row(&pty, -2), MODES[i][0]))
            press(MODES[i][1]);
        else
            i++;
    }
}

static void check_count_and_quit(struct bytes text)
{
    tidy_up();
    char wanted[64];
    const uint64_t count = naive_count(text, bytes_of("e "));
    snprintf(wanted, sizeof wanted, " of %s matches", number_grouped(count).text);
    press(C_G "e ");
    EVENTUALLY(strstr(pty_row(&pty, -2), wanted));
    quit_with(C_C);
}

static void run_monkey(uint64_t seed, size_t length, bool growing)
{
    static uint8_t text[4 << 20];
    make_text(text, length, TEXT_PROSE, &seed);
    size_t written = growing ? length / 4 : length;
    write_file("text", (struct bytes){text, written});
    open_viewer(growing ? "exec sufex --follow text" : "exec sufex text");
    for (int event = 0; event < EVENTS || written < length; event++) {
        misbehave(&seed);
        if (written == length || event % 50)
            continue;
        const size_t more = MIN(length - written, length / 60);
        FILE *file = fopen("text", "a");
        EXPECT(file && fwrite(text + written, more, 1, file) == 1 && fclose(file) == 0,
               "cannot append");
        written += more;
    }
    check_count_and_quit((struct bytes){text, length});
}

TEST(the_count_is_right_after_a_monkey_on_a_small_text)
{
    run_monkey(1, 60, false);
}

/* Sends batches of events until the index is ready or `wanted` are done. A batch counts only if the
 * title still says "indexing" once the viewer has handled it. */
static size_t misbehave_while_indexing(uint64_t *seed, size_t wanted)
{
    size_t done = 0;
    for (; done < wanted; done += BATCH) {
        for (int event = 0; event < BATCH; event++)
            misbehave(seed);
        catch_up();
        if (!strstr(pty_row(&pty, 0), "indexing"))
            break;
    }
    return done;
}

/* The text grows until the machine needs long enough for it. */
TEST(the_count_is_right_after_a_monkey_during_indexing)
{
    static uint8_t text[64 << 20];
    uint64_t seed = 2;
    for (size_t done = 0, length = 4 << 20; done < EVENTS_WHILE_INDEXING;
         length = MIN(2 * length, sizeof text)) {
        make_text(text, length, TEXT_PROSE, &seed);
        write_file("text", (struct bytes){text, length});
        open_viewer("exec sufex --threads=1 text");
        const size_t more = misbehave_while_indexing(&seed, EVENTS_WHILE_INDEXING - done);
        EXPECT(more || length < sizeof text, "no event was handled during indexing");
        done += more;
        check_count_and_quit((struct bytes){text, length});
    }
}

TEST(the_count_is_right_after_a_monkey_while_following)
{
    run_monkey(3, 3 << 20, true);
}

TEST(quitting_during_indexing_is_clean)
{
    shell("seq 3000000 >big");
    open_viewer("exec sufex --threads=1 big");
    press("12" F6 F8 "3");
    SEE_PROMPT("> 3");
    quit_with(C_C);
}
