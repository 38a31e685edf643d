/* The lesson on the string-matching automaton: built by unwinding, then run. */
#include "classic/matching/pattern_automaton.h"

#include "lessons/matching/chapter.h"
#include "lessons/matching/machine.h"

#define TABLE_LEFT 5

/* A forward arc for each letter of the pattern, and at most as many backward ones. */
_Static_assert(AUTOMATON_PATTERN_MAX < MACHINE_STATES_MAX &&
                   2 * AUTOMATON_PATTERN_MAX <= MACHINE_ARCS_MAX,
               "the automaton must fit its picture");

struct show {
    struct window window;
    struct stage *stage;
    sufex_status status;
    bool in_pattern[LETTERS_MAX];
    uint8_t arcs[AUTOMATON_PATTERN_MAX + 1][LETTERS_MAX];
    uint32_t last; /* the terminal state */
    uint32_t trail[INPUT_LETTERS_MAX + 1];
    size_t read;
};

/* What a step marks: an arc, a state, and the state that was copied; -1 for none. */
struct marks {
    int64_t from, letter, state, model, position;
};

static const struct marks NO_MARKS = {-1, -1, -1, -1, -1};

/* Draws the table, fills in the diagram, and returns the column after the table. */
static int draw_table(const struct show *show, struct marks marks, struct machine *machine)
{
    const struct input *input = show->stage->input;
    const struct strip strip = strip_on(show->stage, TABLE_LEFT, 2);
    int64_t index = 0;
    strip_label(strip, MACHINE_ROW, "state");
    for (uint32_t state = 0; state <= show->last; state++) {
        const int row = MACHINE_ROW + 1 + (int)state;
        const enum style style = state == marks.state   ? STYLE_CURRENT
                                 : state == marks.model ? STYLE_LIT
                                                        : STYLE_PLAIN;
        graph_add_node(&machine->graph, state == show->last, GRAPH_NONE);
        machine->states[state] = style;
        strip_number(strip, row, -1, style == STYLE_PLAIN ? STYLE_DIM : style, state);
    }
    for (unsigned letter = 0; letter < input->alphabet; letter++) {
        if (!show->in_pattern[letter])
            continue;
        strip_letter(strip, MACHINE_ROW, index, STYLE_STRONG, letter);
        for (uint32_t state = 0; state <= show->last; state++) {
            const bool copied = marks.model >= 0 && (state == marks.model || state == marks.state);
            const enum style style = state == marks.from && letter == marks.letter ? STYLE_CURRENT
                                     : copied                                      ? STYLE_LIT
                                                                                   : STYLE_PLAIN;
            const uint32_t target = show->arcs[state][letter];
            strip_number(strip, MACHINE_ROW + 1 + (int)state, index, style, target);
            if (target > 0)
                machine_add_arc(machine, input, state, target, letter, style);
        }
        index++;
    }
    return strip_column(strip, index - 1) + 1;
}

/* Begins a step and draws it; false if it is not the one to be shown. */
static bool show_step(struct show *show, struct marks marks)
{
    struct stage *stage = show->stage;
    if (!stage_step(stage))
        return false;
    struct machine machine = {0};
    const int column = draw_table(show, marks, &machine);
    const size_t arcs = machine.graph.edge_count;
    if (machine_draw(&machine, stage, column + 5) != SUFEX_OK)
        show->status = SUFEX_NO_MEMORY;
    if (show->read > 0) {
        machine_draw_trail(&show->window, show->trail, show->read, marks.position);
        window_count(&show->window, "automaton");
    } else {
        window_draw_pattern_alone(&show->window);
        strip_brace(window_strip(&show->window), ROW_MARKS, 0, show->last, STYLE_ACCENT);
    }
    stage_bound(stage, "backward arcs", arcs - MIN(arcs, show->last), "≤ m",
                stage->input->pattern.length);
    return true;
}

static struct spelling prefix(const struct show *show, size_t length)
{
    return spell_part(show->stage->input, show->stage->input->pattern, 0, length);
}

static void see_unwinding(struct show *show, const struct pattern_automaton *automaton,
                          uint32_t state, uint32_t model)
{
    const struct input *input = show->stage->input;
    const uint8_t letter = input->pattern.data[state - 1];
    show->last = state;
    for (uint32_t from = state - 1; from <= state; from++)
        for (unsigned other = 0; other < input->alphabet; other++)
            show->arcs[from][other] =
                (uint8_t)pattern_automaton_next(automaton, from, (uint8_t)other);
    if (show_step(show, (struct marks){state - 1, letter, state, model, -1}))
        stage_say(show->stage,
                  "The %s arc of state %u led to %u. Unwind it to a new state %u, for %s, which "
                  "copies the arcs of %u, because %s is its longest border.",
                  spell_letter(input, letter).text, state - 1, model, state,
                  prefix(show, state).text, model, prefix(show, model).text);
}

static void see_read(struct show *show, int64_t position, uint32_t before, uint32_t after)
{
    const uint8_t letter = show->stage->input->text.data[position];
    show->trail[show->read++] = after;
    if (!show_step(show, (struct marks){before, letter, after, -1, position}))
        return;
    stage_say(show->stage, "T[%d] = %s leads from state %u to %u: ", (int)position,
              spell_letter(show->stage->input, letter).text, before, after);
    if (after == 0)
        stage_say(show->stage, "no prefix of P ends here.");
    else
        stage_say(show->stage, "the longest prefix of P that ends here is %s.",
                  prefix(show, after).text);
}

static void see(void *context, const struct step *step)
{
    struct show *show = context;
    const int64_t *value = step->value;
    window_follow(&show->window, step);
    if (step->kind == PATTERN_AUTOMATON_UNWOUND) {
        see_unwinding(show, step->state, (uint32_t)value[0], (uint32_t)value[1]);
    } else if (step->kind == MATCHING_READ) {
        see_read(show, value[0], (uint32_t)value[1], (uint32_t)value[2]);
    } else if (show_step(show, (struct marks){-1, -1, show->last, -1, (int64_t)show->read - 1})) {
        strip_restyle(window_strip(&show->window), ROW_TEXT, value[0], (int64_t)show->read,
                      STYLE_MATCH);
        stage_say(show->stage, "State %u is the terminal one, so a match starts at %d.", show->last,
                  (int)value[0]);
    }
}

sufex_status pattern_automaton_lesson(struct stage *stage)
{
    struct show show = {.stage = stage};
    window_open(&show.window, stage, see, &show);
    for (size_t place = 0; place < stage->input->pattern.length; place++)
        show.in_pattern[stage->input->pattern.data[place]] = true;
    if (show_step(&show, NO_MARKS))
        stage_say(stage, "State q will mean that the longest prefix of P that ends the text so far "
                         "has q letters. Start with state 0 alone, to which every letter leads; "
                         "arcs to 0 are not drawn.");
    const sufex_status status = pattern_automaton_match(&show.window.matching);
    if (show_step(&show, NO_MARKS))
        window_say_matches(&show.window);
    return status != SUFEX_OK ? status : show.status;
}
