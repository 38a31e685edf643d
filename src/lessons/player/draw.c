/* A lesson's screen. From the top: title, input, progress, picture, counters, sentence, keys. */
#include <stdio.h>

#include "lessons/player/state.h"

#define HEADER_ROWS 3
#define SENTENCE_ROWS 3

struct key_hint {
    const char *key, *action;
};

static const struct key_hint KEYS[] = {
    {"→ ← Home End", "next, previous, first, last step; also PgDn and PgUp"},
    {"Space + -", "play or pause; faster, slower"},
    {"i c", "the opening page; the pseudocode"},
    {"a", "predict mode: ask me before each telling step"},
    {"↑ ↓ [ ]", "pan a picture that does not fit"},
    {"l", "label edges by (position, length), or by letters"},
    {"t p", "retype the text, the pattern"},
    {"$", "add a $ to the text, or take it off"},
    {"k e", "allow one more error; count edits or mismatches"},
    {"r", "return to the lesson's own example"},
    {"Esc q", "the list of lessons; leave"},
};

static const struct key_hint SIGNS[] = {
    {"○ [4]", "a tree's node; the node where the suffix at 4 ends"},
    {"(1) ((2))", "an automaton's state; a terminal state"},
    {"━━▶ ╌╌▶ ab•c", "a solid arc; a suffix link; a point inside an edge"},
};

static int text_columns(const char *string)
{
    return -canvas_right((struct canvas){0}, 0, 0, STYLE_PLAIN, string);
}

/* Hints that do not fit are left out, except the last. */
static void draw_hints(struct canvas canvas, const struct key_hint *hints, size_t count)
{
    const struct key_hint *last = &hints[count - 1];
    const int room = canvas.columns - text_columns(last->key) - text_columns(last->action) - 4;
    int column = 1;
    for (const struct key_hint *hint = hints; hint <= last; hint++) {
        if (!hint->key ||
            (hint < last && column + text_columns(hint->key) + text_columns(hint->action) >= room))
            continue;
        column = canvas_print(canvas, canvas.rows - 1, column, STYLE_ACCENT, "%s", hint->key);
        column = canvas_print(canvas, canvas.rows - 1, column, STYLE_DIM, " %s  ", hint->action);
    }
}

static void draw_lesson_hints(const struct player *player, struct canvas canvas)
{
    const struct lesson *lesson = player->runner->lesson;
    const bool retyped = player->request.text || player->request.pattern;
    const struct key_hint editing[] = {{"Enter", "keep"}, {"Esc", "cancel"}};
    const struct key_hint asking[] = {{"Enter", "answer"}, {"Tab", "show me"}, {"Esc", "back"}};
    const struct key_hint opening[] = {{"Enter", "start"},
                                       {retyped ? "r" : NULL, "example"},
                                       {"a", player->quiz.on ? "no quiz" : "quiz"},
                                       {"Esc", "list"},
                                       {"q", "quit"},
                                       {"?", "keys"}};
    const struct key_hint watching[] = {
        {"←→", "step"},
        {"Space", player->playing ? "pause" : "play"},
        {"c", "code"},
        {"a", player->quiz.on ? "no quiz" : "quiz"},
        {lesson->text ? "t" : NULL, "text"},
        {lesson->pattern ? "p" : NULL, "pattern"},
        {lesson->errors_max ? "k" : NULL, "errors"},
        {retyped ? "r" : NULL, "example"},
        {"Esc", "list"},
        {"q", "quit"},
        {"i", "idea"},
        {"+-", "speed"},
        {"?", "keys"},
    };
    if (player->editing != FIELD_NONE)
        draw_hints(canvas, editing, COUNT_OF(editing));
    else if (player->quiz.asking)
        draw_hints(canvas, asking, COUNT_OF(asking));
    else if (player->page == PAGE_OPENING)
        draw_hints(canvas, opening, COUNT_OF(opening));
    else
        draw_hints(canvas, watching, COUNT_OF(watching));
}

