/* Every lesson in the table, on its own example and on odd inputs. */
#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

#include "lessons/export/export.h"
#include "lessons/runner.h"
#include "support/oracle.h"
#include "support/starve.h"

static uint64_t screen_hash(struct player *player, struct canvas screen, struct buffer *text)
{
    int row, column;
    player_draw(player, screen, &row, &column);
    buffer_clear(text);
    canvas_export(screen, text);
    return XXH3_64bits(screen.cells,
                       (size_t)screen.rows * (size_t)screen.columns * sizeof *screen.cells);
}

/* Going back shows what going forward showed, unless the picture is panned. */
static void play_to_the_end_and_back(const struct lesson_request *request, struct canvas screen)
{
    struct player *player;
    struct failure failure = {""};
    if (player_create(request, &player, &failure) != SUFEX_OK) {
        EXPECT(request->text && failure.cause[0], "%s refuses: %s", request->name, failure.cause);
        return;
    }
    struct buffer text = {0};
    player_press(player, PRESS_HOME);
    screen_hash(player, screen, &text);
    const char *place = strstr(buffer_string(&text), "step 1 of ");
    EXPECT(place, "%s does not open on its first step", request->name);
    const size_t steps = strtoul(place + strlen("step 1 of "), NULL, 10);
    uint64_t *seen = calloc(steps, sizeof *seen);
    for (size_t step = 0; step < steps; step++) {
        seen[step] = screen_hash(player, screen, &text);
        EXPECT(step == 0 || seen[step] != seen[step - 1], "%s stands still", request->name);
        player_press(player, PRESS_RIGHT);
    }
    for (size_t step = steps; step-- > 0;) {
        EXPECT(screen_hash(player, screen, &text) == seen[step] ||
                   strstr(buffer_string(&text), " more: "),
               "%s shows another step %zu on the way back", request->name, step + 1);
        player_press(player, PRESS_LEFT);
    }
    free(seen);
    buffer_free(&text);
    player_free(player);
}

TEST(every_lesson_plays_to_its_end_and_back)
{
    struct canvas screen = canvas_create(24, 80);
    for (size_t number = 0; number < lesson_count(); number++) {
        const struct lesson *lesson = lesson_at(number, NULL);
        play_to_the_end_and_back(&(struct lesson_request){.name = lesson->name}, screen);
        play_to_the_end_and_back(
            &(struct lesson_request){lesson->name, "αβααβ", "αβ", .sentinel = true}, screen);
    }
    canvas_free(&screen);
}

struct inspection {
    const struct lesson *lesson;
    const struct lesson_options *options;
};

static void inspect_step(void *context, const struct slide *slide)
{
    const struct inspection *inspection = context;
    const char *name = inspection->lesson->name;
    const char *text = (const char *)inspection->options->text.data;
    const char *pattern = (const char *)inspection->options->pattern.data;
    EXPECT(slide->sentence[0] && slide->extent.rows > 0, "%s on %s and %s: step %zu is empty", name,
           text, pattern, slide->steps);
    EXPECT(slide->extent.rows <= PICTURE_ROWS && slide->extent.columns <= PICTURE_COLUMNS,
           "%s on %s and %s: step %zu is cut off", name, text, pattern, slide->steps);
    for (size_t i = 0; i < slide->counter_count; i++) {
        const struct counter *counter = &slide->counters[i];
        const char *bound = counter->bound ? counter->bound : "";
        const bool broken = bound[0] == '<'
                                ? counter->value >= counter->limit
                                : strstr(bound, "≤") == bound && counter->value > counter->limit;
        EXPECT(!broken, "%s on %s and %s: %s", name, text, pattern, counter_text(counter).text);
    }
}

/* The input is refused with a cause, or else each step has a picture and a sentence and keeps the
 * bounds that it shows. Only the last `most` steps are drawn. */
