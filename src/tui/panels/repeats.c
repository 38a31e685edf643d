/* The repeats panel: a list of maximal repeats, a few facts about the text, and the repeat around
 * the pattern. All but the pattern's are of one segment. */
#include <string.h>

#include "draw/numbers.h"
#include "tui/panels/parts.h"
#include "tui/panels/repeats_table.h"
#include "tui/panels/suffix_arrays.h"
#include "tui/panels/table_view.h"

#define FACTS_MAX 4

/* A small text is surveyed before the frame is drawn. */
#define PATIENCE_MICROSECONDS 2000

/* A fact takes a heading and a string. The count of substrings stands above them. */
#define FACT_LINES 2
#define TITLE_LINES 1

/* In a lower panel, the list and the facts take turns. */
#define LIST_LINES_MIN 6

/* A text with enough of them opens on its commonest repeats of about this length: phrases. */
#define PHRASE_BYTES 20
#define PHRASES_MIN 10

/* The maximal repeat that holds the pattern and occurs as often. */
struct around {
    uint32_t params; /* it has no parameters */
    struct locus locus;
    bool occurs;
};

static sufex_status build_around(void *model, struct forest *forest, struct bytes pattern)
{
    struct around *around = model;
    around->locus = walk_locate(forest, pattern);
    around->occurs = pattern.length > 0 && around->locus.length == pattern.length;
    if (around->occurs && around->locus.count > 1)
        around->locus = walk_longest(forest, walk_node(forest, around->locus));
    return SUFEX_OK;
}

static const struct model_kind AROUND = {sizeof(struct around), sizeof(uint32_t), build_around,
                                         NULL};

struct fact {
    const char *heading;
    struct span span;
    bool cut;
    const char *absence; /* what to say if the span is empty */
};

struct repeats_panel {
    struct suffix_arrays arrays;
    struct job *job;
    struct model_cache cache;
    size_t turns; /* how many segments after the largest is the one to show */
    bool by_count;
    size_t thresholds[2];
    bool hiding;  /* fragments */
    bool settled; /* those three have been chosen, by the user or for the text */

    const struct repeat_list *listed; /* what `rows` was filled from; NULL if it is out of date */
    struct repeats_table rows;
    struct table_view view;

    struct fact facts[FACTS_MAX];
    size_t fact_count;
    bool in_facts; /* the cursor is at `fact`, and not in the list */
    size_t fact;
    int facts_line; /* as last drawn */
};

static const struct repeats_model *model_of(const struct repeats_panel *panel)
{
    return panel->job && job_done(panel->job) && job_status(panel->job) == SUFEX_OK
               ? job_data(panel->job)
               : NULL;
}

static const struct repeat_list *list_of(const struct repeats_panel *panel,
                                         const struct repeats_model *model)
{
    const size_t first = panel->by_count ? REPEATS_THRESHOLDS : 0;
    return &model->lists[first + panel->thresholds[panel->by_count]];
}

/* Starts from the largest segment, which a growing text seldom replaces. Returns its number. */
static size_t entry(struct repeats_panel *panel, const struct panel_input *input)
{
    const struct segments *segments = input->segments;
    size_t number = 0;
    for (size_t i = 1; i < segments->count && !segments_compact(segments); i++)
        if (span_length(segments->items[i]->span) > span_length(segments->items[number]->span))
            number = i;
    number += panel->turns;
    struct segment *segment = suffix_arrays_get(&panel->arrays, input, number);
    if (panel->job && ((struct repeats_model *)job_data(panel->job))->segment == segment)
        return number;
    job_drop(&panel->job);
    panel->listed = NULL;
    panel->job = segment ? repeats_model_start(input, segment) : NULL;
    if (panel->job)
        job_wait(panel->job, PATIENCE_MICROSECONDS);
    return number;
}

static void gather_facts(struct repeats_panel *panel, const struct panel_input *input,
                         const struct survey *survey)
{
    const struct around *around = model_cache_update(&panel->cache, &AROUND, input, &(uint32_t){0});
    struct fact *fact = panel->facts;
    *fact++ = (struct fact){"Longest repeat", survey->longest_repeat, false, "nothing repeats"};
    *fact++ =
        (struct fact){"Shortest unique", survey->shortest_unique, false, "everything repeats"};
    if (survey->split)
        *fact++ = (struct fact){"Longest common", survey->common[0], false, "nothing in common"};
    *fact = (struct fact){"Around the pattern", .absence = "working…"};
    if (around && !panel->cache.job && around->occurs && around->locus.count > 1) {
        fact->span = locus_span(around->locus);
        fact->cut = around->locus.cut;
    } else if (around && !panel->cache.job) {
        fact->absence = input->pattern.length == 0 ? "type to see its repeat"
                        : around->occurs           ? "it is unique"
                                                   : "it does not occur";
    }
    panel->fact_count = (size_t)(fact + 1 - panel->facts);
}

