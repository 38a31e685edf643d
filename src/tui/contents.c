/* Asks where to go, lists the records that the answer may mean, and goes to the one chosen. */
#include "tui/contents.h"

#include <string.h>

#include "draw/numbers.h"
#include "tui/panels/contents_model.h"
#include "tui/panels/parts.h"
#include "tui/prompt/prompt.h"
#include "tui/viewer.h"

/* Keys typed after Enter should meet the new place, so a list that is nearly ready is waited for.
 */
#define ANSWER_WAIT_MICROSECONDS 10000

void contents_close(struct contents *contents)
{
    job_cache_close(&contents->cache);
    buffer_free(&contents->typed);
    *contents = (struct contents){0};
}

static size_t present_record(const struct viewer *viewer)
{
    return document_record_at(viewer->reading.document, places_current(viewer));
}

static struct address typed_address(const struct contents *contents)
{
    const struct bytes typed = buffer_bytes(&contents->typed);
    const struct address address = address_parse(typed);
    return contents->numbers_are_names && !memchr(typed.data, ':', typed.length)
               ? (struct address){.name = typed}
               : address;
}

static void retype(struct contents *contents, struct bytes typed)
{
    if (bytes_equal(typed, buffer_bytes(&contents->typed)))
        return;
    buffer_clear(&contents->typed);
    buffer_append(&contents->typed, typed.data, typed.length);
    contents->moved = false;
}

static bool is_current(const struct contents *contents, const struct contents_model *model)
{
    return model && bytes_equal(buffer_bytes(&model->typed), buffer_bytes(&contents->typed));
}

/* The newest list that is finished, which may be for an earlier text; NULL if there is none. */
static const struct contents_model *update_list(struct viewer *viewer)
{
    struct contents *contents = &viewer->contents;
    const struct document *document = viewer->reading.document;
    const struct contents_model *newest = job_cache_newest(&contents->cache);
    /* A text that grows does not stop a job, or none would ever end. */
    if (!is_current(contents, newest) ||
        (!contents->cache.running && contents->state != CONTENTS_GOING &&
         newest->info.records != document_info(document).records))
        job_cache_start(&contents->cache, contents_model_start(viewer->reading.jobs, document,
                                                               buffer_bytes(&contents->typed),
                                                               typed_address(contents)));
    const struct contents_model *model = job_cache_get(&contents->cache);
    if (model && !contents->moved)
        contents->view.picker.cursor =
            model->address.name.length ? model->best : present_record(viewer);
    return model;
}

static void go_when_found(struct viewer *viewer)
{
    struct contents *contents = &viewer->contents;
    const struct contents_model *model = update_list(viewer);
    if (!is_current(contents, model) && contents->cache.running)
        return;
    if (!model) {
        viewer_say(viewer, STYLE_BAD, "There is no memory for the table of contents");
    } else if (!model->table.row_count) {
        viewer_say(viewer, STYLE_BAD, "Nothing%s is named '%.*s'",
                   model->info.complete ? "" : " read so far",
                   (int)MIN(model->address.name.length, 200), model->address.name.data);
    } else {
        const size_t row = MIN(contents->view.picker.cursor, model->table.row_count - 1);
        places_go_to_range(viewer, contents_model_record(model, row), model->address.from,
                           model->address.to);
    }
    contents_close(contents);
}

static void answer(struct viewer *viewer, const char *text)
{
    struct contents *contents = &viewer->contents;
    retype(contents, bytes_of(text));
    const struct address address = typed_address(contents);
    if (contents->state == CONTENTS_ASKING && !address.name.length) {
        if (address.from)
            places_go_to_range(viewer, present_record(viewer), address.from, address.to);
        contents_close(contents);
        return;
    }
    contents->state = CONTENTS_GOING;
    update_list(viewer);
    if (contents->cache.running)
        job_wait(contents->cache.running, ANSWER_WAIT_MICROSECONDS);
    go_when_found(viewer);
}

