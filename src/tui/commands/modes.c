/* Commands that change how the pattern matches, and that pin it. */
#include <stdlib.h>

#include "tui/commands/handlers.h"
#include "tui/commands/table.h"

/* The key cycles through this many errors; the command line allows more. */
#define ERRORS_BY_KEY 3

static uint32_t next_allowance(uint32_t errors)
{
    return errors < ERRORS_BY_KEY ? errors + 1 : 0;
}

static struct match_options switched(struct match_options options, int mode)
{
    bool *const switches[] = {
        [MODE_CASE] = &options.ignore_case,  [MODE_SPACE] = &options.any_space,
        [MODE_WORDS] = &options.whole_words, [MODE_WILDCARD] = &options.wildcard,
        [MODE_REGEX] = &options.regex,       [MODE_STRANDS] = &options.both_strands,
        [MODE_LOOSE] = &options.loose,
    };
    if (mode == MODE_MISMATCHES) {
        options.mismatches = next_allowance(options.mismatches);
        options.edits = 0;
    } else if (mode == MODE_EDITS) {
        options.edits = next_allowance(options.edits);
        options.mismatches = 0;
    } else {
        *switches[mode] = !*switches[mode];
    }
    return options;
}

/* The key of a mode that is on and cannot be combined with `mode`. */
static const char *rival_key(const struct match_options *on, int mode)
{
    const bool active[] = {
        [MODE_SPACE] = on->any_space,       [MODE_WILDCARD] = on->wildcard,
        [MODE_REGEX] = on->regex,           [MODE_STRANDS] = on->both_strands,
        [MODE_MISMATCHES] = on->mismatches, [MODE_EDITS] = on->edits,
        [MODE_LOOSE] = on->loose,
    };
    for (const struct command *rival = COMMANDS; rival < COMMANDS + COMMAND_COUNT; rival++) {
        if (rival->run != switch_mode || (size_t)rival->argument >= COUNT_OF(active) ||
            !active[rival->argument])
            continue;
        const struct match_options pair =
            switched(switched((struct match_options){0}, rival->argument), mode);
        if (match_options_check(&pair, NULL) != SUFEX_OK)
            return rival->keys;
    }
    return "its key";
}

void switch_mode(struct viewer *viewer, int mode)
{
    const struct match_options options = switched(viewer->search.options, mode);
    struct failure failure = {""};
    if (match_options_check(&options, &failure) != SUFEX_OK) {
        viewer_say(viewer, STYLE_BAD, "%s: turn one off first, with %s", failure.cause,
                   rival_key(&viewer->search.options, mode));
        return;
    }
    isearch_set_options(&viewer->search, options);
    viewer_pattern_changed(viewer, !isearch_pattern(&viewer->search).length);
}

static bool same_options(const struct match_options *a, const struct match_options *b)
{
    return a->ignore_case == b->ignore_case && a->any_space == b->any_space &&
           a->whole_words == b->whole_words && a->wildcard == b->wildcard && a->regex == b->regex &&
           a->both_strands == b->both_strands && a->mismatches == b->mismatches &&
           a->edits == b->edits && a->loose == b->loose;
}

void remove_pin(struct viewer *viewer, size_t number)
{
    if (viewer->side_searches.pin_job)
        job_cancel(viewer->side_searches.pin_job);
    pins_remove(viewer->side_searches.pins, number);
}

/* The pin of the pattern; for an empty one, the newest. PINS_MAX if there is none. */
static size_t pin_of_pattern(const struct viewer *viewer)
{
    struct pins *pins = viewer->side_searches.pins;
    const struct bytes text = isearch_pattern(&viewer->search);
    for (size_t i = pins_count(pins); i-- > 0;) {
        const struct pin pin = pins_get(pins, i);
        if (!text.length ||
            (bytes_equal(pin.text, text) && same_options(&pin.options, &viewer->search.options)))
            return i;
    }
    return PINS_MAX;
}

static bool add_pin(struct viewer *viewer)
{
    const struct bytes text = isearch_pattern(&viewer->search);
    if (!text.length) {
        viewer_say(viewer, STYLE_STRONG, "Type a pattern, then pin it");
        return false;
    }
    struct failure failure = {""};
    const sufex_status status =
        pins_add(viewer->side_searches.pins, text, &viewer->search.options, &failure);
    if (status != SUFEX_OK)
        viewer_say(viewer, STYLE_BAD, "%s", failure_cause(&failure, status));
    return status == SUFEX_OK;
}

void pin_pattern(struct viewer *viewer, enum pin_role role)
{
    struct pins *pins = viewer->side_searches.pins;
    if (pin_of_pattern(viewer) == PINS_MAX && !add_pin(viewer))
        return;
    pins_set(pins, pin_of_pattern(viewer), role, false);
    viewer->lines.filter.on |= role != PIN_HIGHLIGHT;
    if (!isearch_pattern(&viewer->search).length)
        return;
    viewer->origin =
        viewer->lines.filter.on || viewer->at_last_match ? viewer->base : viewer->viewport;
    clear_pattern(viewer, 0);
}

/* A pin that is there takes the role. F8 takes it away instead, as does the key of its own role. */
void toggle_pin(struct viewer *viewer, int role)
{
    const size_t number = pin_of_pattern(viewer);
    if (number != PINS_MAX &&
        (role == PIN_HIGHLIGHT ||
         (enum pin_role)role == pins_get(viewer->side_searches.pins, number).role))
        remove_pin(viewer, number);
    else
        pin_pattern(viewer, (enum pin_role)role);
}

void remove_pins(struct viewer *viewer, int unused)
{
    (void)unused;
    viewer->lines.filter.typed.count = 0;
    for (size_t i = pins_count(viewer->side_searches.pins); i-- > 0;)
        remove_pin(viewer, i);
}

/* Without a number it switches all off, or all on if none is. */
static void switch_pin(struct viewer *viewer, const char *answer)
{
    struct pins *pins = viewer->side_searches.pins;
    const size_t count = pins_count(pins);
    char *end;
    const unsigned long number = strtoul(answer, &end, 10);
    if (*answer && (*end || number < 1 || number > count)) {
        viewer_say(viewer, STYLE_BAD, "'%s' is not a number from 1 to %zu", answer, count);
        return;
    }
    const size_t first = number ? number - 1 : 0, last = number ? number : count;
    bool any_on = false;
    for (size_t i = first; i < last; i++)
        any_on |= !pins_get(pins, i).off;
    line_view_keep_place(viewer);
    for (size_t i = first; i < last; i++)
        pins_set(pins, i, pins_get(pins, i).role, any_on);
}

void ask_to_switch_pin(struct viewer *viewer, int unused)
{
    static const struct question NUMBER = {"Switch off or on pin number (Enter for all): ",
                                           switch_pin};
    (void)unused;
    const size_t count = pins_count(viewer->side_searches.pins);
    if (count > 1)
        viewer_ask(viewer, &NUMBER);
    else if (count)
        switch_pin(viewer, "");
    else
        viewer_say(viewer, STYLE_STRONG, "There is no pin: F8, M-* and M-! make one");
}
