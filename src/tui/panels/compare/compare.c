/* The comparison panel: a dot plot, the table of passages, and one passage side by side. */
#include "tui/panels/compare/compare.h"

#include <string.h>

#include "draw/numbers.h"
#include "tui/panels/compare/plot_view.h"
#include "tui/panels/compare/side_by_side.h"
#include "tui/panels/parts.h"
#include "tui/panels/table_view.h"

enum compare_view {
    COMPARE_PLOT,
    COMPARE_TABLE,
    COMPARE_SIDES,
    COMPARE_VIEWS,
};

struct compare_panel {
    struct job_cache cache;
    struct compare_settings settings;
    enum compare_view view;
    struct plot_view plot;
    struct table_view table; /* its cursor is on the chosen passage */
    struct side_by_side sides;
    bool pointed; /* the plot's cursor has been put on a passage */
};

static bool is_loading(const struct panel_input *input)
{
    const struct document_info info = document_info(input->document);
    return !info.complete && !info.waiting;
}

static const struct compare_model *update(struct compare_panel *panel,
                                          const struct panel_input *input)
{
    if (is_loading(input) && !panel->cache.shown && !panel->cache.running)
        return NULL;
    const struct compare_model *model = compare_model_update(&panel->cache, input, panel->settings);
    if (!model)
        return NULL;
    picker_fit(&panel->table.picker, model->shown.count, panel->table.picker.rows);
    if (!panel->pointed && model->shown.count) {
        plot_view_point_at(&panel->plot, model, 0);
        panel->pointed = true;
    }
    return model;
}

static size_t chosen_passage(const struct compare_panel *panel, const struct compare_model *model)
{
    return table_row(&model->table, panel->table.picker.cursor);
}

static const char *unit_of(const struct compare_model *model)
{
    return model->shared->match.both_strands                 ? "bases"
           : document_info(model->shared->document).sequence ? "residues"
                                                             : "bytes";
}

static struct number identity_of(const struct passage *passage)
{
    return number_percent(passage->identical, passage->length);
}

static void draw_names(const struct compare_model *model, bool plotted, struct canvas line,
                       const char *right)
{
    const struct shared_passages *shared = model->shared;
    const int room = MAX(line.columns - glyph_width(bytes_of(right), line.columns) - 18, 2) / 2;
    int column = canvas_print(line, 0, 0, STYLE_DIM, "%s", plotted ? "→ " : "");
    column = canvas_ending(line, 0, column, STYLE_STRONG, bytes_of(shared->names[0]), room);
    column = canvas_print(line, 0, column, STYLE_DIM, "%s",
                          shared->self ? " against itself"
                          : plotted    ? "  ↓ "
                                       : " and ");
    if (!shared->self)
        canvas_ending(line, 0, column, STYLE_STRONG, bytes_of(shared->names[1]), room);
    canvas_right(line, 0, line.columns - 1, STYLE_ACCENT, right);
}

static void describe_nearest(const struct compare_model *model, size_t number, struct canvas line)
{
    if (number == model->shown.count)
        return;
    const struct passage *passage = &model->shown.items[number];
    struct buffer words = {0};
    buffer_printf(&words, "%s %s, %s same, at ", number_grouped(passage->length).text,
                  unit_of(model), identity_of(passage).text);
    for (size_t side = 0; side < 2; side++) {
        compare_place(model->shared, side, passage->spans[side].start, &words);
        buffer_printf(&words, "%s", !side ? " and " : passage->reverse ? ", reverse" : "");
    }
    const int column = canvas_print(line, 0, 0, STYLE_DIM, "nearest: ");
    canvas_label(line, 0, column, STYLE_PLAIN, buffer_bytes(&words), line.columns - column - 1);
    buffer_free(&words);
}

static struct canvas rows_of(struct canvas canvas, int row, int rows)
{
    return canvas_window(canvas, (struct rectangle){row, 0, MAX(rows, 0), canvas.columns});
}

static void draw_plot(struct compare_panel *panel, const struct panel_input *input,
                      const struct compare_model *model, struct canvas canvas,
                      struct panel_caption *caption)
{
    const char *const legend = "╲ same strand  ╱ reverse", *const reverse = "╱ reverse";
    const bool strands = model->shared->match.both_strands;
    caption->keys = "Enter read · M-v table · PgUp zoom in · PgDn out · C-x C-w save";
    draw_names(model, true, canvas, strands ? legend : "");
    canvas_right(canvas, 0, canvas.columns - 1, STYLE_BAD, strands ? reverse : "");
    plot_view_draw(&panel->plot, input, model, rows_of(canvas, 1, canvas.rows - 2), caption);
    if (canvas.rows > 1)
        describe_nearest(model, plot_view_nearest(&panel->plot, model),
                         rows_of(canvas, canvas.rows - 1, 1));
}

static void draw_table(struct compare_panel *panel, const struct panel_input *input,
                       const struct compare_model *model, struct canvas canvas,
                       struct panel_caption *caption)
{
    char setting[64];
    snprintf(setting, sizeof setting, "‹ %s %s or more ›", number_grouped(model->threshold).text,
             unit_of(model));
    caption->keys = "Enter read · ←→ least length · M-o order · M-v next view · C-x C-w save";
    draw_names(model, false, canvas, setting);
    const struct canvas below = rows_of(canvas, 1, canvas.rows - 1);
    if (model->shown.count)
        table_view_draw(&panel->table, &model->table, below, input->focused, input->pattern);
    else
        part_progress(below, "No shared passage is that long.", 0);
}

