/* The automaton panel: the document's suffix automaton, its compact form, or the pattern's own. */
#include "tui/panels/automaton_drawing.h"
#include "tui/panels/drawing.h"
#include "tui/panels/pattern_automaton.h"

enum kind {
    KIND_SUFFIX,
    KIND_COMPACT,
    KIND_PATTERN,
    KINDS,
};

struct automaton_panel {
    enum kind kind;
    struct drawing drawing;
    struct automaton_drawing local;
    struct pattern_view pattern;
};

static enum structure structure_of(const struct automaton_panel *panel)
{
    return panel->kind == KIND_COMPACT ? STRUCTURE_CDAWG : STRUCTURE_AUTOMATON;
}

static void draw(void *state, const struct panel_input *input, struct canvas canvas,
                 struct panel_caption *caption)
{
    static const char *const NAMES[KINDS] = {"of suffixes", "compact (CDAWG)", "of the pattern"};
    struct automaton_panel *panel = state;
    part_note(caption, "%s", NAMES[panel->kind]);
    caption->keys = "M-o kind · M-j link · Enter choose";
    if (panel->kind == KIND_PATTERN) {
        pattern_view_draw(&panel->pattern, input, canvas, caption);
        return;
    }
    if (part_awaits_index(input, canvas))
        return;
    part_note_scope(caption, input);
    if (drawing_wanted(&panel->drawing, input)) {
        caption->keys = "M-o kind · M-k links · M-j follow · M-v details · Enter choose";
        drawing_draw(&panel->drawing, input, structure_of(panel), canvas, caption);
    } else {
        automaton_drawing_draw(&panel->local, input, panel->kind == KIND_COMPACT, canvas, caption);
    }
}

static void act(void *state, const struct panel_input *input, struct panel_event event,
                struct panel_request *request)
{
    struct automaton_panel *panel = state;
    if (event.action == PANEL_CYCLE)
        panel->kind = (panel->kind + 1) % KINDS;
    else if (panel->kind == KIND_PATTERN)
        pattern_view_act(&panel->pattern, input, event, request);
    else if (!drawing_act(&panel->drawing, input, event, request))
        automaton_drawing_act(&panel->local, input, event, request);
}

static sufex_status save(void *state, const struct panel_input *input, const char *format,
                         FILE *file, struct failure *failure)
{
    const struct automaton_panel *panel = state;
    if (panel->kind == KIND_PATTERN)
        return pattern_view_save(input, format, file, failure);
    return drawing_save(&panel->drawing, input, structure_of(panel), format, file, failure);
}

static void close_panel(void *state)
{
    struct automaton_panel *panel = state;
    drawing_close(&panel->drawing);
    automaton_drawing_close(&panel->local);
    pattern_view_close(&panel->pattern);
}

static void forget(void *state)
{
    struct automaton_panel *panel = state;
    close_panel(panel);
    *panel =
        (struct automaton_panel){.kind = panel->kind, .drawing = drawing_settings(&panel->drawing)};
}

const struct panel AUTOMATON_PANEL = {
    .name = "automaton",
    .title = "Automaton",
    .wide = true,
    .state_size = sizeof(struct automaton_panel),
    .draw = draw,
    .act = act,
    .save = save,
    .close = close_panel,
    .forget = forget,
};
