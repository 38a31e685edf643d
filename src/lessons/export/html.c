/* Writes the pages. A lesson's page holds every step as plain markup, which is what a printer and
 * a browser without scripts show; the script only hides all steps but one. */
#include "lessons/export/html.h"

#include <string.h>

#include "draw/quote.h"
#include "lessons/export/svg.h"
#include "lessons/export/text.h"

struct html_writer {
    const struct runner *runner;
    struct buffer *page;
};

/* Our own markup around text, which is escaped. */
static void wrap(struct buffer *page, const char *before, const char *text, const char *after)
{
    buffer_printf(page, "%s", before);
    quote_markup(page, bytes_of(text));
    buffer_printf(page, "%s", after);
}

static void begin_page(struct buffer *page, const char *title)
{
    wrap(page,
         "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
         "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
         "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
         "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n<title>",
         title, "</title>\n<style>\n");
    buffer_printf(page, "%s", HTML_STYLE);
    svg_style(page);
    svg_colours(false, page);
    buffer_printf(
        page, "</style>\n<style id=\"dark\" media=\"screen and (prefers-color-scheme: dark)\">\n%s",
        HTML_DARK_COLOURS);
    svg_colours(true, page);
    buffer_printf(page, "</style>\n</head>\n<body>\n");
}

static void end_page(struct buffer *page)
{
    buffer_printf(page, "</body>\n</html>\n");
}

static void write_input(const struct runner *runner, struct buffer *page)
{
    struct buffer lines = {0};
    text_input(runner, &lines);
    page->failed |= lines.failed;
    buffer_printf(page, "<p class=\"input\">");
    for (const char *line = buffer_string(&lines); *line;) {
        const size_t length = strcspn(line, "\n");
        buffer_printf(page, "<span>");
        quote_markup(page, (struct bytes){(const uint8_t *)line, length});
        buffer_printf(page, "</span> ");
        line += length + (line[length] == '\n');
    }
    buffer_printf(page, "</p>\n");
    buffer_free(&lines);
}

static void write_needs(const struct lesson *lesson, bool linked, struct buffer *page)
{
    const struct lesson *other;
    const char *joint = "";
    for (size_t number = 0; (other = lesson_at(number, NULL)); number++) {
        if (!lesson_needs(lesson, other))
            continue;
        if (linked)
            buffer_printf(page, "%s<a href=\"%s.html\">%s</a>", joint, other->name, other->name);
        else
            buffer_printf(page, "%s%s", joint, other->name);
        joint = ", ";
    }
}

static void write_opening(const struct lesson *lesson, bool course, struct buffer *page)
{
    buffer_printf(page,
                  "<details id=\"opening\" open><summary>About this lesson</summary>\n<dl>\n");
    struct guide_part part;
    for (size_t number = 0; guide_part(lesson->guide, number, &part); number++) {
        wrap(page, "<dt>", part.heading, "</dt>");
        wrap(page, "<dd>", part.text, "</dd>\n");
    }
    if (lesson->guide->needs) {
        buffer_printf(page, "<dt>Take first</dt><dd>");
        write_needs(lesson, course, page);
        buffer_printf(page, "</dd>\n");
    }
    buffer_printf(page, "</dl></details>\n");
}

static void write_code(const char *code, struct buffer *page)
{
    buffer_printf(page, "<div id=\"code\">\n");
    for (struct code_line line; code_next_line(&code, &line);) {
        buffer_printf(page, "<div data-tags=\"");
        quote_markup(page, line.tags);
        buffer_printf(page, "\">");
        quote_markup(page, line.text);
        buffer_printf(page, "</div>\n");
    }
    buffer_printf(page, "</div>\n");
}

static void write_picture(const struct slide *slide, struct buffer *page)
{
    svg_picture(slide, page);
    wrap(page, "<p class=\"sentence\">", slide->sentence, "</p>\n<p class=\"counters\">");
    for (size_t i = 0; i < slide->counter_count; i++)
        wrap(page, "<span>", counter_text(&slide->counters[i]).text, "</span> ");
    buffer_printf(page, "</p>\n");
}

static void write_question(const struct step_question *question, struct buffer *page)
{
    wrap(page, "<p class=\"question\" data-answer=\"", question->answer, "\"");
    wrap(page, " data-hint=\"", question_hint(question), "\"");
    if (question->choices)
        wrap(page, " data-choices=\"", question->choices, "\"");
    wrap(page, question->kind == ANSWER_WORD ? " data-word>" : ">", question->text, "</p>\n");
}

static void write_step(void *context, const struct slide *slide)
{
    const struct html_writer *writer = context;
    const struct guide *guide = writer->runner->lesson->guide;
    struct buffer *page = writer->page;
    wrap(page, "<section class=\"step\" data-tag=\"@", slide->line ? slide->line : "", "\">\n");
    if (slide->question.text[0])
        write_question(&slide->question, page);
    buffer_printf(page, "<h2>Step %zu of %zu</h2>\n", slide->steps, writer->runner->steps);
    write_picture(slide, page);
    buffer_printf(page, "<p class=\"state\"><code>");
    quote_markup(page, code_lit_line(guide->code, slide->line));
    wrap(page, "</code> <span>", variables_text(slide).text, "</span></p>\n</section>\n");
}

static void write_neighbours(const struct lesson *lesson, struct buffer *page)
{
    size_t number = 0;
    while (lesson_at(number, NULL) != lesson)
        number++;
    const struct lesson *next = lesson_at(number + 1, NULL);
    buffer_printf(page, "<nav><a href=\"index.html\">All lessons</a>");
    if (next)
        buffer_printf(page, " · next: <a href=\"%s.html\">%s</a>", next->name, next->name);
    buffer_printf(page, "</nav>\n");
}

