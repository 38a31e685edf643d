/* The lesson on the string-matching automaton: built by unwinding, then run. */
#include "classic/matching/pattern_automaton.h"

#include "lessons/matching/chapter.h"
#include "lessons/matching/window.h"
#include "lessons/parts/figure.h"

const struct guide PATTERN_AUTOMATON_GUIDE = {
    .problem = "Find P in T with exactly one look-up for each letter of the text.",
    .idea =
        "Work out beforehand where Morris-Pratt would end up, for each number of letters agreed "
        "and each next letter. Those are the states and arcs of an automaton. Build it a letter at "
        "a time. The last state's arc for the new letter is unwound: turned to a new state. That "
        "state then acts like the one the arc led to before, which is its longest border.",
    .invariant =
        "The state q is the length of the longest prefix of P that ends the text read so far.",
    .bound = "n look-ups. The table has m+1 rows with an entry for each letter. At most m arcs "
             "lead backwards to a state other than 0, because each stands for a different shift of "
             "P (Simon, 1993).",
    .source = "Knuth, Morris and Pratt, 1977; Crochemore, Hancart and Lecroq, 2007.",
    .needs = "morris-pratt",
    .code = "next[0][c] = 0 for every letter c       @start\n"
            "for q = 0 to m-1\n"
            "  r = next[q][P[q]]                     @unwind\n"
            "  next[q][P[q]] = q+1                   @unwind\n"
            "  next[q+1] = a copy of the row next[r] @unwind\n"
            "q = 0\n"
            "for j = 0 to n-1\n"
            "  q = next[q][T[j]]                     @read\n"
            "  if q = m: report a match at j-m+1     @match\n",
    .exercise = {"Build the automaton's table. Then give the state after each letter of the text.",
                 "ab", "...*...", "....", .notable = 2},
};

#define TABLE_LEFT 5

struct pattern_automaton_view {
    struct match_window window;
    struct slide *slide;
    bool in_pattern[LETTERS_MAX];
    uint8_t arcs[AUTOMATON_PATTERN_MAX + 1][LETTERS_MAX];
    uint32_t last; /* the terminal state */
    uint32_t states[INPUT_LETTERS_MAX + 1];
    size_t read;
    struct frame frame;
};

/* What a step marks: an arc, a state, and the state that was copied; -1 for none. */
struct automaton_marks {
    int64_t from, letter, state, model, position;
};

static const struct automaton_marks NO_MARKS = {-1, -1, -1, -1, -1};

/* Draws the table, fills in the figure, and returns the column after the table. */
static int draw_table(const struct pattern_automaton_view *view, struct automaton_marks marks,
                      struct figure *figure)
{
    const struct lesson_input *input = view->slide->input;
    const struct strip strip = strip_on(view->slide, TABLE_LEFT, 2);
    int64_t index = 0;
    strip_label(strip, ROW_AUTOMATON, "state");
    for (uint32_t state = 0; state <= view->last; state++) {
        const int row = ROW_AUTOMATON + 1 + (int)state;
        const enum style style = state == marks.state   ? STYLE_CURRENT
                                 : state == marks.model ? STYLE_LIT
                                                        : STYLE_PLAIN;
        graph_add_node(&figure->graph, state == view->last, GRAPH_NONE);
        figure->nodes[state] = style;
        strip_number(strip, row, -1, style == STYLE_PLAIN ? STYLE_DIM : style, state);
    }
    for (unsigned letter = 0; letter < input->alphabet; letter++) {
        if (!view->in_pattern[letter])
            continue;
        strip_letter(strip, ROW_AUTOMATON, index, STYLE_STRONG, letter);
        for (uint32_t state = 0; state <= view->last; state++) {
            const bool copied = marks.model >= 0 && (state == marks.model || state == marks.state);
            const enum style style = state == marks.from && letter == marks.letter ? STYLE_CURRENT
                                     : copied                                      ? STYLE_LIT
                                                                                   : STYLE_PLAIN;
            const uint32_t target = view->arcs[state][letter];
            strip_number(strip, ROW_AUTOMATON + 1 + (int)state, index, style, target);
            if (target > 0)
                figure_add_edge(figure, state, target, input->glyphs[letter].text, style);
        }
        index++;
    }
    return strip_column(strip, index - 1) + 1;
}

/* Begins a slide and draws it. Returns false if the slide is skipped. */
static bool show_step(struct pattern_automaton_view *view, struct automaton_marks marks,
                      const char *line)
{
    struct slide *slide = view->slide;
    if (!slide_begin(slide))
        return false;
    struct figure figure;
    figure_open_empty(&figure, slide, DIAGRAM_AUTOMATON);
    figure.frame = &view->frame;
    slide_line(slide, line);
    const int column = draw_table(view, marks, &figure);
    const size_t arcs = figure.graph.edge_count;
    figure_draw_in(&figure, window_figure_room(&view->window, column + 5));
    if (view->read > 0) {
        window_draw_states(&view->window, view->states, view->read, marks.position);
        window_count(&view->window, "automaton");
    } else {
        window_draw_pattern_alone(&view->window);
        strip_brace(window_strip(&view->window), ROW_MARKS, 0, view->last, STYLE_ACCENT);
    }
    slide_bound(slide, "backward arcs", arcs - MIN(arcs, view->last), "≤ m",
                slide->input->pattern.length);
    return true;
}

static struct spelling prefix(const struct pattern_automaton_view *view, size_t length)
{
    return spell_part(view->slide->input, view->slide->input->pattern, 0, length);
}

