/* Counts a lesson's slides, and collects the sentence and counters of those that are drawn. */
#include "lessons/slide.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "draw/numbers.h"

/* Drops the blank rows at the bottom. Most rows are blank, and one comparison recognises each. */
static struct canvas used_rows(struct canvas canvas)
{
    for (; canvas.rows > 0; canvas.rows--) {
        const struct cell *row = canvas_cell(canvas, canvas.rows - 1, 0);
        if (strcmp(row->text, " ") != 0 || row->style != STYLE_PLAIN ||
            memcmp(row, row + 1, (size_t)(canvas.columns - 1) * sizeof *row) != 0)
            break;
    }
    return canvas;
}

void slide_finish(struct slide *slide)
{
    if (!slide->drawing)
        return;
    slide->drawing = false;
    slide->extent = canvas_extent(used_rows(slide->canvas));
    if (slide->show)
        slide->show(slide->context, slide);
}

bool slide_begin(struct slide *slide)
{
    slide_finish(slide);
    const size_t step = slide->steps++;
    if (step < slide->first || step >= slide->end)
        return false;
    canvas_clear(used_rows(slide->canvas));
    slide->sentence[0] = '\0';
    scene_clear(slide->scene);
    slide->counter_count = slide->variable_count = 0;
    slide->line = NULL;
    slide->question.text[0] = '\0';
    slide->notable = false;
    slide->focus_row = slide->focus_column = -1;
    slide_band(slide, 0, 0);
    slide->drawing = true;
    return true;
}

void slide_say(struct slide *slide, const char *format, ...)
{
    const size_t used = strlen(slide->sentence);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(slide->sentence + used, sizeof slide->sentence - used, format, arguments);
    va_end(arguments);
}

void slide_line(struct slide *slide, const char *tag)
{
    slide->line = tag;
}

void slide_variable(struct slide *slide, const char *name, const char *format, ...)
{
    if (slide->variable_count == VARIABLES_MAX)
        return;
    struct variable *variable = &slide->variables[slide->variable_count++];
    variable->name = name;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(variable->value.text, sizeof variable->value.text, format, arguments);
    va_end(arguments);
}

void slide_number(struct slide *slide, const char *name, int64_t value)
{
    slide_variable(slide, name, "%" PRId64, value);
}

/* Starts a question with an empty answer. */
static struct step_question *ask(struct slide *slide, enum answer_kind kind, const char *format,
                                 va_list arguments)
{
    slide->question = (struct step_question){.kind = kind};
    vsnprintf(slide->question.text, sizeof slide->question.text, format, arguments);
    return &slide->question;
}

void slide_ask_number(struct slide *slide, int64_t answer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    struct step_question *question = ask(slide, ANSWER_NUMBER, format, arguments);
    va_end(arguments);
    snprintf(question->answer, sizeof question->answer, "%" PRId64, answer);
}

void slide_ask_numbers(struct slide *slide, const uint32_t *answer, size_t count,
                       const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    struct step_question *question = ask(slide, ANSWER_NUMBERS, format, arguments);
    va_end(arguments);
    for (size_t i = 0; i < count; i++) {
        const size_t used = strlen(question->answer);
        snprintf(question->answer + used, sizeof question->answer - used, "%s%u", i ? " " : "",
                 answer[i]);
    }
}

void slide_ask_word(struct slide *slide, struct bytes answer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    struct step_question *question = ask(slide, ANSWER_WORD, format, arguments);
    va_end(arguments);
    snprintf(question->answer, sizeof question->answer, "%s", spell(slide->input, answer).text);
}

void slide_ask_choice(struct slide *slide, const char *choices, unsigned answer, const char *format,
                      ...)
{
    va_list arguments;
    va_start(arguments, format);
    struct step_question *question = ask(slide, ANSWER_CHOICE, format, arguments);
    va_end(arguments);
    question->choices = choices;
    struct bytes choice;
    for (unsigned number = 0; question_next_choice(&choices, &choice); number++)
        if (number == answer)
            snprintf(question->answer, sizeof question->answer, "%.*s", (int)choice.length,
                     (const char *)choice.data);
}

void slide_notable(struct slide *slide)
{
    slide->notable = true;
}

void slide_bound(struct slide *slide, const char *name, uint64_t value, const char *bound,
                 uint64_t limit)
{
    if (slide->counter_count < COUNTERS_MAX)
        slide->counters[slide->counter_count++] = (struct counter){name, value, bound, limit};
}

void slide_count(struct slide *slide, const char *name, uint64_t value)
{
    slide_bound(slide, name, value, NULL, 0);
}

void slide_focus(struct slide *slide, int row, int column)
{
    slide->focus_row = row;
    slide->focus_column = column;
}

void slide_band(struct slide *slide, int rows, int label_columns)
{
    slide->band_rows = rows;
    slide->band_labels = label_columns;
}

struct spelling counter_text(const struct counter *counter)
{
    struct spelling shown;
    if (counter->bound)
        snprintf(shown.text, sizeof shown.text, "%s %s (%.80s = %s)", counter->name,
                 number_grouped(counter->value).text, counter->bound,
                 number_grouped(counter->limit).text);
    else
        snprintf(shown.text, sizeof shown.text, "%s %s", counter->name,
                 number_grouped(counter->value).text);
    return shown;
}

struct spelling variables_text(const struct slide *slide)
{
    struct spelling shown = {""};
    for (size_t i = 0, used = 0; i < slide->variable_count; i++, used = strlen(shown.text)) {
        const struct variable *variable = &slide->variables[i];
        const size_t room = sizeof shown.text - used;
        if ((size_t)snprintf(shown.text + used, room, "%s%s = %s", i ? ", " : "", variable->name,
                             variable->value.text) >= room) {
            shown.text[used] = '\0';
            break;
        }
    }
    return shown;
}
