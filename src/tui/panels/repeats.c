/* The repeats panel: a few facts about the text, the repeat around the pattern, and a list of
 * maximal repeats. All but the pattern's are of one segment. */
#include <string.h>

#include "draw/numbers.h"
#include "tui/panels/parts.h"
#include "tui/panels/repeats_model.h"
#include "tui/panels/suffix_arrays.h"

#define FACTS_MAX 4

/* A small text is surveyed before the frame is drawn. */
#define PATIENCE_MICROSECONDS 2000

/* A fact takes a heading and a string; the list's title and heading follow the facts. */
#define FACT_LINES 2
#define TITLE_LINES 3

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

    struct fact facts[FACTS_MAX];
    size_t fact_count;
    struct scroll scroll; /* over the facts and then the list */
    int top_line;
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

/* The line of a fact's string or of a repeat. The count of substrings comes before them. */
static int line_of(const struct repeats_panel *panel, int64_t item)
{
    const int facts = (int)panel->fact_count;
    return item < facts ? FACT_LINES * ((int)item + 2) - 1
                        : FACT_LINES * (facts + 1) + TITLE_LINES + (int)item - facts;
}

static struct span span_of(const struct repeats_panel *panel, const struct repeat_list *list,
                           int64_t item)
{
    const size_t place = (size_t)item;
    return place < panel->fact_count ? panel->facts[place].span
                                     : list->items[place - panel->fact_count].span;
}

/* Draws a string with the pattern marked where it first shows. */
static void draw_string(const struct panel_input *input, struct span span, struct canvas canvas,
                        int row, int column)
{
    const struct bytes text = part_bytes(input, span), pattern = input->pattern;
    const int end =
        part_string(canvas, row, column, STYLE_PLAIN, text, canvas.columns - column - 1);
    const size_t reach = MIN(text.length, (size_t)canvas.columns * 4);
    const uint8_t *found =
        pattern.length ? memmem(text.data, reach, pattern.data, pattern.length) : NULL;
    if (!found)
        return;
    column += glyph_width((struct bytes){text.data, (size_t)(found - text.data)}, canvas.columns);
    const int width = MIN(glyph_width(pattern, canvas.columns), end - column);
    canvas_restyle(canvas, (struct rectangle){row, column, 1, width}, STYLE_MATCH);
}

static void draw_facts(const struct repeats_panel *panel, const struct panel_input *input,
                       const struct survey *survey, struct canvas canvas)
{
    canvas_print(canvas, -panel->top_line, 1, STYLE_STRONG, "Distinct substrings");
    canvas_print(canvas, 1 - panel->top_line, 3, STYLE_PLAIN, "%s",
                 number_grouped(survey->distinct).text);
    for (size_t i = 0; i < panel->fact_count; i++) {
        const struct fact *fact = &panel->facts[i];
        const int row = line_of(panel, (int64_t)i) - panel->top_line;
        const position_t length = span_length(fact->span);
        char size[64];
        snprintf(size, sizeof size, "%s%s byte%s", number_grouped(length).text,
                 fact->cut ? "+" : "", length == 1 ? "" : "s");
        canvas_print(canvas, row - 1, 1, STYLE_STRONG, "%s", fact->heading);
        if (length == 0) {
            canvas_print(canvas, row, 3, STYLE_DIM, "%s", fact->absence);
            continue;
        }
        canvas_right(canvas, row - 1, canvas.columns - 1, STYLE_DIM, size);
        draw_string(input, fact->span, canvas, row, 3);
    }
}

static void draw_list(const struct repeats_panel *panel, const struct panel_input *input,
                      const struct repeat_list *list, struct canvas canvas)
{
    const int first = line_of(panel, (int64_t)panel->fact_count) - panel->top_line;
    uint64_t longest = 0, most = 0;
    for (size_t i = 0; i < list->count; i++) {
        longest = MAX(longest, span_length(list->items[i].span));
        most = MAX(most, list->items[i].count);
    }
    const int length_end = 1 + (int)MAX(strlen(number_grouped(longest).text), strlen("bytes"));
    const int count_end =
        length_end + 1 + (int)MAX(strlen(number_grouped(most).text), strlen("times"));
    char threshold[64];
    snprintf(threshold, sizeof threshold, "‹ %s+ %s ›",
             number_grouped(list->by_count ? list->min_length : list->min_count).text,
             list->by_count ? "bytes" : "times");
    canvas_print(canvas, first - 2, 1, STYLE_STRONG, "Maximal repeats");
    canvas_right(canvas, first - 2, canvas.columns - 1, STYLE_ACCENT, threshold);
    canvas_right(canvas, first - 1, length_end, STYLE_DIM, "bytes");
    canvas_right(canvas, first - 1, count_end, STYLE_DIM, "times");
    char total[64];
    snprintf(total, sizeof total, "%s in all", number_grouped(list->total).text);
    canvas_right(canvas, first - 1, MAX(canvas.columns - 1, count_end + 1 + (int)strlen(total)),
                 STYLE_DIM, total);
    for (int row = MAX(first, 0); row < canvas.rows && row - first < (int)list->count; row++) {
        const struct repeat *repeat = &list->items[row - first];
        canvas_right(canvas, row, length_end, list->by_count ? STYLE_DIM : STYLE_ACCENT,
                     number_grouped(span_length(repeat->span)).text);
        canvas_right(canvas, row, count_end, list->by_count ? STYLE_ACCENT : STYLE_DIM,
                     number_grouped(repeat->count).text);
        draw_string(input, repeat->span, canvas, row, count_end + 1);
    }
}