/* The commonest repeats of all are letters and spaces, so a book opens on longer ones. */
static void settle(struct repeats_panel *panel, const struct panel_input *input,
                   const struct repeats_model *model)
{
    size_t threshold = 0;
    while (threshold + 1 < REPEATS_THRESHOLDS &&
           model->lists[REPEATS_THRESHOLDS + threshold].min_length < PHRASE_BYTES)
        threshold++;
    const bool words = !document_info(input->document).sequence;
    repeats_table_fill(&panel->rows, input->document, &model->lists[REPEATS_THRESHOLDS + threshold],
                       words);
    if (panel->rows.list.count >= PHRASES_MIN) {
        panel->by_count = panel->hiding = words;
        panel->thresholds[true] = threshold;
    }
    panel->settled = true;
}

static const struct table *table_of(struct repeats_panel *panel, const struct panel_input *input,
                                    const struct repeats_model *model)
{
    if (!panel->settled)
        settle(panel, input, model);
    if (panel->listed != list_of(panel, model)) {
        panel->listed = list_of(panel, model);
        repeats_table_fill(&panel->rows, input->document, panel->listed,
                           panel->hiding && panel->by_count);
    }
    return &panel->rows.table;
}

static void draw_facts(const struct repeats_panel *panel, const struct panel_input *input,
                       const struct survey *survey, struct canvas canvas)
{
    const int first = panel->facts_line, end = canvas.columns - 1;
    const struct number distinct = number_grouped(survey->distinct);
    const char *heading = "Distinct substrings";
    if ((int)(strlen(heading) + strlen(distinct.text)) >= end)
        heading = "Substrings";
    canvas_print(canvas, first, 0, STYLE_STRONG, "%s", heading);
    canvas_right(canvas, first, end, STYLE_DIM, distinct.text);
    for (size_t i = 0; i < panel->fact_count; i++) {
        const struct fact *fact = &panel->facts[i];
        const int row = first + FACT_LINES * ((int)i + 1);
        const position_t length = span_length(fact->span);
        char size[64];
        snprintf(size, sizeof size, "%s%s byte%s", number_grouped(length).text,
                 fact->cut ? "+" : "", length == 1 ? "" : "s");
        canvas_print(canvas, row - 1, 0, STYLE_STRONG, "%s", fact->heading);
        if (length > 0) {
            canvas_right(canvas, row - 1, end, STYLE_DIM, size);
            table_view_text(canvas_window(canvas, (struct rectangle){row, 0, 1, end}),
                            (struct table_field){2, end}, part_bytes(input, fact->span),
                            input->pattern);
        } else {
            canvas_print(canvas, row, 2, STYLE_DIM, "%s", fact->absence);
        }
        if (input->focused && panel->in_facts && i == panel->fact)
            part_highlight(canvas, row);
    }
}

static void draw_list(struct repeats_panel *panel, const struct panel_input *input,
                      const struct table *table, struct canvas canvas)
{
    const struct repeat_list *list = &panel->rows.list;
    char title[64], threshold[64];
    if (panel->hiding && panel->by_count)
        snprintf(title, sizeof title, "Without fragments");
    else
        snprintf(title, sizeof title, "%s in all", number_grouped(list->total).text);
    snprintf(threshold, sizeof threshold, "%s+ %s",
             number_grouped(list->by_count ? list->min_length : list->min_count).text,
             list->by_count ? "bytes" : "times");
    table_view_title(canvas, 0, STYLE_PLAIN, title, threshold);
    table_view_draw(
        &panel->view, table,
        canvas_window(canvas, (struct rectangle){TITLE_LINES, 0, canvas.rows, canvas.columns}),
        input->focused && !panel->in_facts, input->pattern);
}

/* The facts follow the list, and stay in sight if there is room. */
static int facts_line(const struct repeats_panel *panel, const struct table *table, int rows)
{
    const int room = rows - 1 - FACT_LINES * (int)panel->fact_count;
    const int after_list = TITLE_LINES + 1 + (int)table->row_count + 1;
    if (room >= MIN(LIST_LINES_MIN, after_list))
        return MIN(room, after_list);
    return panel->in_facts ? MIN(rows - 1 - FACT_LINES * ((int)panel->fact + 1), 0) : rows + 1;
}

static void draw(void *state, const struct panel_input *input, struct canvas canvas,
                 struct panel_caption *caption)
{
    struct repeats_panel *panel = state;
    if (part_awaits_index(input, canvas))
        return;
    const size_t number = entry(panel, input),
                 segments = suffix_arrays_count(&panel->arrays, input);
    caption->keys = segments > 1
                        ? "M-v segment · M-o order · M-+ threshold · M-/ fragments · Enter choose"
                        : "M-o order · M-+ threshold · M-/ fragments · Enter choose";
    suffix_arrays_note(&panel->arrays, input, number, caption);
    if (!suffix_arrays_get(&panel->arrays, input, number)) {
        suffix_arrays_explain(&panel->arrays, canvas);
        return;
    }
    const struct repeats_model *model = model_of(panel);
    if (!model) {
        if (panel->job && !job_done(panel->job))
            part_progress(canvas, "looking for repeats", MAX(job_progress(panel->job), 1));
        else
            part_progress(canvas,
                          panel->job ? job_cause(panel->job) : failure_cause(NULL, SUFEX_NO_MEMORY),
                          0);
        return;
    }
    const struct table *table = table_of(panel, input, model);
    part_note(caption, panel->by_count ? "by count" : "by length");
    gather_facts(panel, input, &model->survey);
    panel->fact = MIN(panel->fact, panel->fact_count - 1);
    panel->facts_line = facts_line(panel, table, canvas.rows);
    draw_list(
        panel, input, table,
        canvas_window(canvas, (struct rectangle){0, 0, panel->facts_line - 1, canvas.columns}));
    draw_facts(panel, input, &model->survey, canvas);
}

