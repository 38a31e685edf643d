/* Writes lessons and worksheets as plain text. */
#include "lessons/export/text.h"

#define PARAGRAPH_ROWS_MAX 32

struct printer {
    const struct runner *runner;
    struct buffer *page;
    bool quiz;
};

/* Wraps `text`, with `heading` hanging on its left. */
static void append_paragraph(struct buffer *page, const char *heading, int indent, const char *text)
{
    struct canvas canvas = canvas_create(PARAGRAPH_ROWS_MAX, PAGE_COLUMNS);
    page->failed |= !canvas.cells;
    canvas_print(canvas, 0, 0, STYLE_PLAIN, "%s", heading);
    canvas_paragraph(
        canvas_window(canvas, (struct rectangle){0, indent, canvas.rows, PAGE_COLUMNS}), 0,
        STYLE_PLAIN, text);
    canvas_export(canvas, page);
    canvas_free(&canvas);
}

static void append_picture(struct buffer *page, const struct slide *slide)
{
    canvas_export(canvas_window(slide->canvas, slide->extent), page);
    buffer_printf(page, "\n");
    append_paragraph(page, "", 0, slide->sentence);
    for (size_t i = 0; i < slide->counter_count; i++)
        buffer_printf(page, "%s%s", counter_text(&slide->counters[i]).text,
                      i + 1 < slide->counter_count ? " · " : "\n");
}

static void print_step(void *context, const struct slide *slide)
{
    const struct printer *printer = context;
    const struct guide *guide = printer->runner->lesson->guide;
    struct buffer *page = printer->page;
    if (printer->quiz && slide->question.text[0]) {
        buffer_printf(page, "\n");
        append_paragraph(page, "Question", 11, slide->question.text);
        if (slide->question.choices)
            append_paragraph(page, "Choices", 11, slide->question.choices);
    }
    buffer_printf(page, "\nStep %zu of %zu\n\n", slide->steps, printer->runner->steps);
    append_picture(page, slide);
    const struct bytes line = code_lit_line(guide->code, slide->line);
    if (line.length > 0)
        buffer_printf(page, "▸ %.*s%s%s\n", (int)line.length, (const char *)line.data,
                      slide->variable_count ? "    " : "", variables_text(slide).text);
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

void text_input(const struct runner *runner, struct buffer *page)
{
    const struct lesson_input *input = &runner->input;
    append_field(page, "text", input, input->text);
    append_field(page, "pattern", input, input->pattern);
    if (runner->lesson->errors_max > 0)
        buffer_printf(page, "%s: %u\n", input->edits ? "edits" : "mismatches", input->errors);
}

static void append_code(struct buffer *page, const char *code)
{
    buffer_printf(page, "\n");
    for (struct code_line line; code_next_line(&code, &line);)
        buffer_printf(page, "%s%.*s\n", line.text.length ? "    " : "", (int)line.text.length,
                      (const char *)line.text.data);
}

sufex_status text_lesson(struct runner *runner, bool quiz, struct buffer *page)
{
    const struct guide *guide = runner->lesson->guide;
    buffer_printf(page, "%s: %s\n", runner->lesson->name, runner->lesson->title);
    text_input(runner, page);
    struct guide_part part;
    buffer_printf(page, "\n");
    for (size_t number = 0; guide_part(guide, number, &part); number++)
        append_paragraph(page, part.heading, 11, part.text);
    append_code(page, guide->code);
    return runner_show(runner, 0, runner->steps, print_step, &(struct printer){runner, page, quiz});
}

static void print_answer(void *context, const struct slide *slide)
{
    const struct step_question *question = &slide->question;
    struct buffer *page = context, both = {0};
    if (!question->text[0])
        return;
    page->failed |= !buffer_printf(&both, "%s  → %s", question->text, question->answer);
    append_paragraph(page, "-", 2, buffer_string(&both));
    buffer_free(&both);
}

static sufex_status append_solution(struct runner *runner, struct buffer *page)
{
    buffer_printf(page, "\n");
    sufex_status status = runner_skim(runner, 0, runner->steps, print_answer, page);
    if (status == SUFEX_OK)
        status = runner_run(runner, runner->steps - 1, runner->steps, NULL);
    buffer_printf(page, "\n");
    append_picture(page, &runner->slide);
    return status;
}

sufex_status text_worksheet(const struct worksheet *sheet, struct runner *runner, bool answers,
                            struct buffer *page)
{
    const struct lesson *lesson = sheet->lesson;
    buffer_printf(page, "%s: %s\n%s, seed %u\n\n", lesson->name, lesson->title,
                  answers ? "Solutions" : "Worksheet", sheet->seed);
    append_paragraph(page, "", 0, lesson->guide->exercise.task);
    append_code(page, lesson->guide->code);
    sufex_status status = SUFEX_OK;
    for (size_t number = 0; number < sheet->count && status == SUFEX_OK; number++) {
        status = worksheet_load(sheet, number, runner, NULL);
        buffer_printf(page, "\nExercise %zu\n", number + 1);
        text_input(runner, page);
        if (answers && status == SUFEX_OK)
            status = append_solution(runner, page);
    }
    return status;
}
