/* The panels: which are open, and where each goes. */
#include "tui/screen/panel_set.h"

#include <stdlib.h>
#include <string.h>

#include "tui/screen/hints.h"

/* Narrower than this, every panel goes under the document. */
#define SIDE_BY_SIDE_COLUMNS 70
#define SIDE_COLUMNS_MIN 35
#define SIDE_COLUMNS_MAX 72
#define PANEL_ROWS_MIN 5
#define PAGE_ROWS_MIN 3

/* A lower panel has no row to spare for its keys. */
#define KEYS_ROWS_MIN 8

const struct panel *const PANELS[ID_COUNT] = {
    [ID_CONTEXT] = &CONTEXT_PANEL, [ID_TREE] = &TREE_PANEL,       [ID_AUTOMATON] = &AUTOMATON_PANEL,
    [ID_ARRAY] = &ARRAY_PANEL,     [ID_REPEATS] = &REPEATS_PANEL, [ID_ENGINE] = &ENGINE_PANEL,
    [ID_FILES] = &FILES_PANEL,     [ID_WORDS] = &WORDS_PANEL,     [ID_COMPARE] = &COMPARE_PANEL,
};

bool rectangle_holds(struct rectangle area, int row, int column)
{
    return row >= area.row && row < area.row + area.rows && column >= area.column &&
           column < area.column + area.columns;
}

static void close_panel(struct panel_set *panels, enum panel_id id)
{
    struct panel_slot *slot = &panels->slots[id];
    if (slot->state && PANELS[id]->close)
        PANELS[id]->close(slot->state);
    free(slot->state);
    *slot = (struct panel_slot){0};
    if (panels->focus == id) {
        panels->focus = ID_DOCUMENT;
        panels->zoomed = false;
    }
}

void panel_set_close(struct panel_set *panels)
{
    for (enum panel_id id = 0; id < ID_COUNT; id++)
        close_panel(panels, id);
}

bool panel_set_toggle(struct panel_set *panels, enum panel_id id)
{
    struct panel_slot *slot = &panels->slots[id];
    if (slot->state && (slot->area.rows || slot->used == panels->clock)) {
        close_panel(panels, id);
    } else {
        if (!slot->state && !(slot->state = calloc(1, MAX(PANELS[id]->state_size, 1))))
            return false;
        slot->used = ++panels->clock;
        if (panels->zoomed)
            panels->focus = id;
    }
    panel_set_arrange(panels, panels->body);
    return true;
}

bool panel_set_toggle_zoomed(struct panel_set *panels, enum panel_id id)
{
    const bool toggled = panel_set_toggle(panels, id);
    if (panels->slots[id].state) {
        panel_set_focus(panels, id);
        panels->zoomed = true;
        panel_set_arrange(panels, panels->body);
    }
    return toggled;
}

/* The open panel that was used last before `before`, or ID_DOCUMENT. */
static enum panel_id newest(const struct panel_set *panels, uint64_t before)
{
    enum panel_id found = ID_DOCUMENT;
    for (enum panel_id id = 0; id < ID_COUNT; id++) {
        const struct panel_slot *slot = &panels->slots[id];
        if (slot->state && slot->used < before &&
            (found == ID_DOCUMENT || slot->used > panels->slots[found].used))
            found = id;
    }
    return found;
}

enum panel_id panel_set_target(const struct panel_set *panels)
{
    return panels->focus != ID_DOCUMENT ? panels->focus : newest(panels, UINT64_MAX);
}

void panel_set_focus(struct panel_set *panels, enum panel_id id)
{
    panels->focus = id;
    if (id == ID_DOCUMENT)
        panels->zoomed = false;
    else
        panels->slots[id].used = ++panels->clock;
}

void panel_set_focus_next(struct panel_set *panels)
{
    enum panel_id id = panels->focus == ID_DOCUMENT ? 0 : panels->focus + 1;
    while (id < ID_COUNT && !panels->slots[id].state)
        id++;
    panel_set_focus(panels, id);
}

/* Shares `area` among the chosen panels, top to bottom. */
static void stack(struct panel_set *panels, const bool *chosen, int count, struct rectangle area)
{
    for (enum panel_id id = 0; id < ID_COUNT && count > 0; id++) {
        if (!chosen[id])
            continue;
        const int rows = area.rows / count--;
        panels->slots[id].area = (struct rectangle){area.row, area.column, rows, area.columns};
        area.row += rows;
        area.rows -= rows;
    }
}

