/* The pager's way into the live prompt, and back. */
#include "tui/commands/handlers.h"
#include "tui/prompt/prompt.h"
#include "tui/terminal/keynames.h"

void forget_pattern(struct viewer *viewer, int unused)
{
    (void)unused;
    viewer->origin = viewer->viewport;
    viewer->origin.at_end |= viewer->at_last_match;
    clear_pattern(viewer, 0);
}

/* As in less, a filter stays while another is added, or while its lines are searched. */
void open_pager_prompt(struct viewer *viewer, int kind)
{
    struct pager *pager = &viewer->pager;
    struct filter *filter = &viewer->lines.filter;
    const struct isearch *search = &viewer->search;
    if (pager->prompt == PAGER_FILTER && filter->on && isearch_pattern(search).length)
        pin_pattern(viewer, PIN_REQUIRE);
    const struct bytes text = prompt_line().text;
    buffer_clear(&pager->before.pattern);
    buffer_append(&pager->before.pattern, text.data, text.length);
    pager->before.position = places_current(viewer);
    pager->before.filtered = filter->on;
    forget_pattern(viewer, 0);
    if (kind == PAGER_FILTER && !filter->on)
        toggle_lines(viewer, 0);
    pager->prompt = (enum pager_prompt)kind;
    pager->typing = true;
}

/* Puts back the pattern from before the prompt, and its match, without moving the view. */
static void restore_pattern(struct viewer *viewer)
{
    struct pager *pager = &viewer->pager;
    if (pager->prompt >= PAGER_FILTER)
        pager->prompt = PAGER_FORWARD;
    if (!pager->before.pattern.length || pager->before.pattern.failed)
        return;
    viewer_replace(viewer, (struct span){0, 0}, buffer_bytes(&pager->before.pattern));
    viewer_follow_prompt(viewer);
    isearch_seek(&viewer->search, pager->before.position, 0);
    isearch_keep_view(&viewer->search);
}

static void cancel(struct viewer *viewer)
{
    clear_pattern(viewer, 0);
    if (viewer->lines.filter.on != viewer->pager.before.filtered)
        toggle_lines(viewer, 0);
    restore_pattern(viewer);
}

/* With nothing typed, a search is repeated, and a filter ends every filter. */
static void accept_nothing(struct viewer *viewer)
{
    const enum pager_prompt kind = viewer->pager.prompt;
    if (kind >= PAGER_FILTER) {
        struct pins *pins = viewer->side_searches.pins;
        if (viewer->lines.filter.on)
            toggle_lines(viewer, 0);
        viewer->lines.filter.invert = false;
        for (size_t i = pins_count(pins); i-- > 0;)
            if (pins_get(pins, i).role != PIN_HIGHLIGHT)
                remove_pin(viewer, i);
    }
    restore_pattern(viewer);
    if (kind < PAGER_FILTER)
        isearch_step(&viewer->search, kind == PAGER_BACKWARD ? -1 : 1);
}

bool pager_prompt_key(struct viewer *viewer, struct bytes key)
{
    struct pager *pager = &viewer->pager;
    const bool empty = !prompt_line().text.length;
    if (empty && pager->prompt == PAGER_FILTER && key_is(key, "!")) {
        pager->prompt = PAGER_EXCLUDE;
        return true;
    }
    if (key_is(key, "C-c, C-g") || (empty && key_is(key, "Esc, Backspace, C-d")))
        cancel(viewer);
    else if (!key_is(key, "Enter, Esc"))
        return false;
    else if (empty)
        accept_nothing(viewer);
    else if (pager->prompt == PAGER_EXCLUDE)
        pin_pattern(viewer, PIN_EXCLUDE);
    else
        viewer_remember(viewer);
    if (pager->prompt == PAGER_EXCLUDE)
        pager->prompt = PAGER_FORWARD;
    pager->typing = viewer->marking = false;
    return true;
}
