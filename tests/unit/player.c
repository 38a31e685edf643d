/* The lesson player's keys and screen. */
#include "lessons/player/player.h"

#include <locale.h>
#include <string.h>

#include "lessons/lesson.h"
#include "support/harness.h"
#include "support/oracle.h"

/* Each test has a process of its own. */
static struct player *player;
static struct buffer shown;
static int cursor_row, cursor_column;

/* A lesson is opened on its first step. */
static void open_player(struct lesson_request request)
{
    player_free(player);
    EXPECT_OK(player_create(&request, &player, NULL));
    player_press(player, PRESS_HOME);
}

static const char *screen_of(int rows, int columns)
{
    struct canvas canvas = canvas_create(rows, columns);
    player_draw(player, canvas, &cursor_row, &cursor_column);
    buffer_clear(&shown);
    canvas_export(canvas, &shown);
    canvas_free(&canvas);
    return buffer_string(&shown);
}

static void expect_shown(const char *words)
{
    EXPECT(strstr(screen_of(24, 80), words), "no '%s' in\n%s", words, buffer_string(&shown));
}

static void press(int key, const char *then_shown)
{
    ck_assert(player_press(player, key));
    expect_shown(then_shown);
}

static void retype(const char *field)
{
    player_retype(player, bytes_of(field), strlen(field));
}

TEST(the_list_reaches_every_lesson_and_opens_it)
{
    open_player((struct lesson_request){0});
    const struct lesson *lesson;
    for (size_t number = 0; (lesson = lesson_at(number, NULL)); number++) {
        expect_shown(lesson->title);
        press(PRESS_ENTER, " Invariant ");
        expect_shown(lesson->title);
        EXPECT(!strstr(buffer_string(&shown), "more: ↓"), "%s opens too long", lesson->name);
        press(PRESS_HOME, "step 1 of");
        press(PRESS_ESCAPE, "Lessons");
        player_press(player, PRESS_DOWN);
    }
    press(PRESS_HOME, "▸ naive");
    ck_assert(!player_press(player, PRESS_ESCAPE));
}

TEST(keys_step_and_jump_and_stop_at_the_ends)
{
    open_player((struct lesson_request){.name = "naive", .text = "ab", .pattern = "b"});
    press(PRESS_LEFT, "step 1 of 5");
    press(PRESS_RIGHT, "T[0] = a differs from P[0] = b");
    press(PRESS_PAGE_DOWN, "step 3 of 5");
    press(PRESS_END, "b occurs at 1.");
    press(PRESS_RIGHT, "step 5 of 5");
    press(PRESS_HOME, "step 1 of 5");
    press('?', "play or pause");
    press(PRESS_ESCAPE, "step 1 of 5");
    ck_assert(!player_press(player, 'q'));
}

TEST(a_lesson_opens_on_its_opening_page_and_a_key_returns_there)
{
    EXPECT_OK(player_create(&(struct lesson_request){.name = "kmp"}, &player, NULL));
    expect_shown("Take first morris-pratt");
    ck_assert_ptr_nonnull(strstr(screen_of(10, 80), "more: ↓"));
    press(PRESS_RIGHT, "step 1 of");
    press(PRESS_RIGHT, "step 2 of");
    press('i', "Problem");
    press(PRESS_ENTER, "step 2 of");
}

TEST(pseudocode_is_beside_the_picture_if_there_is_room_and_else_on_a_key)
{
    open_player((struct lesson_request){.name = "kmp"});
    press(PRESS_END, "Done");
    press(PRESS_LEFT, "s = ");
    ck_assert_ptr_null(strstr(screen_of(24, 80), "report a match"));
    ck_assert_ptr_nonnull(strstr(screen_of(24, 130), "│ ▸ "));
    ck_assert_ptr_nonnull(strstr(screen_of(24, 130), "report a match"));
    press('c', "report a match");
}

static void answer(const char *typed, const char *then_shown)
{
    for (; *typed; typed++)
        ck_assert(player_press(player, *typed));
    press(PRESS_ENTER, then_shown);
}

static void step_to_question(const char *words)
{
    for (int steps = 0; !strstr(screen_of(24, 80), "Enter answer"); steps++) {
        ck_assert_int_lt(steps, 100);
        player_press(player, PRESS_RIGHT);
    }
    expect_shown(words);
}

TEST(the_quiz_asks_checks_explains_and_scores_each_question_once)
{
    open_player((struct lesson_request){"z", "aabaa", "aab", .quiz = true});
    step_to_question("Z[1]");
    answer("q", "type a number");
    press(PRESS_BACKSPACE, "score 0/0");
    answer("1", "✓ Right: 1");
    press(PRESS_LEFT, "score 1/1");
    step_to_question("Z[2]");
    answer("7", "✗ The answer is 0, not 7");
    step_to_question("score 1/2");
    press(PRESS_ESCAPE, "Space play");
    press(' ', "pause");
    player_tick(player);
    ck_assert_int_eq(player_delay(player), -1);
    press(PRESS_TAB, "The answer is");
    expect_shown("score 1/3");
}

