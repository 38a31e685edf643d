/* The lesson on the suffix automaton. */
#include "classic/structures/suffix_automaton.h"
#include "lessons/parts/figure.h"
#include "lessons/parts/strip.h"
#include "lessons/structures/chapter.h"

#define TABLE_ROWS 3

/* The figure of one step, and the values of that step under their names. */
struct suffix_automaton_view {
    struct figure figure;
    const struct word_graph *automaton;
    uint32_t whole, state, other, clone;
    uint8_t letter;
};

static void draw_table(const struct suffix_automaton_view *view, int row)
{
    const struct strip strip = strip_on(view->figure.slide, 6, 2);
    strip_label(strip, row, "state");
    strip_label(strip, row + 1, "length");
    strip_label(strip, row + 2, "link");
    for (uint32_t state = 0; state < view->automaton->node_count; state++) {
        const struct word_node *node = &view->automaton->nodes[state];
        const enum style style = view->figure.nodes[state];
        strip_number(strip, row, state, style == STYLE_PLAIN ? STYLE_STRONG : style, state);
        strip_number(strip, row + 1, state, STYLE_PLAIN, node->depth);
        if (node->link == GRAPH_NONE)
            strip_string(strip, row + 2, state, STYLE_DIM, "·");
        else
            strip_number(strip, row + 2, state, view->figure.links[state], node->link);
    }
}

static void show_arc(struct suffix_automaton_view *view)
{
    struct slide *slide = view->figure.slide;
    const struct spelling letter = spell_letter(slide->input, view->letter);
    figure_edge(&view->figure, view->state, view->letter, STYLE_CURRENT);
    figure_link(&view->figure, view->other, STYLE_ACCENT);
    if (view->other == GRAPH_NONE)
        slide_say(slide,
                  "Read %s. A new state %u stands for the text so far, %s, and the last state, %u, "
                  "gets an arc to it.",
                  letter.text, view->whole,
                  spell(slide->input, node_word(view->automaton, view->whole)).text, view->state);
    else
        slide_say(slide,
                  "The suffix link of %u leads to state %u, which holds the shorter suffix %s. It "
                  "has no arc by %s either, so it gets one to %u.",
                  view->other, view->state,
                  spell(slide->input, node_word(view->automaton, view->state)).text, letter.text,
                  view->whole);
}

static void show_meeting(struct suffix_automaton_view *view, bool solid)
{
    struct slide *slide = view->figure.slide;
    const struct word_node *states = view->automaton->nodes;
    const offset_t end = states[view->whole].depth, length = states[view->state].depth;
    const struct spelling suffix =
        spell_part(slide->input, view->automaton->text, end - length - 1, end);
    figure_edge(&view->figure, view->state, view->letter, solid ? STYLE_GOOD : STYLE_BAD);
    figure_node(&view->figure, view->other, STYLE_LIT);
    figure_link(&view->figure, view->whole, STYLE_ACCENT);
    slide_say(slide, "The next suffix link leads to state %u, which has an arc by %s, to %u. ",
              view->state, spell_letter(slide->input, view->letter).text, view->other);
    if (solid)
        slide_say(slide,
                  "It is solid, as length %u + 1 = %u: the longest word of %u is the suffix %s, so "
                  "%u links to %u.",
                  length, length + 1, view->other, suffix.text, view->whole, view->other);
    else
        slide_say(slide,
                  "It is not solid, as length %u + 1 < %u: state %u holds %s, which is a suffix "
                  "now, and also %s, which is not. It must be split.",
                  length, states[view->other].depth, view->other, suffix.text,
                  spell(slide->input, node_word(view->automaton, view->other)).text);
}