static sufex_status inspect(struct runner *runner, const struct lesson *lesson,
                            struct lesson_request request, size_t most)
{
    const struct lesson_options options = lesson_options_of(lesson, &request);
    struct failure failure = {""};
    runner->slide.show = NULL;
    const sufex_status status = runner_prepare(runner, lesson, &options, &failure);
    EXPECT(status == SUFEX_OK || failure.cause[0], "%s refuses without a cause", lesson->name);
    if (status != SUFEX_OK)
        return status;
    struct inspection inspection = {lesson, &options};
    runner->slide.show = inspect_step;
    runner->slide.context = &inspection;
    const size_t steps = runner->steps;
    EXPECT_OK(runner_run(runner, steps - MIN(steps, most), steps, &failure));
    EXPECT_EQUAL(runner->slide.steps, steps);
    return status;
}

TEST(every_lesson_copes_with_odd_inputs)
{
    static const char *const INPUTS[][2] = {
        {NULL, NULL},
        {"a", "a"},
        {"a", "b"},
        {"ab", "abab"},
        {"aaaaaaa", "aaa"},
        {"$a$", "$"},
        {"日本語日本", "日本"},
        {"a b,,a", " ,"},
        {", ,", "a"},
        {"??a?", "??"},
        {"%s%n%s", "%s"},
        {"e\u0301ee\u0301", "e"},
        {"\x1b[\xff\n\u202e", "\xff\n"},
    };
    struct runner *runner = runner_create();
    for (size_t number = 0; number < lesson_count(); number++) {
        const struct lesson *lesson = lesson_at(number, NULL);
        for (size_t i = 0; i < COUNT_OF(INPUTS); i++) {
            const struct lesson_request request = {
                .text = INPUTS[i][0],
                .pattern = INPUTS[i][1],
                .errors = i % 2 ? lesson->errors_max : 0,
                .sentinel = i % 3 == 2,
                .edits = lesson->edits && i % 4 == 3,
            };
            inspect(runner, lesson, request, SIZE_MAX);
        }
    }
    runner_free(runner);
}

/* `length` letters, taken at random from the first `alphabet` of a wide options. */
static const char *random_word(struct buffer *word, unsigned length, unsigned alphabet,
                               uint64_t *seed)
{
    buffer_clear(word);
    for (unsigned i = 0; i < length; i++) {
        const int letter = (int)random_below(seed, alphabet);
        if (alphabet <= 26)
            buffer_printf(word, "%c", 'a' + letter);
        else
            buffer_printf(word, "\xe4\xb8%c", 0x80 + letter);
    }
    return buffer_string(word);
}

TEST(every_lesson_takes_its_limit_and_names_it_past_that)
{
    static const unsigned ALPHABETS[] = {1, 2, 64};
    struct runner *runner = runner_create();
    struct buffer text = {0}, pattern = {0};
    uint64_t seed = 1;
    for (size_t number = 0; number < lesson_count(); number++) {
        const struct lesson *lesson = lesson_at(number, NULL);
        for (size_t i = 0; i < COUNT_OF(ALPHABETS); i++) {
            const struct lesson_request request = {
                .text = random_word(&text, lesson->text_max, ALPHABETS[i], &seed),
                .pattern = random_word(&pattern, lesson->pattern_max, ALPHABETS[i], &seed),
                .errors = lesson->errors_max,
                .sentinel = true,
            };
            inspect(runner, lesson, request, 3);
        }
        struct failure failure = {""};
        const unsigned limit = lesson->text ? lesson->text_max : lesson->pattern_max;
        const char *overlong = random_word(&text, limit + 1, 2, &seed);
        const struct lesson_options options = lesson_options_of(
            lesson, &(struct lesson_request){.text = overlong, .pattern = overlong});
        EXPECT_EQUAL(runner_prepare(runner, lesson, &options, &failure), SUFEX_TOO_LARGE);
        EXPECT_EQUAL(strtoul(strrchr(failure.cause, ' '), NULL, 10), limit);
    }
    buffer_free(&text);
    buffer_free(&pattern);
    runner_free(runner);
}

