/* sufex lesson: lists the lessons, prints one, or plays them on the terminal. */
#include "lessons/lesson.h"
#include "cli/subcommands/subcommands.h"
#include "lessons/print.h"
#include "tui/lesson_screen.h"

static enum outcome list_lessons(void)
{
    const struct lesson *lesson;
    for (size_t number = 0; (lesson = lesson_at(number, NULL)); number++)
        printf("%s\t%s\n", lesson->name, lesson->title);
    return OUTCOME_SUCCESS;
}

enum outcome run_lesson(struct options *options)
{
    struct lesson_request request = {
        .name = options_take_word(options),
        .pattern = options->pattern,
        .errors = MAX(options->match.mismatches, options->match.edits),
        .edits = options->match.edits > 0,
        .sentinel = options->sentinel,
    };
    const char *extra = options_take_word(options);
    if (extra)
        return COMPLAIN("'%s' is one name too many; a lesson's text is given with --text", extra);
    if (options->operand_count > 1)
        return COMPLAIN("a lesson takes one --text");
    if (options->match.mismatches && options->match.edits)
        return COMPLAIN("--mismatches and --edits cannot be combined");
    if (options->operand_count == 1)
        request.text = (const char *)options->operands[0].text.data;
    if (options->list_lessons)
        return list_lessons();
    if (options->print && !request.name)
        return COMPLAIN("--print needs the name of a lesson; --list shows them");
    struct failure failure = {""};
    const sufex_status status =
        options->print ? lesson_print(&request, stdout, &failure)
                       : lesson_screen_run(&request, options_colour(options), &failure);
    return report_status(status, &failure);
}
