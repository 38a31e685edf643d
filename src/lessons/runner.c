/* Checks a lesson's input against its limits, and runs it. */
#include "lessons/runner.h"

#include <stdlib.h>

static struct bytes field_of(const char *example, const char *given)
{
    return bytes_of(!example ? "" : given ? given : example);
}

struct lesson_options lesson_options_of(const struct lesson *lesson,
                                        const struct lesson_request *request)
{
    return (struct lesson_options){
        .text = field_of(lesson->text, request->text),
        .pattern = field_of(lesson->pattern, request->pattern),
        .errors = request->errors ? request->errors : lesson->errors,
        .edits = request->edits,
        .sentinel = lesson->text && (request->sentinel || lesson->sentinel),
    };
}

struct runner *runner_create(void)
{
    struct runner *runner = calloc(1, sizeof *runner);
    if (!runner)
        return NULL;
    runner->slide = (struct slide){
        .input = &runner->input,
        .canvas = canvas_create(PICTURE_ROWS + 1, PICTURE_COLUMNS + 1),
        .rows = PAGE_ROWS,
        .columns = PAGE_COLUMNS,
    };
    if (runner->slide.canvas.cells)
        return runner;
    free(runner);
    return NULL;
}

void runner_free(struct runner *runner)
{
    if (runner)
        canvas_free(&runner->slide.canvas);
    free(runner);
}

static sufex_status check_field(const struct lesson *lesson, const char *field, struct bytes typed,
                                unsigned most, struct failure *failure)
{
    const size_t length = input_length(typed);
    most = MIN(most, INPUT_LETTERS_MAX);
    if (length == 0)
        return FAIL(failure, SUFEX_INVALID, "%s needs a %s of at least one letter", lesson->name,
                    field);
    if (length > most)
        return FAIL(failure, SUFEX_TOO_LARGE,
                    "the %s is too long to draw: it has %zu letters, and the limit in %s is %u",
                    field, length, lesson->name, most);
    return SUFEX_OK;
}

static sufex_status check_options(const struct lesson *lesson, const struct lesson_options *options,
                                  struct failure *failure)
{
    if (options->errors > 0 && lesson->errors_max == 0)
        return FAIL(failure, SUFEX_INVALID, "%s allows no mismatches or edits", lesson->name);
    if (options->edits && !lesson->edits)
        return FAIL(failure, SUFEX_INVALID, "%s allows mismatches but no edits", lesson->name);
    if (options->errors > lesson->errors_max)
        return FAIL(failure, SUFEX_TOO_LARGE, "%u errors are too many: the limit in %s is %u",
                    options->errors, lesson->name, lesson->errors_max);
    sufex_status status = SUFEX_OK;
    if (lesson->text)
        status = check_field(lesson, "text", options->text, lesson->text_max, failure);
    if (lesson->pattern && status == SUFEX_OK)
        status = check_field(lesson, "pattern", options->pattern, lesson->pattern_max, failure);
    return status;
}

sufex_status runner_run(struct runner *runner, size_t first, size_t end, struct failure *failure)
{
    struct slide *slide = &runner->slide;
    slide->failure = failure;
    slide->variant = runner->lesson->variant;
    slide->status = SUFEX_OK;
    slide->steps = 0;
    slide->first = first;
    slide->end = end;
    const sufex_status status = runner->lesson->run(slide);
    slide_finish(slide);
    return status != SUFEX_OK ? status : slide->status;
}

sufex_status runner_show(struct runner *runner, size_t first, size_t end,
                         void (*show)(void *context, const struct slide *slide), void *context)
{
    runner->slide.show = show;
    runner->slide.context = context;
    const sufex_status status = runner_run(runner, first, end, NULL);
    runner->slide.show = NULL;
    return status;
}

sufex_status runner_skim(struct runner *runner, size_t first, size_t end,
                         void (*show)(void *context, const struct slide *slide), void *context)
{
    const struct canvas canvas = runner->slide.canvas;
    runner->slide.canvas = (struct canvas){0};
    const sufex_status status = runner_show(runner, first, end, show, context);
    runner->slide.canvas = canvas;
    return status;
}

/* Counts the steps, and measures the last picture, which in most lessons is the largest. */
static sufex_status measure(struct runner *runner, struct failure *failure)
{
    sufex_status status = runner_run(runner, 0, 0, failure);
    const size_t steps = runner->steps = runner->slide.steps;
    if (status != SUFEX_OK)
        return status;
    if (steps == 0)
        return FAIL(failure, SUFEX_INVALID, "%s has nothing to show on this input",
                    runner->lesson->name);
    if (steps > STEPS_MAX)
        return FAIL(failure, SUFEX_TOO_LARGE, "this input takes %zu steps, and the limit is %d",
                    steps, STEPS_MAX);
    status = runner_run(runner, steps - 1, steps, failure);
    const struct rectangle extent = runner->slide.extent;
    if (status == SUFEX_OK && (extent.rows > PICTURE_ROWS || extent.columns > PICTURE_COLUMNS))
        return FAIL(failure, SUFEX_TOO_LARGE,
                    "this input is too large to draw: the limit is %d rows of %d columns",
                    PICTURE_ROWS, PICTURE_COLUMNS);
    return status;
}

sufex_status runner_prepare(struct runner *runner, const struct lesson *lesson,
                            const struct lesson_options *options, struct failure *failure)
{
    sufex_status status = check_options(lesson, options, failure);
    if (status != SUFEX_OK)
        return status;
    const struct runner before = *runner;
    runner->lesson = lesson;
    input_read(&runner->input, options->text, options->pattern, options->earlier,
               options->sentinel);
    runner->input.errors = options->errors;
    runner->input.edits = options->edits;
    status = measure(runner, failure);
    if (status != SUFEX_OK)
        *runner = before;
    return status;
}