TEST(the_matching_lessons_keep_their_bounds_and_end_on_the_true_matches)
{
    struct runner *runner = runner_create();
    struct buffer text = {0}, pattern = {0}, wanted = {0};
    uint64_t seed = 2;
    for (int trial = 0; trial < 30; trial++) {
        const struct lesson_request request = {
            .text = random_word(&text, 14, 2, &seed),
            .pattern = random_word(&pattern, 2 + (unsigned)random_below(&seed, 4), 2, &seed),
        };
        const uint64_t count = naive_count(buffer_bytes(&text), buffer_bytes(&pattern));
        buffer_clear(&wanted);
        buffer_printf(&wanted, "%s %s", request.pattern, count ? "occurs at " : "does not occur");
        for (size_t at = 0, listed = 0; listed < count; at++) {
            if (strncmp(request.text + at, request.pattern, pattern.length) != 0)
                continue;
            listed++;
            buffer_printf(&wanted, "%s%zu",
                          listed == 1       ? ""
                          : listed == count ? " and "
                                            : ", ",
                          at);
        }
        for (const struct lesson *lesson = MATCHING_CHAPTER.lessons; lesson->name; lesson++) {
            EXPECT_OK(inspect(runner, lesson, request, trial % 5 ? 1 : SIZE_MAX));
            if (lesson->errors == 0 &&
                !strstr("aho-corasick pattern-set edit-distance", lesson->name))
                EXPECT(strstr(runner->slide.sentence, buffer_string(&wanted)), "%s: %s",
                       lesson->name, runner->slide.sentence);
        }
    }
    buffer_free(&text);
    buffer_free(&pattern);
    buffer_free(&wanted);
    runner_free(runner);
}

static void expect_one_page(void *context, const struct slide *slide)
{
    EXPECT(slide->extent.rows <= PAGE_ROWS && slide->extent.columns <= PAGE_COLUMNS,
           "step %zu of %s needs panning", slide->steps, (const char *)context);
}

TEST(the_matching_examples_fit_a_small_screen)
{
    struct runner *runner = runner_create();
    runner->slide.show = expect_one_page;
    for (const struct lesson *lesson = MATCHING_CHAPTER.lessons; lesson->name; lesson++) {
        const struct lesson_options options =
            lesson_options_of(lesson, &(struct lesson_request){0});
        runner->slide.context = (void *)lesson->name;
        EXPECT_OK(runner_prepare(runner, lesson, &options, NULL));
        EXPECT_OK(runner_run(runner, 0, SIZE_MAX, NULL));
    }
    runner_free(runner);
}

static sufex_status open_once(void *context)
{
    struct player *player;
    const sufex_status status =
        player_create(&(struct lesson_request){context, "abaab", .pattern = "ab"}, &player, NULL);
    player_free(player);
    return status;
}

TEST(opening_a_lesson_survives_a_failed_allocation)
{
    for (const struct lesson *lesson = MATCHING_CHAPTER.lessons; lesson->name; lesson++)
        starve(open_once, (void *)lesson->name);
}

static sufex_status export_once(void *context)
{
    const struct lesson_export *export = context;
    const struct lesson_request request = {
        .name = export->exercises ? "naive" : "automaton", .text = "a", .pattern = "a"};
    struct buffer page = {0};
    const sufex_status status = lesson_export(&request, *export, &page, NULL);
    buffer_free(&page);
    return status;
}

TEST(exporting_survives_a_failed_allocation)
{
    starve(export_once, &(struct lesson_export){.format = LESSON_SVG});
    starve(export_once, &(struct lesson_export){.format = LESSON_HTML});
    starve(export_once, &(struct lesson_export){.exercises = 1, .answers = true});
}

TEST(the_compression_lessons_survive_a_failed_allocation)
{
    for (const struct lesson *lesson = COMPRESSION_CHAPTER.lessons; lesson->name; lesson++)
        starve(open_once, (void *)lesson->name);
}
