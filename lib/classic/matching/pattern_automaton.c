/* The string-matching automaton, built by unwinding one arc for each letter. */
#include "classic/matching/pattern_automaton.h"

#include <stdlib.h>
#include <string.h>

/* State 0 starts with every arc leading to itself. */
static void unwind(struct pattern_automaton *automaton, const struct matching *matching)
{
    const size_t width = automaton->classes.count;
    for (size_t last = 0; last < matching->pattern.length; last++) {
        uint32_t *arc =
            &automaton->arcs[last * width + automaton->classes.of[matching->pattern.data[last]]];
        const size_t model = *arc;
        *arc = (uint32_t)last + 1;
        memcpy(&automaton->arcs[(last + 1) * width], &automaton->arcs[model * width],
               width * sizeof *arc);
        OBSERVE(matching->observer, PATTERN_AUTOMATON_UNWOUND, automaton, last + 1, model);
    }
}

static void run(const struct pattern_automaton *automaton, struct matching *matching)
{
    const struct bytes text = matching->text;
    const size_t m = matching->pattern.length;
    size_t state = 0;
    for (size_t position = 0; position < text.length && !matching_cancelled(matching); position++) {
        const size_t next = pattern_automaton_next(automaton, state, text.data[position]);
        matching->comparisons++;
        OBSERVE(matching->observer, MATCHING_READ, automaton, position, state, next);
        state = next;
        if (state == m && !matching_report(matching, automaton, position + 1 - m))
            return;
    }
}

sufex_status pattern_automaton_match(struct matching *matching)
{
    struct pattern_automaton automaton = {LETTER_CLASSES_EMPTY, NULL};
    letter_classes_add(&automaton.classes, matching->pattern);
    const size_t cells = (matching->pattern.length + 1) * automaton.classes.count;
    if (cells > PATTERN_AUTOMATON_CELLS_MAX)
        return FAIL(matching->failure, SUFEX_TOO_LARGE,
                    "this pattern's automaton would have %zu arcs, and the limit is %d", cells,
                    PATTERN_AUTOMATON_CELLS_MAX);
    automaton.arcs = calloc(cells, sizeof *automaton.arcs);
    if (!automaton.arcs)
        return SUFEX_NO_MEMORY;
    unwind(&automaton, matching);
    run(&automaton, matching);
    free(automaton.arcs);
    return matching_status(matching);
}