/* Obeys the events that change the list, and returns whether this is one. */
static bool change_list(struct repeats_panel *panel, enum panel_action action)
{
    size_t *threshold = &panel->thresholds[panel->by_count];
    if (action == PANEL_RIGHT)
        *threshold += *threshold + 1 < REPEATS_THRESHOLDS;
    else if (action == PANEL_LEFT)
        *threshold -= *threshold > 0;
    else if (action == PANEL_CYCLE)
        panel->by_count = !panel->by_count;
    else if (action == PANEL_HIDE)
        panel->hiding = !panel->hiding || !panel->by_count;
    else
        return false;
    panel->by_count |= action == PANEL_HIDE;
    panel->listed = NULL;
    panel->view.picker.cursor = 0;
    panel->in_facts = false;
    return true;
}

/* Moves the cursor to, among and from the facts. Returns whether the event was theirs. */
static bool walk_facts(struct repeats_panel *panel, struct panel_event event)
{
    const bool was_in = panel->in_facts;
    const bool at_end = panel->view.picker.cursor + 1 >= panel->rows.list.count;
    if (event.action == PANEL_CLICK) {
        panel->in_facts = event.row > panel->facts_line &&
                          event.row <= panel->facts_line + FACT_LINES * (int)panel->fact_count;
        if (panel->in_facts)
            panel->fact = (size_t)(event.row - panel->facts_line - 1) / FACT_LINES;
    } else if (event.action == PANEL_LAST) {
        panel->in_facts = true;
        panel->fact = panel->fact_count - 1;
    } else if (event.action == PANEL_DOWN && (was_in || at_end)) {
        panel->in_facts = true;
        panel->fact = was_in ? MIN(panel->fact + 1, panel->fact_count - 1) : 0;
    } else if (event.action == PANEL_UP && was_in) {
        panel->in_facts = panel->fact > 0;
        panel->fact -= panel->in_facts;
        return true;
    } else if (event.action != PANEL_CHOOSE) {
        panel->in_facts = false;
    }
    return panel->in_facts;
}

static void act(void *state, const struct panel_input *input, struct panel_event event,
                struct panel_request *request)
{
    struct repeats_panel *panel = state;
    const struct repeats_model *model = model_of(panel);
    const struct table *table = model ? table_of(panel, input, model) : NULL;
    panel->turns += event.action == PANEL_DRAWING;
    if (change_list(panel, event.action) || !table || panel->fact_count == 0)
        return;
    if (walk_facts(panel, event)) {
        const struct span span = panel->facts[panel->fact].span;
        if ((event.action == PANEL_CHOOSE || event.action == PANEL_CLICK) && span_length(span) > 0)
            part_choose(input, span, request);
        return;
    }
    event.row -= TITLE_LINES;
    const struct table_request wanted = table_view_act(&panel->view, table, event);
    if (wanted.kind == TABLE_SORT)
        panel->by_count = wanted.number == REPEATS_COUNT;
    if (wanted.kind == TABLE_CHOOSE)
        part_choose(input, panel->rows.items[wanted.number].span, request);
}

static sufex_status save(void *state, const struct panel_input *input, const char *format,
                         FILE *file, struct failure *failure)
{
    struct repeats_panel *panel = state;
    const struct repeats_model *model = model_of(panel);
    if (!model)
        return FAIL(failure, SUFEX_INVALID, "the repeats have not been found yet");
    const struct table *table = table_of(panel, input, model);
    if (strcmp(format, "csv") == 0)
        return table_print(table, format, file);
    return repeats_model_save(model, &panel->rows.list, input, format, file);
}

static void close_panel(void *state)
{
    struct repeats_panel *panel = state;
    job_drop(&panel->job);
    model_cache_close(&panel->cache);
    suffix_arrays_close(&panel->arrays);
}

static void forget(void *state)
{
    struct repeats_panel *panel = state;
    close_panel(panel);
    *panel = (struct repeats_panel){.by_count = panel->by_count,
                                    .thresholds = {panel->thresholds[0], panel->thresholds[1]},
                                    .hiding = panel->hiding,
                                    .settled = panel->settled};
}

const struct panel REPEATS_PANEL = {
    .name = "repeats",
    .title = "Repeats",
    .state_size = sizeof(struct repeats_panel),
    .draw = draw,
    .act = act,
    .save = save,
    .close = close_panel,
    .forget = forget,
    .forms = FORMS_TABLE,
};