void panel_set_arrange(struct panel_set *panels, struct rectangle body)
{
    panels->body = panels->page = body;
    for (enum panel_id id = 0; id < ID_COUNT; id++)
        panels->slots[id].area = (struct rectangle){0};
    if (panels->zoomed) {
        panels->slots[panels->focus].area = body;
        return;
    }
    bool beside[ID_COUNT] = {0}, under[ID_COUNT] = {0};
    int besides = 0, unders = 0;
    for (enum panel_id id = newest(panels, UINT64_MAX); id != ID_DOCUMENT;
         id = newest(panels, panels->slots[id].used)) {
        if (!PANELS[id]->wide && body.columns >= SIDE_BY_SIDE_COLUMNS)
            besides += beside[id] = !besides || (besides + 1) * PANEL_ROWS_MIN <= body.rows;
        else
            unders += under[id] =
                !unders || (unders + 1) * PANEL_ROWS_MIN + PAGE_ROWS_MIN <= body.rows;
    }
    if (besides) {
        const int columns = MIN(MAX(body.columns * 2 / 5, SIDE_COLUMNS_MIN), SIDE_COLUMNS_MAX);
        panels->page.columns -= columns;
        stack(panels, beside, besides,
              (struct rectangle){body.row, panels->page.columns, body.rows, columns});
    }
    if (unders) {
        panels->page.rows = MAX(body.rows * (unders == 1 ? 11 : 7) / 20, MIN(body.rows, 1));
        if (body.rows - panels->page.rows < unders * PANEL_ROWS_MIN && unders > 1)
            panels->page.rows = body.rows - unders * PANEL_ROWS_MIN;
        panels->page.rows = MIN(panels->page.rows, panels->page_rows_most);
        stack(panels, under, unders,
              (struct rectangle){body.row + panels->page.rows, 0, body.rows - panels->page.rows,
                                 panels->page.columns});
    }
}

enum panel_id panel_set_at(const struct panel_set *panels, int row, int column)
{
    enum panel_id id = 0;
    while (id < ID_COUNT && !rectangle_holds(panels->slots[id].area, row, column))
        id++;
    return id;
}

/* The first notes of a caption, and at least one. Half a note could show half a number. */
static struct bytes notes_that_fit(const char *detail, int columns)
{
    struct bytes notes = bytes_of(detail);
    for (size_t end = notes.length; end > 0 && canvas_measure(notes) > columns; end--)
        if (strncmp(detail + end, " · ", strlen(" · ")) == 0)
            notes.length = end;
    return notes;
}

void panel_draw_heading(struct canvas area, const char *title, const char *detail, bool focused)
{
    canvas_repeat(area, 0, 0, STYLE_DIM, "─", area.columns);
    const int end = canvas_print(area, 0, 1, focused ? STYLE_CHOSEN : STYLE_STRONG, " %s ", title);
    if (!*detail)
        return;
    const int start = canvas_print(area, 0, end, STYLE_DIM, "%s ", focused ? "" : "·");
    const int room = area.columns - start;
    const struct bytes notes = notes_that_fit(detail, room);
    canvas_print(area, 0, start, STYLE_DIM, "%.*s ", (int)notes.length, detail);
    if (room > 0 && canvas_measure(notes) > room)
        canvas_print(area, 0, area.columns - 1, STYLE_DIM, "…");
}

static void draw_keys(struct canvas line, const char *keys, bool focused)
{
    struct buffer hints = {0};
    if (!focused)
        hints_without_focus(&hints, keys);
    hints_draw(line, -1, focused ? keys : buffer_string(&hints), STYLE_DIM);
    buffer_free(&hints);
}

bool panel_follows_mode(const struct panel_set *panels, enum panel_id id)
{
    const struct panel *panel = PANELS[id];
    return panel->forget && !(panel->wants_real && panel->wants_real(panels->slots[id].state));
}

bool panel_set_follows_mode(const struct panel_set *panels)
{
    for (enum panel_id id = 0; id < ID_COUNT; id++)
        if (panels->slots[id].area.rows && panel_follows_mode(panels, id))
            return true;
    return false;
}

void panel_set_forget(struct panel_set *panels)
{
    for (enum panel_id id = 0; id < ID_COUNT; id++)
        if (panels->slots[id].state && PANELS[id]->forget)
            PANELS[id]->forget(panels->slots[id].state);
}

void panel_set_draw(struct panel_set *panels, const struct panel_input *real,
                    const struct panel_input *by_mode, struct canvas screen)
{
    panels->keys = NULL;
    for (enum panel_id id = 0; id < ID_COUNT; id++) {
        const struct panel_slot *slot = &panels->slots[id];
        struct canvas area = canvas_window(screen, slot->area);
        if (!area.rows)
            continue;
        /* Under the document, the scroll bar's line goes on as the border. */
        if (slot->area.column + slot->area.columns < screen.columns) {
            for (int row = 0; row < area.rows; row++)
                canvas_print(area, row, area.columns - 1, STYLE_DIM, row ? "│" : "┤");
            area.columns--;
        }
        struct panel_caption caption = {.title = PANELS[id]->title};
        struct panel_input input = panel_follows_mode(panels, id) ? *by_mode : *real;
        input.focused = panels->focus == id;
        const bool has_keys = id == panel_set_target(panels) && area.rows >= KEYS_ROWS_MIN;
        const struct rectangle inside = {1, 1, area.rows - 1 - has_keys, area.columns};
        PANELS[id]->draw(slot->state, &input, canvas_window(area, inside), &caption);
        panel_draw_heading(area, caption.title, caption.detail, input.focused);
        if (has_keys)
            draw_keys(canvas_window(area, (struct rectangle){area.rows - 1, 0, 1, area.columns}),
                      caption.keys ? caption.keys : "", input.focused);
        else if (input.focused)
            panels->keys = caption.keys;
    }
}