static void draw_title(const struct player *player, struct canvas canvas)
{
    const struct runner *runner = player->runner;
    const bool opening = player->page == PAGE_OPENING;
    char place[96];
    if (opening)
        snprintf(place, sizeof place, "%zu step%s", runner->steps, plural(runner->steps));
    else if (player->quiz.on)
        snprintf(place, sizeof place, "score %u/%u  step %zu of %zu", player->quiz.right,
                 player->quiz.asked, player->step + 1, runner->steps);
    else
        snprintf(place, sizeof place, "%s%g/s  step %zu of %zu", player->playing ? "▶ " : "",
                 1000.0 / player_step_delay(player), player->step + 1, runner->steps);
    const int end = canvas_right(canvas, 0, canvas.columns - 1, STYLE_PLAIN, place);
    canvas_label(canvas, 0, 1, STYLE_STRONG, bytes_of(runner->lesson->title), end - 2);
    const int done = (int)((size_t)canvas.columns * (player->step + 1) / runner->steps);
    canvas_repeat(canvas, 2, 0, STYLE_DIM, "─", canvas.columns);
    canvas_repeat(canvas, 2, 0, STYLE_ACCENT, "━", opening ? 0 : done);
}

/* A field in at most `columns`. Returns the column after it. */
static int draw_field(const struct player *player, struct canvas canvas, enum field_name name,
                      int column, int columns, int *cursor_column)
{
    const struct player_settings *settings = &player->settings;
    const struct player_field *field = name == FIELD_TEXT ? &settings->text : &settings->pattern;
    if (field->length == 0)
        return column;
    const bool editing = player->editing == name;
    column = canvas_print(canvas, 1, column, editing ? STYLE_ACCENT : STYLE_DIM,
                          name == FIELD_TEXT ? "text " : "pattern ");
    if (editing) {
        const struct bytes typed = buffer_bytes(&player->typed);
        const size_t start =
            glyph_fit_ending((struct bytes){typed.data, player->point}, columns - 2);
        const struct bytes shown = {typed.data + start, typed.length - start};
        *cursor_column =
            column + glyph_width((struct bytes){shown.data, player->point - start}, columns);
        return canvas_label(canvas, 1, column, STYLE_STRONG, shown, columns) + 3;
    }
    column = canvas_label(canvas, 1, column, STYLE_PLAIN,
                          (struct bytes){field->data, field->length}, columns);
    if (name == FIELD_TEXT && settings->sentinel && field->data[field->length - 1] != '$')
        column = canvas_print(canvas, 1, column, STYLE_ACCENT, "$");
    return column + 3;
}

/* The pattern may take a third of the row, and whatever the text leaves. */
static void draw_fields(const struct player *player, struct canvas canvas, int *cursor_column)
{
    const struct player_settings *settings = &player->settings;
    int end = canvas.columns - 1;
    if (player->runner->lesson->errors_max > 0) {
        char errors[48];
        snprintf(errors, sizeof errors, "%s k = %u", settings->edits ? "edits" : "mismatches",
                 settings->errors);
        end = canvas_right(canvas, 1, end, STYLE_PLAIN, errors) - 2;
    }
    const int label = text_columns("pattern ");
    const struct bytes pattern = {settings->pattern.data, settings->pattern.length};
    const int kept = pattern.length ? label + glyph_width(pattern, end / 3) + 5 : 0;
    const int column = draw_field(player, canvas, FIELD_TEXT, 1,
                                  end - kept - text_columns(" text $"), cursor_column);
    draw_field(player, canvas, FIELD_PATTERN, column, end - column - label, cursor_column);
}

/* Sets the counters into a rule, and below it where they do not fit. Returns the rows taken. */
static int draw_counters(const struct slide *slide, struct canvas canvas, int columns)
{
    int row = 0, column = 1;
    canvas_repeat(canvas, 0, 0, STYLE_DIM, "─", columns);
    for (size_t i = 0; i < slide->counter_count; i++) {
        const struct spelling shown = counter_text(&slide->counters[i]);
        const int width = text_columns(shown.text) + 2;
        if (column > 1 && column + width > columns) {
            row++;
            column = 1;
        }
        canvas_print(canvas, row, column, STYLE_STRONG, " %s ", shown.text);
        column += width + 1;
    }
    return row + 1;
}