static void draw(void *state, const struct panel_input *input, struct canvas canvas,
                 struct panel_caption *caption)
{
    struct compare_panel *panel = state;
    const struct compare_model *model = update(panel, input);
    if (!model && is_loading(input))
        part_progress(canvas, "reading…", 0);
    else if (!model)
        job_cache_explain(&panel->cache, canvas);
    if (!model)
        return;
    const size_t count = model->shown.count;
    panel->view = count ? panel->view : COMPARE_TABLE;
    if (panel->view == COMPARE_SIDES) {
        const size_t number = chosen_passage(panel, model);
        const struct passage *passage = &model->shown.items[number];
        caption->title = "Passage";
        caption->keys = "←→ other passages · M-j next difference · Enter go there · M-v plot";
        part_note(caption, "%s of %s", number_grouped(panel->table.picker.cursor + 1).text,
                  number_grouped(count).text);
        part_note(caption, "%s %s, %s same", number_grouped(passage->length).text, unit_of(model),
                  identity_of(passage).text);
        side_by_side_draw(&panel->sides, input, model->shared, number, canvas, caption);
        return;
    }
    part_note(caption, "%s, of %s %s or more", number_grouped(count).text,
              number_grouped(model->threshold).text, unit_of(model));
    if (model->shared->match_length > model->shared->asked_length)
        part_note(caption, "from matches of %s+", number_grouped(model->shared->match_length).text);
    if (panel->cache.running)
        part_note(caption, "working…");
    (panel->view == COMPARE_PLOT ? draw_plot : draw_table)(panel, input, model, canvas, caption);
}

/* Puts the table's cursor on the passage that is nearest in the plot. False if there is none. */
static bool choose_nearest(struct compare_panel *panel, const struct compare_model *model)
{
    const size_t number = plot_view_nearest(&panel->plot, model);
    if (number < model->shown.count)
        panel->table.picker.cursor = model->ranks ? model->ranks[number] : number;
    return number < model->shown.count;
}

static void act_in_table(struct compare_panel *panel, const struct compare_model *model,
                         struct panel_event event)
{
    if (event.action == PANEL_LEFT || event.action == PANEL_RIGHT) {
        const bool up = event.action == PANEL_RIGHT;
        const bool ahead = panel->cache.running && panel->settings.threshold;
        const position_t threshold = ahead ? panel->settings.threshold : model->threshold;
        if (!up || (model->shown.count && threshold <= model->shown.items[0].length))
            panel->settings.threshold = threshold_step(threshold, up);
        return;
    }
    struct table asked = model->table;
    asked.sorted_by = panel->settings.order;
    event.row--;
    const struct table_request wanted = table_view_act(&panel->table, &asked, event);
    if (wanted.kind == TABLE_CHOOSE)
        panel->view = COMPARE_SIDES;
    if (wanted.kind == TABLE_SORT)
        panel->settings.order = wanted.number;
}

static void act(void *state, const struct panel_input *input, struct panel_event event,
                struct panel_request *request)
{
    struct compare_panel *panel = state;
    const struct compare_model *model = update(panel, input);
    if (!model)
        return;
    if (event.action == PANEL_DRAWING && model->shown.count) {
        if (panel->view == COMPARE_PLOT)
            choose_nearest(panel, model);
        else
            plot_view_point_at(&panel->plot, model, chosen_passage(panel, model));
        panel->view = (panel->view + 1) % COMPARE_VIEWS;
    } else if (panel->view == COMPARE_TABLE || !model->shown.count) {
        act_in_table(panel, model, event);
    } else if (panel->view == COMPARE_PLOT) {
        event.row--;
        if (plot_view_act(&panel->plot, model, event) && choose_nearest(panel, model))
            panel->view = COMPARE_SIDES;
    } else if (event.action == PANEL_LEFT || event.action == PANEL_RIGHT) {
        picker_act(
            &panel->table.picker,
            (struct panel_event){.action = event.action == PANEL_LEFT ? PANEL_UP : PANEL_DOWN});
    } else {
        side_by_side_act(&panel->sides, model->shared, chosen_passage(panel, model), event,
                         request);
    }
}

static sufex_status save(void *state, const struct panel_input *input, const char *format,
                         FILE *file, struct failure *failure)
{
    struct compare_panel *panel = state;
    const struct compare_model *model = update(panel, input);
    if (!model || panel->cache.running)
        return FAIL(failure, SUFEX_INVALID, "The comparison is not finished");
    if (strcmp(format, "svg") != 0)
        return compare_model_save(model, format, file);
    const struct dot_plot plot = plot_view_plot(&panel->plot, model);
    return dot_plot_svg(&plot, file);
}

static void close_panel(void *state)
{
    struct compare_panel *panel = state;
    job_cache_close(&panel->sides.cache);
    job_cache_close(&panel->cache);
}

void compare_panel_cover(const void *state, struct span span, uint8_t *shared)
{
    const struct compare_panel *panel = state;
    const struct compare_model *model = panel ? job_cache_get(&panel->cache) : NULL;
    if (!model)
        return;
    const struct span *spans = model->coverage.spans;
    size_t low = 0, high = model->coverage.count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (spans[middle].end <= span.start)
            low = middle + 1;
        else
            high = middle;
    }
    for (; low < model->coverage.count && spans[low].start < span.end; low++) {
        const position_t start = MAX(spans[low].start, span.start);
        memset(shared + (start - span.start), 1, MIN(spans[low].end, span.end) - start);
    }
}

const struct panel COMPARE_PANEL = {
    .name = "passages",
    .title = "Shared passages",
    .wide = true,
    .state_size = sizeof(struct compare_panel),
    .draw = draw,
    .act = act,
    .save = save,
    .close = close_panel,
    .forms = FORMS_PLOT,
};
