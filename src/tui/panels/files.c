/* The files panel: the files, or sequences, that have matches, with the count and rate in each. */
#include "draw/numbers.h"
#include "tui/panels/files_model.h"
#include "tui/panels/parts.h"
#include "tui/panels/table_view.h"
#include "tui/panels/word_parts.h"

struct files_panel {
    struct job_cache cache;
    struct table_view view;

    /* The columns that the user has sorted by, without a pattern and with one. */
    struct {
        bool chosen;
        size_t column;
    } orders[2];
};

static size_t order_of(const struct files_panel *panel, bool searched)
{
    if (panel->orders[searched].chosen)
        return panel->orders[searched].column;
    return searched ? FILES_MATCHES : TABLE_COLUMNS_MAX;
}

static const struct files_model *update(struct files_panel *panel, const struct panel_input *input)
{
    const struct document_info info = document_info(input->document);
    struct indexed_words *words = info.sequence ? NULL : words_of(input);
    const size_t order = order_of(panel, input->pattern.length > 0);
    const struct files_model *newest = job_cache_newest(&panel->cache);
    const bool asked = newest && newest->edits == input->edits && newest->order == order;
    if (!asked)
        panel->view.picker.cursor = 0;

    /* A text that grows does not stop a job, or none would ever end. */
    if (!asked || (!panel->cache.running &&
                   (newest->words != words || newest->length != document_length(input->document) ||
                    newest->info.complete != info.complete)))
        job_cache_start(&panel->cache, files_model_start(input, words, order));
    return job_cache_get(&panel->cache);
}

static void draw(void *state, const struct panel_input *input, struct canvas canvas,
                 struct panel_caption *caption)
{
    struct files_panel *panel = state;
    const struct files_model *model = update(panel, input);
    caption->keys = "M-o order · C-x C-w save · Enter go";
    if (!model) {
        job_cache_explain(&panel->cache, canvas);
        return;
    }
    const size_t total = model->by_file ? model->info.files : model->info.records;
    const char *unit = files_model_unit(model);
    const bool searched = model->pattern.length > 0;
    part_note(caption, "%s%s%s%s%s%s", searched ? number_grouped(model->table.row_count).text : "",
              searched ? " of " : "", number_grouped(total).text, model->by_file ? "" : " ",
              model->by_file ? "" : unit, model->by_file || total == 1 ? "" : "s");
    if (panel->cache.running)
        part_note(caption, "working…");
    else if (!model->words && *input->words->failure.cause)
        part_note(caption, "words: no room");
    if (model->table.row_count > 0)
        table_view_draw(&panel->view, &model->table, canvas, input->focused, bytes_of(""));
    else
        part_progress(canvas, "The pattern does not occur.", 0);
}

/* Goes to the first match in the record, or else to its start. */
static void go_to(const struct panel_input *input, struct span span, struct panel_request *request)
{
    struct match match;
    const bool found =
        input->matches &&
        matches_select(input->matches, matches_rank(input->matches, span.start), &match) &&
        match.position < span.end;
    const position_t start = found ? match.position : span.start;
    *request = (struct panel_request){REQUEST_PLACE, .span = {start, start}};
}

static void act(void *state, const struct panel_input *input, struct panel_event event,
                struct panel_request *request)
{
    struct files_panel *panel = state;
    const struct files_model *model = update(panel, input);
    if (!model)
        return;
    const bool searched = model->pattern.length > 0;
    struct table asked = model->table;
    asked.sorted_by = order_of(panel, searched);
    const struct table_request wanted = table_view_act(&panel->view, &asked, event);
    if (wanted.kind == TABLE_CHOOSE)
        go_to(input, files_model_record(model, wanted.number).span, request);
    if (wanted.kind == TABLE_SORT) {
        panel->orders[searched].chosen = true;
        panel->orders[searched].column = wanted.number;
    }
}

static sufex_status save(void *state, const struct panel_input *input, const char *format,
                         FILE *file, struct failure *failure)
{
    struct files_panel *panel = state;
    const struct files_model *model = update(panel, input);
    if (model && !model->info.sequence && !model->words && *input->words->failure.cause)
        return FAIL(failure, SUFEX_INVALID, "%s", input->words->failure.cause);
    const bool finished = model && !panel->cache.running && (model->info.sequence || model->words);
    return table_save(finished ? &model->table : NULL, format, file, failure);
}

static void close_panel(void *state)
{
    struct files_panel *panel = state;
    job_cache_close(&panel->cache);
}

const struct panel FILES_PANEL = {
    .name = "files",
    .title = "Files",
    .state_size = sizeof(struct files_panel),
    .draw = draw,
    .act = act,
    .save = save,
    .close = close_panel,
    .forms = FORMS_TABLE,
};
