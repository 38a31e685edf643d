/* The lessons on sorting, searching and structures: what they show and where they end. */
#include <string.h>

#include "classic/plain.h"
#include "lessons/runner.h"
#include "support/starve.h"

static const struct chapter *const CHAPTERS[] = {&SORTING_CHAPTER, &SEARCHING_CHAPTER,
                                                 &STRUCTURES_CHAPTER, &APPLICATIONS_CHAPTER};

struct printout {
    const char *name;
    bool one_page;
    struct buffer all, last; /* every step and the last, as text with single spaces */
};

static void append_words(struct buffer *words, const char *text)
{
    for (; *text; text++)
        if (!strchr(" \n", *text) || (words->length && words->data[words->length - 1] != ' '))
            buffer_append(words, *text == '\n' ? " " : text, 1);
}

static void take_step(void *context, const struct slide *slide)
{
    struct printout *printout = context;
    const int lines =
        canvas_paragraph((struct canvas){.columns = PAGE_COLUMNS}, 0, STYLE_PLAIN, slide->sentence);
    EXPECT(!printout->one_page || (slide->extent.rows <= PAGE_ROWS &&
                                   slide->extent.columns <= PAGE_COLUMNS && lines <= 3),
           "step %zu of %s does not fit 80x24", slide->steps, printout->name);
    struct buffer page = {0};
    canvas_export(canvas_window(slide->canvas, slide->extent), &page);
    buffer_printf(&page, "%s\n", slide->sentence);
    for (size_t i = 0; i < slide->counter_count; i++) {
        const struct counter *counter = &slide->counters[i];
        EXPECT(!counter->bound || counter->value + (counter->bound[0] == '<') <= counter->limit,
               "%s: %s", printout->name, counter_text(counter).text);
        buffer_printf(&page, "%s\n", counter_text(counter).text);
    }
    EXPECT(!strstr(buffer_string(&page), "too many arrows"), "%s cannot draw step %zu",
           printout->name, slide->steps);
    buffer_clear(&printout->last);
    append_words(&printout->last, buffer_string(&page));
    buffer_append(&printout->all, printout->last.data, printout->last.length);
    buffer_free(&page);
}

/* Without a text, the lesson's own example, which must fit a small screen. */
static void run_lesson(struct runner *runner, struct printout *printout, const char *text,
                       const char *pattern)
{
    size_t number;
    EXPECT_OK(lesson_find(printout->name, &number, NULL));
    const struct lesson *lesson = lesson_at(number, NULL);
    const struct lesson_options options =
        lesson_options_of(lesson, &(struct lesson_request){.text = text, .pattern = pattern});
    printout->one_page = !text;
    buffer_clear(&printout->all);
    runner->slide.show = NULL;
    EXPECT_OK(runner_prepare(runner, lesson, &options, NULL));
    runner->slide.show = take_step;
    runner->slide.context = printout;
    EXPECT_OK(runner_run(runner, 0, SIZE_MAX, NULL));
}

static void forget(struct runner *runner, struct printout *printout)
{
    buffer_free(&printout->all);
    buffer_free(&printout->last);
    runner_free(runner);
}

TEST(each_example_fits_a_small_screen_and_shows_the_main_moves)
{
    static const char *const MOVES[][4] = {
        {"manber-myers", "by 4 letters", "first free place"},
        {"dc3", "Level 1", "Merge"},
        {"sa-is", "Level 1", "from the left", "from the right"},
        {"tree-order", "is a prefix of all those below"},
        {"kasai", "past the known"},
        {"trie-dc3", "the letters decide", "the ranks decide", "range minimum"},
        {"binary-search", "Past the known", "[3, 5)"},
        {"lcp-search", "Case 1", "Case 2", "Case 3"},
        {"suffix-trie", "suffix link", "The tail"},
        {"mccreight", "Fast-find", "Slow-find", "link to"},
        {"ukkonen", "is split", "along its suffix link"},
        {"suffix-automaton", "It is solid", "is cloned", "Further along"},
        {"cdawg", "is cloned", "so it goes", "merge into"},
        {"index-search", "Inside an edge", "It is a clone", "links to"},
        {"range-minimum", "The overlap does no harm", "the same entry"},
        {"longest-repeat", "at least twice", "at least 3 times", "too short"},
        {"common-substring", "within one text", "the longest so far"},
        {"matching-statistics", "the match shrinks", "lacks that letter", "kept apart"},
    };
    struct runner *runner = runner_create();
    struct printout printout = {0};
    for (size_t i = 0; i < COUNT_OF(MOVES); i++) {
        printout.name = MOVES[i][0];
        run_lesson(runner, &printout, NULL, NULL);
        for (size_t move = 1; move < COUNT_OF(MOVES[i]) && MOVES[i][move]; move++)
            EXPECT(strstr(buffer_string(&printout.all), MOVES[i][move]), "%s lacks '%s'",
                   printout.name, MOVES[i][move]);
    }
    forget(runner, &printout);
}

