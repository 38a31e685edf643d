/* The word panel: the commonest words and phrases, those that follow, precede or surround the
 * pattern, and those that set the text apart from another. */
#include <string.h>

#include "draw/numbers.h"
#include "tui/panels/parts.h"
#include "tui/panels/table_view.h"
#include "tui/panels/word_parts.h"
#include "tui/panels/words_model.h"

#define QUESTIONS (WORDS_AGAINST + 1)

/* The tabs and the title stand above the table. */
#define HEAD_ROWS 2

static const char *const TABS[QUESTIONS] = {"list", "after", "before", "near", "against"};

static const char *const KEYS[QUESTIONS] = {
    "M-v view · M-+ phrases · M-/ hide common · M-o order · C-x C-w save · Enter choose",
    "M-v view · M-+ phrases · M-/ hide common · C-x W tree · C-x C-w save · Enter choose",
    "M-v view · M-+ phrases · M-/ hide common · C-x W tree · C-x C-w save · Enter choose",
    "M-v view · M-o order · M-/ hide · M-+ wider · C-x C-w save · Enter choose",
    "M-v view · C-x C-w save · M-o order · C-x A file · M-+ phrases · Enter choose",
};

/* How many of the commonest words are hidden, in turn. */
static const uint32_t HIDDEN[] = {0, 50, 200};

struct words_panel {
    bool started;
    enum word_question question;
    enum word_field orders[QUESTIONS];
    uint32_t length, window;
    size_t hiding; /* in HIDDEN */

    struct job_cache cache;
    struct table_view view;
    struct buffer phrase; /* that was last chosen */
};

static void start(struct words_panel *panel)
{
    if (!panel->started)
        *panel = (struct words_panel){
            true,
            WORDS_AFTER,
            {[WORDS_NEAR] = FIELD_LIKELIHOOD, [WORDS_AGAINST] = FIELD_LIKELIHOOD},
            .length = 1,
            .window = WORD_WINDOW_DEFAULT};
}

/* The question that is answered. Without a pattern, nothing follows or surrounds it. */
static enum word_question question_of(const struct words_panel *panel,
                                      const struct panel_input *input)
{
    return input->pattern.length || panel->question == WORDS_AGAINST ? panel->question : WORDS_LIST;
}

/* The word index, if it can answer the panel's question. */
static struct indexed_words *words_for(const struct words_panel *panel,
                                       const struct panel_input *input)
{
    struct indexed_words *words = words_of(input);
    const bool lacks_second = words && (!words->against || words->naming != input->words->naming);
    return panel->question == WORDS_AGAINST && lacks_second ? NULL : words;
}

static const struct words_model *update(struct words_panel *panel, const struct panel_input *input)
{
    struct indexed_words *words = words_for(panel, input);
    if (!words) {
        job_cache_close(&panel->cache);
        return NULL;
    }
    const enum word_question question = question_of(panel, input);
    const struct words_params params = {question,
                                        panel->orders[question],
                                        panel->length,
                                        panel->window,
                                        HIDDEN[panel->hiding],
                                        input->options.both_strands &&
                                            document_info(input->document).sequence};

    /* A comparison stays as it is while its rows are chosen, one after another. */
    struct panel_input seen = *input;
    if (question == WORDS_AGAINST)
        seen.pattern = bytes_of("");
    const struct words_model *newest = job_cache_newest(&panel->cache);
    const bool asked = newest && memcmp(&newest->params, &params, sizeof params) == 0 &&
                       bytes_equal(buffer_bytes(&newest->pattern), seen.pattern);
    if (!asked)
        panel->view.picker.cursor = 0;
    if (!asked || (!panel->cache.running && newest->words != words))
        job_cache_start(&panel->cache, words_model_start(&seen, words, params));
    return job_cache_get(&panel->cache);
}

static int tab_column(enum word_question question)
{
    int column = 0;
    for (enum word_question before = 0; before < question; before++)
        column += (int)strlen(TABS[before]) + 1;
    return column;
}

/* The tab that the user chose keeps its colour while the list stands in for it. */
static void draw_tabs(struct canvas canvas, enum word_question chosen, enum word_question shown)
{
    for (enum word_question question = 0; question < QUESTIONS; question++)
        canvas_print(canvas, 0, tab_column(question),
                     question == shown    ? STYLE_CHOSEN
                     : question == chosen ? STYLE_ACCENT
                                          : STYLE_DIM,
                     "%s", TABS[question]);
}

static void draw_title(const struct words_model *model, const struct panel_input *input,
                       struct canvas canvas)
{
    const struct word_table *answer = &model->answer;
    const enum word_question question = answer->query.question;
    const uint32_t length = answer->query.length;
    char title[256], setting[32];
    const char *path = buffer_string(&input->words->against), *slash = strrchr(path, '/');
    if (question == WORDS_AGAINST)
        snprintf(title, sizeof title, "%s", slash && slash[1] ? slash + 1 : path);
    else if (question != WORDS_LIST)
        snprintf(title, sizeof title, "%s occurrence%s", number_grouped(answer->occurrences).text,
                 answer->occurrences == 1 ? "" : "s");
    else
        snprintf(title, sizeof title, "%s %s", number_grouped(answer->different).text,
                 model->pattern.length ? "with this start" : "different");
    if (question == WORDS_NEAR)
        snprintf(setting, sizeof setting, "%u a side", (unsigned)model->params.window);
    else
        snprintf(setting, sizeof setting, "%u %s%s", (unsigned)length,
                 model->sequence ? "letter" : "word", length == 1 ? "" : "s");
    table_view_title(canvas, 1, STYLE_PLAIN, title, setting);
}

