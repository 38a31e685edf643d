/* sufex lesson: lists the lessons, writes them out, or plays them on the terminal. */
#include "lessons/lesson.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/subcommands/subcommands.h"
#include "lessons/export/export.h"
#include "tui/lesson_screen.h"

static enum outcome list_lessons(void)
{
    const struct lesson *lesson;
    for (size_t number = 0; (lesson = lesson_at(number, NULL)); number++)
        printf("%s\t%s\n", lesson->name, lesson->title);
    return OUTCOME_SUCCESS;
}

/* To standard output if `path` is NULL; main() reports its errors. */
static sufex_status write_page(const struct buffer *page, const char *path, struct failure *failure)
{
    FILE *file = path ? fopen(path, "w") : stdout;
    const bool written = file && fwrite(page->data, 1, page->length, file) == page->length;
    if (!path || (file && fclose(file) == 0 && written))
        return SUFEX_OK;
    return FAIL(failure, SUFEX_IO, "%s: %s", path, strerror(errno));
}

/* With no name in the request, the course's index. */
static sufex_status write_lesson(const struct lesson_request *request, struct lesson_export export,
                                 const char *path, struct failure *failure)
{
    struct buffer page = {0};
    sufex_status status =
        request->name ? lesson_export(request, export, &page, failure) : lesson_export_index(&page);
    if (status == SUFEX_OK)
        status = write_page(&page, path, failure);
    buffer_free(&page);
    return status;
}

static sufex_status write_course(const char *folder, bool quiz, struct failure *failure)
{
    if (mkdir(folder, 0777) != 0 && errno != EEXIST)
        return FAIL(failure, SUFEX_IO, "%s: %s", folder, strerror(errno));
    const struct lesson_export export = {.format = LESSON_HTML, .course = true};
    struct buffer path = {0};
    sufex_status status = SUFEX_OK;
    for (size_t number = 0; number <= lesson_count() && status == SUFEX_OK; number++) {
        const struct lesson *lesson = lesson_at(number, NULL);
        const struct lesson_request request = {.name = lesson ? lesson->name : NULL, .quiz = quiz};
        buffer_clear(&path);
        status = buffer_printf(&path, "%s/%s.html", folder, lesson ? lesson->name : "index")
                     ? write_lesson(&request, export, buffer_string(&path), failure)
                     : SUFEX_NO_MEMORY;
    }
    buffer_free(&path);
    return status;
}

static enum lesson_format format_of(const char *name)
{
    if (!name || strcmp(name, "text") == 0)
        return LESSON_TEXT;
    return strcmp(name, "html") == 0 ? LESSON_HTML : LESSON_SVG;
}

/* Why these options make no sense together, or NULL. */
static const char *conflict_in(const struct options *options, const struct lesson_request *request,
                               bool writing)
{
    const enum lesson_format format = format_of(options->format);
    const bool input = request->text || request->pattern;
    const struct {
        bool holds;
        const char *cause;
    } conflicts[] = {
        {options->operand_count > 1, "a lesson takes one --text"},
        {options->match.mismatches && options->match.edits,
         "--mismatches and --edits cannot be combined"},
        {options->print && format != LESSON_TEXT,
         "--print is --format=text; give only one of them"},
        {options->step && format != LESSON_SVG, "--step needs --format=svg"},
        {(options->answers || options->seed) && !options->exercises,
         "--answers and --seed need --exercises=N"},
        {format == LESSON_SVG && (options->exercises || options->quiz),
         "an SVG is one step; --exercises and --quiz need text or html"},
        {options->exercises && options->quiz, "--exercises and --quiz cannot be combined"},
        {options->exercises && input, "--exercises makes its own texts and patterns"},
        {options->all && (format != LESSON_HTML || !options->output),
         "--all needs --format=html and -o DIR"},
        {options->all && (request->name || input || request->errors || request->sentinel ||
                          request->positions || options->exercises),
         "--all writes every lesson on its own example, so it takes no name, input or --exercises"},
        {options->output && !writing, "-o needs --format, --print or --exercises"},
        {writing && !options->all && !request->name && !options->list_lessons,
         "writing a lesson out needs the name of one; --list shows them"},
    };
    for (size_t i = 0; i < COUNT_OF(conflicts); i++)
        if (conflicts[i].holds)
            return conflicts[i].cause;
    return NULL;
}

enum outcome run_lesson(struct options *options)
{
    struct lesson_request request = {
        .name = options_take_word(options),
        .pattern = options->pattern,
        .errors = MAX(options->match.mismatches, options->match.edits),
        .edits = options->match.edits > 0,
        .sentinel = options->sentinel,
        .quiz = options->quiz,
        .positions = options->label_positions,
    };
    const char *extra = options_take_word(options);
    if (extra)
        return COMPLAIN("'%s' is one name too many; a lesson's text is given with --text", extra);
    if (options->operand_count == 1)
        request.text = (const char *)options->operands[0].text.data;
    const bool writing = options->print || options->format || options->exercises;
    const char *conflict = conflict_in(options, &request, writing);
    if (conflict)
        return COMPLAIN("%s", conflict);
    if (options->list_lessons)
        return list_lessons();
    if (!writing && !isatty(STDOUT_FILENO))
        return COMPLAIN("this needs a terminal; --print and --list work without one");
    const struct lesson_export export = {format_of(options->format), options->step,
                                         options->exercises,         options->seed,
                                         options->answers,           false};
    struct failure failure = {""};
    const sufex_status status =
        options->all ? write_course(options->output, options->quiz, &failure)
        : writing    ? write_lesson(&request, export, options->output, &failure)
                     : lesson_screen_run(&request, options_colour(options), &failure);
    return report_status(status, &failure);
}