TEST(lessons_end_on_the_known_answers)
{
    static const char *const ENDINGS[][4] = {
        {"manber-myers", "baabac", NULL,
         "0 ─ 1 aabac 1 ─ 2 abac 2 ─ 4 ac 3 ─ 0 baabac 4 ─ 3 bac 5 ─ 5 c"},
        {"dc3", "mississippi", NULL, "array 10 7 4 1 0 9 8 6 3 5 2"},
        {"sa-is", "bccaababa$", NULL, "array 9 8 3 6 4 7 5 0 2 1"},
        {"tree-order", "ββααβαγ", NULL, "array 2 3 5 1 4 0 6"},
        {"kasai", "baabac", NULL, "PLCP 0 0 1 2 1 0"},
        {"trie-dc3", "cabaab", NULL, "order 0 5 4 2 6 3 1 LCP 0 0 1 1 0 2 0"},
        {"binary-search", "abacabababaaca", "ba", "[8, 12)"},
        {"lcp-search", "abacabababaaca", "aba", "[2, 6)"},
        {"lcp-search", "plum,pear,fig,peach,apple", "pea", "[2, 4)"},
        {"suffix-trie", "ccccbbccc", NULL, "nodes 33 "},
        {"mccreight", "mississippi", NULL, "nodes 17 "},
        {"ukkonen", "banana$", NULL, "nodes 11 "},
        {"suffix-automaton", "mississippi", NULL, "states 18 (≤ 2n-1 = 21) arcs 24 "},
        {"cdawg", "mississippi", NULL, "states 6 (≤ n+1 = 12) arcs 12 "},
        {"index-search", "cacgtatatatgcgttataat", "tata", "3 occurrences of tata, at 4, 6, 15."},
        {"range-minimum", "aaaaaaa", NULL, "k = 2: of 4 0 1 2 3 "},
        {"longest-repeat", "mississippi", NULL,
         "repeat: issi. Longest that occurs at least 3 times: i. Shortest unique substring: m. "
         "Distinct substrings: 53."},
        {"common-substring", "xabcay", "bcabcz", "abc, which starts at 1 in T and at 2 in P"},
        {"matching-statistics", "banana", "ananasb", "MS 1 2 3 4 5 0 1 "},
    };
    struct runner *runner = runner_create();
    struct printout printout = {0};
    for (size_t i = 0; i < COUNT_OF(ENDINGS); i++) {
        printout.name = ENDINGS[i][0];
        run_lesson(runner, &printout, ENDINGS[i][1], ENDINGS[i][2]);
        EXPECT(strstr(buffer_string(&printout.last), ENDINGS[i][3]), "%s ends on: %s",
               printout.name, buffer_string(&printout.last));
    }
    forget(runner, &printout);
}

TEST(the_active_point_and_the_dummy_are_explained)
{
    struct runner *runner = runner_create();
    struct printout printout = {.name = "ukkonen"};
    run_lesson(runner, &printout, "abcabxabcd", NULL);
    ck_assert_ptr_nonnull(strstr(buffer_string(&printout.all), "ab•cab─"));
    ck_assert_ptr_nonnull(
        strstr(buffer_string(&printout.all), "(node b, edge c, length 1) remainder 3: bcd cd d"));
    printout.name = "dc3";
    run_lesson(runner, &printout, "abcd", NULL);
    ck_assert_ptr_nonnull(
        strstr(buffer_string(&printout.all), "Position 4 is past the end: a dummy"));
    forget(runner, &printout);
}

TEST(every_step_is_drawn_and_keeps_its_bounds_on_seeded_texts)
{
    struct runner *runner = runner_create();
    struct printout printout = {0};
    uint64_t seed = 17;
    for (unsigned turn = 0; turn < 10; turn++) {
        uint8_t text[12] = {0};
        make_text(text, 1 + turn, turn % 2 ? TEXT_BINARY : TEXT_DNA, &seed);
        for (size_t chapter = 0; chapter < COUNT_OF(CHAPTERS); chapter++) {
            for (const struct lesson *lesson = CHAPTERS[chapter]->lessons; lesson->name; lesson++) {
                printout.name = lesson->name;
                run_lesson(runner, &printout, (const char *)text, (const char *)text + turn / 2);
            }
        }
    }
    forget(runner, &printout);
}

static sufex_status draw_last_step(void *context)
{
    struct runner *runner = context;
    return runner_run(runner, runner->steps - 1, runner->steps, NULL);
}

TEST(drawing_survives_each_failed_allocation)
{
    struct runner *runner = runner_create();
    for (size_t chapter = 0; chapter < COUNT_OF(CHAPTERS); chapter++) {
        for (const struct lesson *lesson = CHAPTERS[chapter]->lessons; lesson->name; lesson++) {
            const struct lesson_options options = lesson_options_of(
                lesson, &(struct lesson_request){.text = "abab", .pattern = "ab"});
            EXPECT_OK(runner_prepare(runner, lesson, &options, NULL));
            starve(draw_last_step, runner);
        }
    }
    runner_free(runner);
}