TEST(playing_runs_at_the_chosen_speed_and_stops_at_the_end)
{
    open_player((struct lesson_request){.name = "naive", .text = "ab", .pattern = "b"});
    ck_assert_int_eq(player_delay(player), -1);
    press(' ', "pause");
    const int usual = player_delay(player);
    press('+', "2/s");
    ck_assert_int_eq(player_delay(player), usual / 2);
    int ticks = 0;
    for (; player_delay(player) >= 0; ticks++)
        player_tick(player);
    ck_assert_int_eq(ticks, 4);
    press(' ', "step 1 of 5");
    press(PRESS_RIGHT, "Space play");
}

TEST(retyping_shows_its_effect_at_once_and_can_be_cancelled)
{
    open_player((struct lesson_request){.name = "kmp", .text = "αβααβ", .pattern = "β"});
    press(PRESS_RIGHT, "step 2 of");
    press('p', "Enter keep");
    struct bytes field;
    ck_assert(player_editing(player, &field) && bytes_equal(field, bytes_of("β")));
    retype("αβ");
    expect_shown("αβ occurs at 0 and 3");
    ck_assert_int_eq(cursor_row, 1);
    ck_assert_int_eq(cursor_column, strlen(" text abaab   pattern ab"));
    press(PRESS_ESCAPE, "step 2 of");
    expect_shown("pattern β\n");
    ck_assert_int_eq(cursor_row, -1);

    press('t', "Enter keep");
    retype("ββ");
    press(PRESS_ENTER, "step 1 of");
    press(PRESS_END, "β occurs at 0 and 1");
}

TEST(a_field_that_is_refused_cannot_be_kept)
{
    open_player((struct lesson_request){.name = "shift-and"});
    press('p', "Enter keep");
    retype("");
    press(PRESS_ENTER, "needs a pattern");
    retype("abcdefghijklmnopq");
    press(PRESS_ENTER, "17 letters");
    ck_assert(player_editing(player, NULL));
    retype("ba");
    press(PRESS_ENTER, "step 1 of");
    ck_assert(!player_editing(player, NULL));
}

TEST(keys_change_the_sentinel_and_the_errors)
{
    open_player((struct lesson_request){.name = "agrep", .text = "xaxc", .pattern = "abc"});
    press(PRESS_END, "abc occurs at 1,");
    press('$', "text xaxc$");
    press('k', "mismatches k = 2");
    press('e', "edits k = 2");
    press('r', "pattern tata");
}

TEST(the_list_offers_its_input_to_each_lesson_that_can_draw_it)
{
    open_player((struct lesson_request){.pattern = "abcdefghijklmnopq", .errors = 1});
    press(PRESS_ENTER, "pattern abcdefghijklmnopq");
    player_press(player, PRESS_ESCAPE);
    while (!strstr(screen_of(24, 80), "▸ automaton"))
        player_press(player, PRESS_DOWN);
    press(PRESS_ENTER, "own example");
    expect_shown("pattern abaa");
}

TEST(a_wide_picture_follows_the_step_and_pans)
{
    open_player((struct lesson_request){
        .name = "kmp",
        .text = "AaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaZa",
        .pattern = "Za"});
    while (!strstr(screen_of(24, 80), "text T"))
        player_press(player, PRESS_RIGHT);
    expect_shown("more: ] right");
    ck_assert_ptr_null(strstr(screen_of(24, 80), "a a Z a"));
    press(PRESS_END, "a a Z a");
    expect_shown("text T");
    expect_shown("strict[i]    -1  0  0");
    for (int i = 0; i < 20; i++)
        press('[', "more: ");
    expect_shown("A a a a");
}

TEST(without_unicode_letters_stay_apart_and_bounds_stay_true)
{
    setlocale(LC_ALL, "C");
    glyph_follow_locale();
    open_player((struct lesson_request){.name = "naive", .text = "αβ", .pattern = "β"});
    expect_shown("<U+03B1> <U+03B2>");
    expect_shown("(<= (n-m+1)m = 2)");
}

TEST(any_keys_on_any_screen_leave_a_player_that_draws)
{
    static const int KEYS[] = {
        PRESS_ENTER,
        PRESS_ESCAPE,
        PRESS_DOWN,
        PRESS_DOWN,
        PRESS_PAGE_DOWN,
        PRESS_PAGE_UP,
        PRESS_LEFT,
        PRESS_RIGHT,
        PRESS_END,
        PRESS_UP,
        ' ',
        't',
        'p',
        '$',
        'k',
        'e',
        'r',
        ']',
        'a',
        'c',
        'i',
        PRESS_TAB,
        PRESS_BACKSPACE,
        0x65E5,
    };
    static const char *const FIELDS[] = {"", "a", "abab", "ba,ab b", "日本?", "\x1b\xff"};
    uint64_t seed = 1;
    open_player((struct lesson_request){0});
    for (int turn = 0, rows = 0, columns = 0; turn < 3000; turn++) {
        player_press(player, KEYS[random_below(&seed, COUNT_OF(KEYS))]);
        retype(FIELDS[random_below(&seed, COUNT_OF(FIELDS))]);
        player_tick(player);
        if (turn % 6 == 0) {
            rows = (int)random_below(&seed, 30);
            columns = (int)random_below(&seed, 140);
        }
        EXPECT(!strchr(screen_of(rows, columns), '\x1b'), "a raw escape is on the screen");
        EXPECT(cursor_row < rows && cursor_column < columns, "the cursor is off the screen");
    }
}