static void explain(const struct words_panel *panel, const struct panel_input *input,
                    struct canvas canvas)
{
    const struct word_indexer *indexer = input->words;
    if (panel->question == WORDS_AGAINST && indexer->naming == 0)
        part_progress(
            canvas, "Name a second text with C-x A, to see the words that set this one apart.", 0);
    else if (words_for(panel, input))
        job_cache_explain(&panel->cache, canvas);
    else if (indexer->words && indexer->words->naming == indexer->naming)
        part_progress(canvas, indexer->words->refusal.cause, 0);
    else
        words_explain(input, canvas);
}

static void note(const struct words_panel *panel, const struct words_model *model,
                 const struct panel_input *input, struct panel_caption *caption)
{
    words_note_scope(caption, input, &panel->cache);
    if (model->params.skip_common)
        part_note(caption, "top %u hidden", (unsigned)model->params.skip_common);
    if (model->answer.count < model->answer.different)
        part_note(caption, "first %s", number_grouped(model->answer.count).text);
    if (model->answer.query.both_strands)
        part_note(caption, "both strands");
    if (!*caption->detail)
        part_note(caption, "%s in all",
                  number_grouped(word_index_totals(model->words->index).words).text);
}

static void draw(void *state, const struct panel_input *input, struct canvas canvas,
                 struct panel_caption *caption)
{
    struct words_panel *panel = state;
    start(panel);
    const struct words_model *model = update(panel, input);
    const enum word_question shown =
        model ? model->answer.query.question : question_of(panel, input);
    const struct canvas body =
        canvas_window(canvas, (struct rectangle){HEAD_ROWS, 0, canvas.rows, canvas.columns});
    caption->keys = KEYS[shown];
    draw_tabs(canvas, panel->question, shown);
    if (!model) {
        explain(panel, input, body);
        return;
    }
    note(panel, model, input, caption);
    draw_title(model, input, canvas);
    if (model->rows.table.row_count > 0)
        table_view_draw(&panel->view, &model->rows.table, body, input->focused, bytes_of(""));
    else
        part_progress(body,
                      shown == WORDS_AFTER || shown == WORDS_BEFORE
                          ? "There are none. A phrase is whole words, and stops at punctuation."
                          : "There are none.",
                      0);
}

static void lengthen(struct words_panel *panel, const struct words_model *model, bool longer)
{
    const bool near = model && model->answer.query.question == WORDS_NEAR;
    uint32_t *length = near ? &panel->window : &panel->length;
    *length = longer ? MIN(*length + 1, WORDS_LENGTH_MAX) : MAX(*length - 1, 1);
}

/* Obeys the events that change the question, and returns whether this is one. */
static bool change_question(struct words_panel *panel, const struct words_model *model,
                            struct panel_event event)
{
    const bool clicked = event.action == PANEL_CLICK;
    if (event.action == PANEL_DRAWING) {
        panel->question = (panel->question + 1) % QUESTIONS;
    } else if (event.action == PANEL_COMPARE) {
        panel->question = WORDS_AGAINST;
    } else if (event.action == PANEL_HIDE) {
        panel->hiding = (panel->hiding + 1) % COUNT_OF(HIDDEN);
    } else if (event.action == PANEL_LEFT || event.action == PANEL_RIGHT) {
        lengthen(panel, model, event.action == PANEL_RIGHT);
    } else if (clicked && event.row == 0) {
        for (enum word_question question = 0; question < QUESTIONS; question++)
            panel->question = event.column >= tab_column(question) ? question : panel->question;
    } else {
        return false;
    }
    return true;
}

static void choose(struct words_panel *panel, const struct words_model *model, size_t row,
                   const struct panel_input *input, struct panel_request *request)
{
    buffer_free(&panel->phrase);
    const bool whole_words =
        word_row_phrase(&model->answer, &model->answer.rows[row], &panel->phrase);
    words_choose(input, &panel->phrase, whole_words, request);
    request->options.both_strands = model->answer.query.both_strands;
}

static void act(void *state, const struct panel_input *input, struct panel_event event,
                struct panel_request *request)
{
    struct words_panel *panel = state;
    start(panel);
    const struct words_model *model = update(panel, input);
    if (change_question(panel, model, event) || !model)
        return;

    /* The next order follows the one that was last asked for, which may not be shown yet. */
    enum word_field *order = &panel->orders[question_of(panel, input)];
    struct table asked = model->rows.table;
    asked.sorted_by = word_rows_column(&model->rows, *order, asked.sorted_by);
    event.row -= HEAD_ROWS;
    const struct table_request wanted = table_view_act(&panel->view, &asked, event);
    if (wanted.kind == TABLE_SORT)
        *order = model->rows.fields[wanted.number];
    if (wanted.kind == TABLE_CHOOSE)
        choose(panel, model, wanted.number, input, request);
}

static sufex_status save(void *state, const struct panel_input *input, const char *format,
                         FILE *file, struct failure *failure)
{
    struct words_panel *panel = state;
    start(panel);
    const struct words_model *model = update(panel, input);
    if (!model || panel->cache.running)
        return table_save(NULL, format, file, failure);
    if (model->answer.count < model->answer.different)
        failure_set(failure, "the first %s rows; 'sufex words --all' lists any number",
                    number_grouped(model->answer.count).text);
    return word_rows_print(&model->rows, format, file);
}

static void close_panel(void *state)
{
    struct words_panel *panel = state;
    job_cache_close(&panel->cache);
    buffer_free(&panel->phrase);
}

const struct panel WORDS_PANEL = {
    .name = "words",
    .title = "Words",
    .state_size = sizeof(struct words_panel),
    .draw = draw,
    .act = act,
    .save = save,
    .close = close_panel,
    .forms = FORMS_TABLE,
};
