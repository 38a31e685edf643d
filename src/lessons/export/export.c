/* Sets up a runner for an export, and picks the writer. */
#include "lessons/export/export.h"

#include "lessons/export/html.h"
#include "lessons/export/svg.h"
#include "lessons/export/text.h"

/* A drawing can be scaled, so it gets more room than a page of text. */
#define DRAWING_ROWS 20
#define DRAWING_COLUMNS 100

static sufex_status export_worksheet(struct runner *runner, const struct lesson_request *request,
                                     struct lesson_export export, struct buffer *page,
                                     struct failure *failure)
{
    struct worksheet sheet = {.lesson = runner->lesson,
                              .request = *request,
                              .seed = export.seed,
                              .count = export.exercises};
    const sufex_status status = worksheet_choose(&sheet, runner, failure);
    if (status != SUFEX_OK)
        return status;
    return export.format == LESSON_HTML ? html_worksheet(&sheet, runner, export.answers, page)
                                        : text_worksheet(&sheet, runner, export.answers, page);
}

static sufex_status export_step(struct runner *runner, size_t step, struct buffer *page,
                                struct failure *failure)
{
    if (step > runner->steps)
        return FAIL(failure, SUFEX_INVALID, "there is no step %zu: on this input %s has %zu", step,
                    runner->lesson->name, runner->steps);
    const sufex_status status = runner_run(runner, step - 1, step, failure);
    if (status == SUFEX_OK)
        svg_file(&runner->slide, runner->lesson->title, page);
    return status;
}

static sufex_status export_prepared(struct runner *runner, const struct lesson_request *request,
                                    struct lesson_export export, struct buffer *page,
                                    struct failure *failure)
{
    if (export.exercises > 0)
        return export_worksheet(runner, request, export, page, failure);
    if (export.format == LESSON_SVG)
        return export_step(runner, export.step ? export.step : runner->steps, page, failure);
    if (export.format == LESSON_HTML)
        return html_lesson(runner, (struct html_options){request->quiz, export.course}, page);
    return text_lesson(runner, request->quiz, page);
}

sufex_status lesson_export(const struct lesson_request *request, struct lesson_export export,
                           struct buffer *page, struct failure *failure)
{
    size_t number;
    sufex_status status = lesson_find(request->name, &number, failure);
    if (status != SUFEX_OK)
        return status;
    struct runner *runner = runner_create();
    if (!runner)
        return SUFEX_NO_MEMORY;
    const struct lesson *lesson = lesson_at(number, NULL);
    const struct lesson_options options = lesson_options_of(lesson, request);
    struct scene scene = {0};
    runner->slide.positions = request->positions;
    status = runner_prepare(runner, lesson, &options, failure);
    runner->slide.rows = PICTURE_ROWS;
    if (export.format != LESSON_TEXT) {
        runner->slide.scene = &scene;
        runner->slide.rows = DRAWING_ROWS;
        runner->slide.columns = DRAWING_COLUMNS;
    }
    if (status == SUFEX_OK)
        status = export_prepared(runner, request, export, page, failure);
    scene_free(&scene);
    runner_free(runner);
    return status == SUFEX_OK && page->failed ? SUFEX_NO_MEMORY : status;
}

sufex_status lesson_export_index(struct buffer *page)
{
    html_index(page);
    return page->failed ? SUFEX_NO_MEMORY : SUFEX_OK;
}
