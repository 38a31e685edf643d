/* Every lesson's guide, and how the lesson's steps use it. */
#include <string.h>

#include "lessons/runner.h"
#include "support/harness.h"

static int lines_of(const char *paragraph)
{
    return canvas_paragraph((struct canvas){.columns = PAGE_COLUMNS}, 0, STYLE_PLAIN, paragraph);
}

static bool comes_before(struct bytes name, size_t number)
{
    while (number-- > 0)
        if (bytes_equal(name, bytes_of(lesson_at(number, NULL)->name)))
            return true;
    return false;
}

TEST(every_guide_is_whole_and_needs_only_earlier_lessons)
{
    const struct lesson *lesson;
    for (size_t number = 0; (lesson = lesson_at(number, NULL)); number++) {
        const struct guide *guide = lesson->guide;
        if (!guide)
            continue;
        EXPECT(guide->problem && guide->idea && guide->invariant && guide->bound && guide->source &&
                   guide->code && guide->exercise.task && guide->exercise.letters &&
                   !guide->exercise.text == !lesson->text &&
                   !guide->exercise.pattern == !lesson->pattern,
               "the guide of %s lacks a part", lesson->name);
        struct bytes needs = bytes_of(guide->needs ? guide->needs : ""), name;
        while (next_word(&needs, &name))
            EXPECT(comes_before(name, number), "%s needs %s", lesson->name, guide->needs);
        int rows = 0;
        struct code_line line;
        for (const char *code = guide->code; code_next_line(&code, &line); rows++)
            EXPECT(glyph_width(line.text, CODE_COLUMNS) <= CODE_COLUMNS,
                   "line %d of %s is too wide", rows + 1, lesson->name);
        EXPECT(rows <= CODE_ROWS, "%s has too many lines", lesson->name);
    }
}

struct tally {
    const struct runner *runner;
    size_t questions, variables;
};

static void tally_step(void *context, const struct slide *slide)
{
    struct tally *tally = context;
    const struct lesson *lesson = tally->runner->lesson;
    bool lit = false;
    struct code_line line;
    for (const char *code = lesson->guide->code; code_next_line(&code, &line);)
        lit = lit || code_line_has(line, slide->line);
    EXPECT(lit || (!slide->line && (slide->steps == 1 || slide->steps == tally->runner->steps)),
           "step %zu of %s lights no line", slide->steps, lesson->name);
    tally->variables += slide->variable_count;
    if (!slide->question.text[0])
        return;
    tally->questions++;
    EXPECT(slide->steps > 1 && slide->question.answer[0] && lines_of(slide->question.text) <= 2,
           "step %zu of %s asks badly: %s", slide->steps, lesson->name, slide->question.text);
}

TEST(every_example_drives_its_pseudocode_and_asks_questions)
{
    struct runner *runner = runner_create();
    const struct lesson *lesson;
    for (size_t number = 0; (lesson = lesson_at(number, NULL)); number++) {
        if (!lesson->guide)
            continue;
        const struct lesson_options options =
            lesson_options_of(lesson, &(struct lesson_request){0});
        struct tally tally = {.runner = runner};
        runner->slide.show = NULL;
        EXPECT_OK(runner_prepare(runner, lesson, &options, NULL));
        runner->slide.show = tally_step;
        runner->slide.context = &tally;
        EXPECT_OK(runner_run(runner, 0, SIZE_MAX, NULL));
        EXPECT(tally.questions > 0 && tally.variables > 0, "%s has no question or no variable",
               lesson->name);
    }
    runner_free(runner);
}
