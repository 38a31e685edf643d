/* Every lesson's guide, and how the lesson's steps use it. */
#include <string.h>

#include "lessons/worksheet.h"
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
        EXPECT(guide && guide->problem && guide->idea && guide->invariant && guide->bound &&
                   guide->source && guide->code && guide->exercise.task &&
                   guide->exercise.letters && !guide->exercise.text == !lesson->text &&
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

TEST(every_worksheet_has_the_interesting_case_in_each_exercise)
{
    struct runner *runner = runner_create();
    struct worksheet sheet = {.count = 3};
    for (size_t number = 0; (sheet.lesson = lesson_at(number, NULL)); number++) {
        const unsigned wanted = sheet.lesson->guide->exercise.notable;
        EXPECT_OK(worksheet_choose(&sheet, runner, NULL));
        for (size_t i = 0; i < sheet.count; i++)
            EXPECT(wanted > 0 && sheet.inputs[i].notable >= wanted, "%s: %s and %s are dull",
                   sheet.lesson->name, sheet.inputs[i].text, sheet.inputs[i].pattern);
    }
    runner_free(runner);
}

TEST(answers_are_judged_by_their_meaning)
{
    static const struct {
        struct step_question question;
        const char *right[3], *wrong[2], *unclear[2];
    } CASES[] = {
        {{"", ANSWER_NUMBER, "-1", NULL}, {"-1", " -1 ", "-01"}, {"1", "-1 2"}, {"", "-1x"}},
        {{"", ANSWER_NUMBERS, "2 5", NULL}, {"2 5", "2,5", "[2, 5)"}, {"5 2", "2"}, {"2 to 5"}},
        {{"", ANSWER_WORD, "a␣b", NULL}, {"a b", "a␣b"}, {"a", "a bb"}, {NULL}},
        {{"", ANSWER_WORD, "ε", NULL}, {"", "ε"}, {"e", " "}, {NULL}},
        {{"", ANSWER_CHOICE, "no", "yes|no"}, {"2", "no", "NO"}, {"1", "yes"}, {"3", ""}},
        {{"", ANSWER_CHOICE, "1", "0|1"}, {"1", "2"}, {"0"}, {"one"}},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const struct step_question *question = &CASES[i].question;
        for (size_t k = 0; k < 3 && CASES[i].right[k]; k++)
            EXPECT_EQUAL(question_check(question, CASES[i].right[k]), VERDICT_RIGHT);
        for (size_t k = 0; k < 2 && CASES[i].wrong[k]; k++)
            EXPECT_EQUAL(question_check(question, CASES[i].wrong[k]), VERDICT_WRONG);
        for (size_t k = 0; k < 2 && CASES[i].unclear[k]; k++)
            EXPECT_EQUAL(question_check(question, CASES[i].unclear[k]), VERDICT_UNCLEAR);
    }
}