static void show_redirect(struct suffix_automaton_view *view)
{
    struct slide *slide = view->figure.slide;
    const struct word_node *states = view->automaton->nodes;
    const struct spelling letter = spell_letter(slide->input, view->letter);
    figure_edge(&view->figure, view->state, view->letter, STYLE_CURRENT);
    figure_node(&view->figure, view->whole, STYLE_PLAIN);
    figure_node(&view->figure, view->clone, STYLE_CURRENT);
    if (states[view->state].depth + 1 < states[view->clone].depth) {
        slide_say(slide,
                  "Further along the suffix path, the arc from %u by %s also led to %u, so it too "
                  "moves to the clone %u.",
                  view->state, letter.text, view->other, view->clone);
        return;
    }
    figure_link(&view->figure, view->whole, STYLE_ACCENT);
    figure_link(&view->figure, view->other, STYLE_ACCENT);
    slide_say(slide,
              "State %u is cloned, with its arcs and its link. The clone %u takes %s and any "
              "shorter words: the arc from %u by %s moves to it, and both %u and %u link to it.",
              view->other, view->clone,
              spell(slide->input, node_word(view->automaton, view->clone)).text, view->state,
              letter.text, view->other, view->whole);
}

static void show_terminals(struct suffix_automaton_view *view)
{
    struct slide *slide = view->figure.slide;
    slide_say(slide, "The text is over. The suffix path, ");
    for (uint32_t state = view->whole; state != GRAPH_NONE;
         state = view->automaton->nodes[state].link) {
        figure_node(&view->figure, state, STYLE_LIT);
        figure_link(&view->figure, state, STYLE_ACCENT);
        slide_say(slide, state == ROOT ? "%u" : "%u → ", state);
    }
    slide_say(slide, ", holds its suffixes, so these states become terminal. Every substring "
                     "spells a path from 0.");
}

static void see(void *context, const struct step *step)
{
    struct slide *slide = context;
    if (!slide_begin(slide))
        return;
    const struct word_graph *automaton = step->state;
    struct suffix_automaton_view view = {.automaton = automaton,
                                         .whole = (uint32_t)step->value[0],
                                         .state = (uint32_t)step->value[1],
                                         .other = (uint32_t)step->value[2],
                                         .clone = (uint32_t)step->value[3]};
    const size_t n = automaton->text.length, read = automaton->nodes[view.whole].depth;
    view.letter = automaton->text.data[read - 1];
    figure_open(&view.figure, slide, DIAGRAM_AUTOMATON, automaton, n);
    figure_text(slide, read - 1 - automaton->nodes[view.state].depth, read - 1, read);
    figure_node(&view.figure, view.state, STYLE_LIT);
    figure_node(&view.figure, view.whole, STYLE_CURRENT);
    if (step->kind == SUFFIX_AUTOMATON_ARC) {
        show_arc(&view);
    } else if (step->kind == SUFFIX_AUTOMATON_NEW_LETTER) {
        figure_link(&view.figure, view.whole, STYLE_ACCENT);
        slide_say(slide,
                  "The suffix path ends at state 0, so %s is a new letter. The only suffix that "
                  "occurred before is the empty one: state %u links to 0.",
                  spell_letter(slide->input, view.letter).text, view.whole);
    } else if (step->kind == SUFFIX_AUTOMATON_REDIRECT) {
        show_redirect(&view);
    } else if (step->kind == SUFFIX_AUTOMATON_TERMINALS) {
        figure_text(slide, 0, n, n);
        show_terminals(&view);
    } else {
        show_meeting(&view, step->kind == SUFFIX_AUTOMATON_SOLID);
    }
    const int end = figure_draw(&view.figure, FIGURE_TOP, TABLE_ROWS);
    draw_table(&view, MAX(end, MIN(slide->rows, PAGE_ROWS) - TABLE_ROWS));
    slide_bound(slide, "states", automaton->node_count, n > 2 ? "≤ 2n-1" : NULL, 2 * n - 1);
    slide_bound(slide, "arcs", automaton->arc_count, n > 2 ? "≤ 3n-4" : NULL, 3 * n - 4);
}

sufex_status suffix_automaton_lesson(struct slide *slide)
{
    if (slide_begin(slide)) {
        figure_text(slide, 0, 0, 0);
        canvas_print(slide->canvas, FIGURE_TOP, 0, STYLE_STRONG, "(0)");
        slide_say(slide, "A state holds the substrings that end at the same positions, and its "
                         "length is that of the longest. Its dashed suffix link leads to the state "
                         "of the next shorter suffix. State 0 holds the empty word.");
    }
    return observe_builder(slide, suffix_automaton_build, see);
}