sufex_status html_lesson(struct runner *runner, struct html_options options, struct buffer *page)
{
    const struct lesson *lesson = runner->lesson;
    begin_page(page, lesson->title);
    if (options.course)
        write_neighbours(lesson, page);
    wrap(page, "<h1>", lesson->title, "</h1>\n");
    write_input(runner, page);
    write_opening(lesson, options.course, page);
    buffer_printf(page,
                  "<div id=\"controls\">\n"
                  "<button id=\"back\" title=\"Left\">← Back</button>\n"
                  "<button id=\"next\" title=\"Right\">Next →</button>\n"
                  "<button id=\"play\" title=\"Space; + and - change the speed\">Play</button>\n"
                  "<input id=\"place\" type=\"range\" min=\"1\" max=\"%zu\" aria-label=\"Step\">\n"
                  "<output id=\"count\"></output>\n"
                  "<label title=\"a\"><input id=\"quiz\" type=\"checkbox\"%s> Ask me</label>\n"
                  "<output id=\"score\"></output>\n"
                  "<button id=\"theme\">Light or dark</button>\n</div>\n<main>\n<aside>\n",
                  runner->steps, options.quiz ? " checked" : "");
    write_code(lesson->guide->code, page);
    buffer_printf(page, "<p id=\"variables\"></p>\n</aside>\n<div id=\"steps\">\n");
    const sufex_status status =
        runner_show(runner, 0, runner->steps, write_step, &(struct html_writer){runner, page});
    buffer_printf(page,
                  "<form id=\"ask\" hidden><p id=\"asked\"></p><span id=\"choices\"></span>\n"
                  "<span id=\"typing\"><input id=\"typed\" autocomplete=\"off\" "
                  "autocapitalize=\"off\" aria-labelledby=\"asked\">\n"
                  "<button>Answer</button></span>\n"
                  "<button id=\"skip\" type=\"button\">Show me</button></form>\n"
                  "<p id=\"verdict\" aria-live=\"polite\"></p>\n"
                  "</div>\n</main>\n<script>\n%s</script>\n",
                  HTML_SCRIPT);
    end_page(page);
    return status;
}

static void write_answer(void *context, const struct slide *slide)
{
    if (!slide->question.text[0])
        return;
    wrap(context, "<li>", slide->question.text, " ");
    wrap(context, "<b>", slide->question.answer, "</b></li>\n");
}

static sufex_status write_solution(struct runner *runner, struct buffer *page)
{
    buffer_printf(page, "<ol>\n");
    sufex_status status = runner_skim(runner, 0, runner->steps, write_answer, page);
    buffer_printf(page, "</ol>\n");
    if (status == SUFEX_OK)
        status = runner_run(runner, runner->steps - 1, runner->steps, NULL);
    if (status == SUFEX_OK)
        write_picture(&runner->slide, page);
    return status;
}

sufex_status html_worksheet(const struct worksheet *sheet, struct runner *runner, bool answers,
                            struct buffer *page)
{
    const struct lesson *lesson = sheet->lesson;
    begin_page(page, lesson->title);
    wrap(page, "<h1>", lesson->title, "</h1>\n");
    buffer_printf(page, "<p class=\"input\">%s, seed %u</p>\n", answers ? "Solutions" : "Worksheet",
                  sheet->seed);
    wrap(page, "<p>", lesson->guide->exercise.task, "</p>\n");
    write_code(lesson->guide->code, page);
    sufex_status status = SUFEX_OK;
    for (size_t number = 0; number < sheet->count && status == SUFEX_OK; number++) {
        status = worksheet_load(sheet, number, runner, NULL);
        buffer_printf(page, "<section class=\"%s\">\n<h2>Exercise %zu</h2>\n",
                      answers ? "solution" : "exercise", number + 1);
        write_input(runner, page);
        if (answers && status == SUFEX_OK)
            status = write_solution(runner, page);
        buffer_printf(page, "</section>\n");
    }
    end_page(page);
    return status;
}

static void write_chapter(const struct chapter *chapter, struct buffer *page)
{
    wrap(page, "<tr><th colspan=\"2\"><h2>", chapter->title, "</h2></th><td class=\"needs\">");
    const struct chapter *other;
    const char *joint = "after: ";
    for (size_t number = 0; (other = chapter_at(number)); number++) {
        if (!chapter_needs(chapter, other))
            continue;
        wrap(page, joint, other->title, "");
        joint = ", ";
    }
    buffer_printf(page, "</td></tr>\n");
    for (const struct lesson *lesson = chapter->lessons; lesson->name; lesson++) {
        buffer_printf(page, "<tr><td><a href=\"%s.html\">%s</a></td>", lesson->name, lesson->name);
        wrap(page, "<td>", lesson->title, "</td><td class=\"needs\">");
        write_needs(lesson, true, page);
        buffer_printf(page, "</td></tr>\n");
    }
}

void html_index(struct buffer *page)
{
    begin_page(page, "A course on strings");
    buffer_printf(
        page,
        "<h1>A course on strings</h1>\n<p>Each of these %zu lessons runs a real algorithm, "
        "one step at a time. Step with the arrow keys, play with Space, and tick "
        "<i>Ask me</i> to predict what comes next. The last column says what to take "
        "first.</p>\n<table>\n",
        lesson_count());
    const struct chapter *chapter;
    for (size_t number = 0; (chapter = chapter_at(number)); number++)
        write_chapter(chapter, page);
    buffer_printf(page, "</table>\n");
    end_page(page);
}