static void describe(const struct contents_model *model, struct panel_caption *caption)
{
    const struct document_info *info = &model->info;
    const char *unit = part_record_unit(info);
    const bool narrowed = model->address.name.length > 0;
    part_note(caption, "%s%s%s%s %s%s", narrowed ? number_grouped(model->table.row_count).text : "",
              narrowed ? " of " : "", number_grouped(info->records).text, info->complete ? "" : "+",
              unit, info->records == 1 ? "" : "s");
    if (info->files > 1 && (info->sequence || info->records != info->files))
        part_note(caption, "%s files", number_grouped(info->files).text);
}

static int draw(struct viewer *viewer, struct canvas canvas)
{
    struct contents *contents = &viewer->contents;
    const struct contents_model *model = job_cache_get(&contents->cache);
    const struct canvas inside =
        canvas_window(canvas, (struct rectangle){1, 1, canvas.rows - 1, canvas.columns - 2});
    struct panel_caption caption = {.keys = NULL};
    if (!model)
        job_cache_explain(&contents->cache, inside);
    else if (!model->table.row_count)
        part_progress(inside,
                      model->info.complete ? "No name has these words."
                                           : "No name read so far has these words.",
                      0);
    else
        table_view_draw(&contents->view, &model->table, inside, true, model->address.name);
    if (model)
        describe(model, &caption);
    if (model && !is_current(contents, model))
        part_note(&caption, "working…");
    panel_draw_heading(canvas, "Contents", caption.detail, false);
    return MAX(inside.rows - 1, 1);
}

static void move(struct viewer *viewer, int lines)
{
    struct contents *contents = &viewer->contents;
    contents_update(viewer);
    const struct contents_model *model = job_cache_get(&contents->cache);
    if (!is_current(contents, model))
        return;
    struct picker *picker = &contents->view.picker;
    picker->cursor = (uint64_t)MAX((int64_t)picker->cursor + lines, 0);
    picker_fit(picker, model->table.row_count, picker->rows);
    contents->moved = true;
}

static void click(struct viewer *viewer, int row)
{
    struct contents *contents = &viewer->contents;
    const struct contents_model *model = job_cache_get(&contents->cache);
    const struct panel_event event = {PANEL_CLICK, .row = row - 1};
    if (!is_current(contents, model) ||
        table_view_act(&contents->view, &model->table, event).kind != TABLE_CHOOSE)
        return;
    contents->moved = true;
    viewer_end_question(viewer, true);
}

static const struct question_list LIST = {draw, move, click,
                                          "↑↓ choose · Enter go · :N-M a range · Esc closes"};

void contents_update(struct viewer *viewer)
{
    struct contents *contents = &viewer->contents;
    if (contents->state == CONTENTS_CLOSED)
        return;
    if (contents->state == CONTENTS_GOING) {
        go_when_found(viewer);
    } else if (!viewer->question || viewer->question->answer != answer) {
        contents_close(contents);
    } else {
        retype(contents, prompt_line().text);
        const bool listed =
            contents->state == CONTENTS_BROWSING || typed_address(contents).name.length;
        viewer->list = listed ? &LIST : NULL;
        if (listed)
            update_list(viewer);
    }
}

void contents_ask(struct viewer *viewer, int browsing)
{
    static const struct question NAME = {"Go to: ", answer}, LINE = {"Go to line: ", answer},
                                 BASE = {"Go to base: ", answer}, BYTE = {"Go to byte: ", answer};
    const struct document *document = viewer->reading.document;
    const bool bases = document_record(document, present_record(viewer)).name;
    contents_close(&viewer->contents);
    viewer->contents.state = browsing ? CONTENTS_BROWSING : CONTENTS_ASKING;
    viewer->contents.numbers_are_names = browsing;
    viewer_ask(viewer, browsing ? &NAME : bases ? &BASE : place_unit(document) ? &BYTE : &LINE);
    if (!browsing && document_info(document).records > 1)
        viewer_say(viewer, STYLE_PLAIN, "Or type a name, NAME:%s or NAME:FROM-TO",
                   bases ? "BASE" : "LINE");
    contents_update(viewer);
}