static void see_unwinding(struct pattern_automaton_view *view,
                          const struct pattern_automaton *automaton, uint32_t state, uint32_t model)
{
    const struct lesson_input *input = view->slide->input;
    const uint8_t letter = input->pattern.data[state - 1];
    view->last = state;
    for (uint32_t from = state - 1; from <= state; from++)
        for (unsigned other = 0; other < input->alphabet; other++)
            view->arcs[from][other] =
                (uint8_t)pattern_automaton_next(automaton, from, (uint8_t)other);
    if (!show_step(view, (struct automaton_marks){state - 1, letter, state, model, -1}, "unwind"))
        return;
    slide_number(view->slide, "q", state - 1);
    slide_number(view->slide, "r", model);
    slide_ask_number(view->slide, model,
                     "State %u is added, for %s. Which state's row does it copy?", state,
                     prefix(view, state).text);
    slide_say(view->slide,
              "The %s arc of state %u led to %u. Turn it to a new state %u, for %s. That state "
              "then copies the row of %u, because %s is its longest border.",
              spell_letter(input, letter).text, state - 1, model, state, prefix(view, state).text,
              model, prefix(view, model).text);
}

static void see_read(struct pattern_automaton_view *view, int64_t position, uint32_t before,
                     uint32_t after)
{
    const uint8_t letter = view->slide->input->text.data[position];
    view->states[view->read++] = after;
    if (!show_step(view, (struct automaton_marks){before, letter, after, -1, position}, "read"))
        return;
    slide_number(view->slide, "j", position);
    slide_number(view->slide, "q", after);
    slide_ask_number(view->slide, after, "In state %u, which state does T[%d] = %s lead to?",
                     before, (int)position, spell_letter(view->slide->input, letter).text);
    if (after > 1 && after <= before)
        slide_notable(view->slide);
    slide_say(view->slide, "T[%d] = %s leads from state %u to %u: ", (int)position,
              spell_letter(view->slide->input, letter).text, before, after);
    if (after == 0)
        slide_say(view->slide, "no prefix of P ends here.");
    else
        slide_say(view->slide, "the longest prefix of P that ends here is %s.",
                  prefix(view, after).text);
}

static void see(void *context, const struct step *step)
{
    struct pattern_automaton_view *view = context;
    const int64_t *value = step->value;
    window_follow(&view->window, step);
    if (step->kind == PATTERN_AUTOMATON_UNWOUND) {
        see_unwinding(view, step->state, (uint32_t)value[0], (uint32_t)value[1]);
    } else if (step->kind == MATCHING_READ) {
        see_read(view, value[0], (uint32_t)value[1], (uint32_t)value[2]);
    } else if (show_step(view,
                         (struct automaton_marks){-1, -1, view->last, -1, (int64_t)view->read - 1},
                         "match")) {
        slide_number(view->slide, "j", (int64_t)view->read - 1);
        slide_number(view->slide, "q", view->last);
        strip_restyle(window_strip(&view->window), ROW_TEXT, value[0], (int64_t)view->read,
                      STYLE_MATCH);
        slide_say(view->slide, "State %u is the terminal one, so a match starts at %d.", view->last,
                  (int)value[0]);
    }
}

/* Gives the frame each state, and each arc that the automaton has at any time. */
static void extend_frame(void *context, const struct step *step)
{
    struct figure *figure = context;
    const struct lesson_input *input = figure->slide->input;
    if (step->kind != PATTERN_AUTOMATON_UNWOUND)
        return;
    const uint32_t state = (uint32_t)step->value[0];
    graph_add_node(&figure->graph, true, GRAPH_NONE);
    figure_add_edge(figure, state - 1, state, input->glyphs[input->pattern.data[state - 1]].text,
                    STYLE_PLAIN);
    for (unsigned letter = 0; letter < input->alphabet; letter++) {
        const uint32_t target =
            (uint32_t)pattern_automaton_next(step->state, state, (uint8_t)letter);
        if (target > 0)
            figure_add_edge(figure, state, target, input->glyphs[letter].text, STYLE_PLAIN);
    }
}

static sufex_status open_frame(struct frame *frame, struct slide *slide)
{
    figure_open_empty(&frame->finished, slide, DIAGRAM_AUTOMATON);
    graph_add_node(&frame->finished.graph, true, GRAPH_NONE);
    return pattern_automaton_match(
        &(struct matching){.pattern = slide->input->pattern,
                           .observer = &(struct observer){extend_frame, &frame->finished}});
}

sufex_status pattern_automaton_lesson(struct slide *slide)
{
    struct pattern_automaton_view view = {.slide = slide};
    window_open(&view.window, slide, see, &view);
    for (size_t place = 0; place < slide->input->pattern.length; place++)
        view.in_pattern[slide->input->pattern.data[place]] = true;
    sufex_status status = open_frame(&view.frame, slide);
    if (status == SUFEX_OK && show_step(&view, NO_MARKS, "start"))
        slide_say(slide, "State q will mean that the longest prefix of P that ends the text so far "
                         "has q letters. Start with state 0 alone, to which every letter leads; "
                         "arcs to 0 are not drawn.");
    if (status == SUFEX_OK)
        status = pattern_automaton_match(&view.window.matching);
    if (status == SUFEX_OK && show_step(&view, NO_MARKS, NULL))
        window_say_matches(&view.window);
    frame_close(&view.frame);
    return status;
}