static void draw_step(struct player *player, struct canvas canvas, int *cursor_row,
                      int *cursor_column)
{
    struct slide *slide = &player->runner->slide;
    const int columns = canvas.columns - 2;
    const struct quiz *quiz = &player->quiz;
    player_arrange(player, canvas.rows - HEADER_ROWS - SENTENCE_ROWS - 2, columns);
    struct failure failure = {""};
    const sufex_status status =
        runner_run(player->runner, player->step, player->step + 1, &failure);
    const bool wrong = status != SUFEX_OK || player->notice.cause[0];
    const char *sentence = status != SUFEX_OK ? failure_cause(&failure, status)
                           : wrong            ? player->notice.cause
                           : quiz->asking     ? quiz->question.text
                                              : slide->sentence;

    const struct canvas ruler = {.columns = columns};
    const int written = canvas_paragraph(ruler, 0, STYLE_PLAIN, sentence);
    const int lines = MAX(written + quiz->asking, SENTENCE_ROWS);
    const int counter_rows = draw_counters(slide, ruler, canvas.columns);
    const int foot = MAX(canvas.rows - 1 - lines - counter_rows, HEADER_ROWS);
    const struct canvas body =
        canvas_window(canvas, (struct rectangle){0, 0, canvas.rows - 1, canvas.columns});
    if (status == SUFEX_OK) {
        player_draw_with_code(
            player, canvas,
            canvas_window(body, (struct rectangle){HEADER_ROWS, 1, foot - HEADER_ROWS, columns}));
        const struct canvas rule =
            canvas_window(body, (struct rectangle){foot, 0, counter_rows, body.columns});
        if (!quiz_draw_verdict(quiz, rule))
            draw_counters(slide, rule, canvas.columns);
    }
    canvas_paragraph(
        canvas_window(body, (struct rectangle){foot + counter_rows, 1, lines, columns}), 0,
        wrong          ? STYLE_BAD
        : quiz->asking ? STYLE_STRONG
                       : STYLE_PLAIN,
        sentence);
    if (quiz->asking) {
        *cursor_row = foot + counter_rows + written;
        *cursor_column =
            1 + quiz_draw_answer(
                    quiz, canvas_window(body, (struct rectangle){*cursor_row, 1, 1, columns}));
    }
}

/* Returns the row after the table. */
static int draw_table(struct canvas canvas, int row, const char *title,
                      const struct key_hint *hints, size_t count)
{
    canvas_print(canvas, row++, 1, STYLE_STRONG, "%s", title);
    canvas_repeat(canvas, row++, 0, STYLE_DIM, "─", canvas.columns);
    for (size_t i = 0; i < count; i++, row++) {
        canvas_print(canvas, row, 1, STYLE_ACCENT, "%s", hints[i].key);
        canvas_print(canvas, row, 20, STYLE_PLAIN, "%s", hints[i].action);
    }
    return row;
}

static void draw_keys(struct canvas canvas)
{
    const struct canvas body =
        canvas_window(canvas, (struct rectangle){0, 0, canvas.rows - 1, canvas.columns});
    const int row = draw_table(body, 0, "Keys in a lesson", KEYS, COUNT_OF(KEYS));
    draw_table(body, row + 1, "In the drawings", SIGNS, COUNT_OF(SIGNS));
    draw_hints(canvas, &(struct key_hint){"Esc", "back"}, 1);
}

void player_draw(struct player *player, struct canvas canvas, int *cursor_row, int *cursor_column)
{
    static const struct key_hint LIST_HINTS[] = {
        {"↑↓", "choose"}, {"Enter", "open"}, {"q", "quit"}};
    canvas_clear(canvas);
    *cursor_row = 1;
    *cursor_column = -1;
    if (player->page == PAGE_LIST) {
        player_draw_list(player, canvas);
        draw_hints(canvas, LIST_HINTS, COUNT_OF(LIST_HINTS));
    } else if (player->page == PAGE_KEYS) {
        draw_keys(canvas);
    } else {
        draw_title(player, canvas);
        draw_fields(player, canvas, cursor_column);
        if (player->page == PAGE_OPENING)
            player_draw_opening(
                player, canvas,
                canvas_window(canvas,
                              (struct rectangle){HEADER_ROWS, 1, canvas.rows - HEADER_ROWS - 1,
                                                 canvas.columns - 2}));
        else
            draw_step(player, canvas, cursor_row, cursor_column);
        draw_lesson_hints(player, canvas);
    }
    if (!canvas_cell(canvas, *cursor_row, *cursor_column))
        *cursor_row = *cursor_column = -1;
}