static void draw(void *state, const struct panel_input *input, struct canvas canvas,
                 struct panel_caption *caption)
{
    struct repeats_panel *panel = state;
    if (part_awaits_index(input, canvas))
        return;
    const size_t number = entry(panel, input),
                 segments = suffix_arrays_count(&panel->arrays, input);
    caption->keys = segments > 1 ? "M-v segment · M-o order · ←→ threshold · Enter choose"
                                 : "M-o order · ←→ threshold · Enter choose";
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
    part_note(caption, panel->by_count ? "by count" : "by length");
    const struct repeat_list *list = list_of(panel, model);
    gather_facts(panel, input, &model->survey);
    scroll_fit(&panel->scroll, (int64_t)(panel->fact_count + list->count), canvas.rows);
    const int line = line_of(panel, panel->scroll.cursor);
    panel->top_line = MAX(MIN(panel->top_line, line - TITLE_LINES), line - canvas.rows + 1);
    draw_facts(panel, input, &model->survey, canvas);
    draw_list(panel, input, list, canvas);
    if (input->focused)
        part_highlight(canvas, line - panel->top_line);
}

static void act(void *state, const struct panel_input *input, struct panel_event event,
                struct panel_request *request)
{
    struct repeats_panel *panel = state;
    const struct repeats_model *model = model_of(panel);
    size_t *threshold = &panel->thresholds[panel->by_count];
    panel->turns += event.action == PANEL_DRAWING;
    panel->by_count ^= event.action == PANEL_CYCLE;
    *threshold += event.action == PANEL_RIGHT && *threshold + 1 < REPEATS_THRESHOLDS;
    *threshold -= event.action == PANEL_LEFT && *threshold > 0;
    if (!model)
        return;
    const struct repeat_list *list = list_of(panel, model);
    const int64_t count = (int64_t)(panel->fact_count + list->count);
    if (event.action == PANEL_CYCLE || event.action == PANEL_LEFT || event.action == PANEL_RIGHT)
        panel->scroll.cursor = (int64_t)panel->fact_count;
    scroll_move(&panel->scroll, count, event.action);
    bool chosen = event.action == PANEL_CHOOSE;
    for (int64_t item = 0; item < count && event.action == PANEL_CLICK && !chosen; item++) {
        chosen = line_of(panel, item) == panel->top_line + event.row;
        panel->scroll.cursor = chosen ? item : panel->scroll.cursor;
    }
    if (chosen && panel->scroll.cursor < count &&
        span_length(span_of(panel, list, panel->scroll.cursor)) > 0)
        part_choose(input, span_of(panel, list, panel->scroll.cursor), request);
}

static sufex_status save(void *state, const struct panel_input *input, const char *format,
                         FILE *file, struct failure *failure)
{
    const struct repeats_panel *panel = state;
    const struct repeats_model *model = model_of(panel);
    if (strcmp(format, "dot") == 0)
        return FAIL(failure, SUFEX_INVALID, "repeats are saved as text or JSON");
    if (!model)
        return FAIL(failure, SUFEX_INVALID, "the repeats have not been found yet");
    return repeats_model_save(model, list_of(panel, model), input, format, file);
}

static void close_panel(void *state)
{
    struct repeats_panel *panel = state;
    job_drop(&panel->job);
    model_cache_close(&panel->cache);
    suffix_arrays_close(&panel->arrays);
}

const struct panel REPEATS_PANEL = {
    .name = "repeats",
    .title = "Repeats",
    .state_size = sizeof(struct repeats_panel),
    .draw = draw,
    .act = act,
    .save = save,
    .close = close_panel,
};
