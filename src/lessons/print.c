/* Prints every step of a lesson as plain text. */
#include "lessons/print.h"

#include "lessons/runner.h"

#define SENTENCE_ROWS_MAX 32

struct printer {
    FILE *file;
    const struct runner *runner;
    struct canvas paragraph;
    struct buffer page;
};

static void print_step(void *context, const struct slide *slide)
{
    struct printer *printer = context;
    struct buffer *page = &printer->page;
    if (page->failed)
        return;
    buffer_printf(page, "\nStep %zu of %zu\n\n", slide->steps, printer->runner->steps);
    canvas_export(canvas_window(slide->canvas, slide->extent), page);
    buffer_printf(page, "\n");
    canvas_clear(printer->paragraph);
    canvas_paragraph(printer->paragraph, 0, STYLE_PLAIN, slide->sentence);
    canvas_export(printer->paragraph, page);
    for (size_t i = 0; i < slide->counter_count; i++)
        buffer_printf(page, "%s%s", counter_text(&slide->counters[i]).text,
                      i + 1 < slide->counter_count ? " · " : "\n");
    if (page->failed)
        return;
    fputs(buffer_string(page), printer->file);
    buffer_clear(page);
}

static void append_field(struct buffer *page, const char *name, const struct lesson_input *input,
                         struct bytes field)
{
    if (field.length == 0)
        return;
    buffer_printf(page, "%s: ", name);
    for (size_t i = 0; i < field.length; i++)
        buffer_printf(page, "%s", input->glyphs[field.data[i]].text);
    buffer_printf(page, " (%zu letter%s)\n", field.length, plural(field.length));
}

static void append_heading(struct buffer *page, const struct runner *runner)
{
    const struct lesson_input *input = &runner->input;
    buffer_printf(page, "%s: %s\n", runner->lesson->name, runner->lesson->title);
    append_field(page, "text", input, input->text);
    append_field(page, "pattern", input, input->pattern);
    if (runner->lesson->errors_max > 0)
        buffer_printf(page, "%s: %u\n", input->edits ? "edits" : "mismatches", input->errors);
}

sufex_status lesson_print(const struct lesson_request *request, FILE *file, struct failure *failure)
{
    size_t number;
    sufex_status status = lesson_find(request->name, &number, failure);
    if (status != SUFEX_OK)
        return status;
    const struct lesson *lesson = lesson_at(number, NULL);
    const struct lesson_options options = lesson_options_of(lesson, request);
    struct runner *runner = runner_create();
    struct printer printer = {file, runner, canvas_create(SENTENCE_ROWS_MAX, PAGE_COLUMNS), {0}};
    status = runner && printer.paragraph.cells ? runner_prepare(runner, lesson, &options, failure)
                                               : SUFEX_NO_MEMORY;
    if (status == SUFEX_OK) {
        append_heading(&printer.page, runner);
        runner->slide.rows = PICTURE_ROWS;
        runner->slide.show = print_step;
        runner->slide.context = &printer;
        status = runner_run(runner, 0, runner->steps, failure);
    }
    if (printer.page.failed)
        status = SUFEX_NO_MEMORY;
    buffer_free(&printer.page);
    canvas_free(&printer.paragraph);
    runner_free(runner);
    return status;
}
