/* The lesson on the suffix automaton. */
#include "classic/structures/suffix_automaton.h"
#include "lessons/structures/chapter.h"

const struct guide SUFFIX_AUTOMATON_GUIDE = {
    .problem = "Build the smallest automaton that accepts the suffixes of T. Every substring "
               "spells a path from state 0.",
    .idea = "Substrings that end at the same positions can go on in the same ways, so they share a "
            "state. Its words are its longest, whose length it keeps, and some suffixes of that. "
            "Its suffix link leads to the state of the next shorter suffix. An arc is solid, and "
            "drawn heavy, if it extends longest word to longest word: the length grows by just 1. "
            "A new letter extends the suffixes of the text so far, which lie along the links from "
            "the last state. If it extends only the shorter words of a state, those get a new end "
            "position, and move to a clone.",
    .invariant = "After each letter this is the automaton of the text read so far.",
    .bound = "A letter adds one state and at most one clone: at most 2n-1 states and 3n-4 arcs for "
             "n > 2. Each step along the links adds an arc, or turns one and so shortens the next "
             "such path: O(n) steps in all.",
    .source = "Blumer and others, 1985.",
    .needs = "suffix-trie",
    .code = "for each letter c of T\n"
            "  new = a state of length(last) + 1; p = last     @new\n"
            "  while p exists and has no arc by c              @new @arc\n"
            "    give p an arc by c to new; p = link(p)        @new @arc\n"
            "  if p does not exist: link(new) = 0              @letter\n"
            "  else q = the target of p's arc by c             @solid @light\n"
            "    if length(p) + 1 = length(q): link(new) = q   @solid @light\n"
            "    else clone = a copy of q, of length(p) + 1    @clone\n"
            "      link(q) = clone; link(new) = clone          @clone\n"
            "      while p exists and its arc by c leads to q  @clone @turn\n"
            "        turn that arc to clone; p = link(p)       @clone @turn\n"
            "  last = new\n"
            "make the states on last's links terminal          @end\n",
    .exercise = {"Build the suffix automaton letter by letter. Say what happens at each state on "
                 "the suffix path, and give each clone's length.",
                 "ab", "......", NULL, .notable = 2},
};

#define PATH_LINKS_DRAWN 3

/* The figure of one step, and the values of that step under their names. */
struct suffix_automaton_view {
    struct figure figure;
    const struct word_graph *automaton;
    uint32_t whole, state, other, clone;
    uint8_t letter;
};

/* `before` is the state whose link has just been followed. */
static void ask_about_link(const struct suffix_automaton_view *view, uint32_t before,
                           unsigned answer)
{
    struct slide *slide = view->figure.slide;
    slide_ask_choice(
        slide, "no arc|a solid arc|a non-solid arc|there is no link", answer,
        "The letter is %s. Follow the suffix link of state %u: what leaves the state there by %s?",
        spell_letter(slide->input, view->letter).text, before,
        spell_letter(slide->input, view->letter).text);
}

/* The last state that got an arc to the new one. */
static uint32_t state_before(const struct suffix_automaton_view *view)
{
    for (uint32_t state = 1;; state++) {
        const struct word_arc *arc = word_graph_arc(view->automaton, state, view->letter);
        if (view->automaton->nodes[state].link == view->state && arc && arc->to == view->whole)
            return state;
    }
}

static void show_arc(struct suffix_automaton_view *view)
{
    struct slide *slide = view->figure.slide;
    const struct spelling letter = spell_letter(slide->input, view->letter);
    figure_edge(&view->figure, view->state, view->letter, STYLE_CURRENT);
    figure_link(&view->figure, view->other, STYLE_ACCENT);
    slide_line(slide, view->other == GRAPH_NONE ? "new" : "arc");
    if (view->other != GRAPH_NONE)
        ask_about_link(view, view->other, 0);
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
    const struct word_graph_node *states = view->automaton->nodes;
    const offset_t end = states[view->whole].depth, length = states[view->state].depth;
    const struct spelling suffix =
        spell_part(slide->input, view->automaton->text, end - length - 1, end);
    figure_edge(&view->figure, view->state, view->letter, solid ? STYLE_GOOD : STYLE_BAD);
    figure_node(&view->figure, view->other, STYLE_LIT);
    const uint32_t before = state_before(view);
    figure_link(&view->figure, solid ? view->whole : before, STYLE_ACCENT);
    slide_line(slide, solid ? "solid" : "light");
    slide_number(slide, "q", view->other);
    ask_about_link(view, before, solid ? 1 : 2);
    slide_say(slide, "The link of %u leads to state %u, which has an arc by %s, to %u. ", before,
              view->state, spell_letter(slide->input, view->letter).text, view->other);
    if (solid)
        slide_say(slide,
                  "It is solid, as length %u + 1 = %u. So all words of %u, up to %s, are suffixes "
                  "now, and "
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
    const struct word_graph_node *states = view->automaton->nodes;
    const struct spelling letter = spell_letter(slide->input, view->letter);
    figure_edge(&view->figure, view->state, view->letter, STYLE_CURRENT);
    figure_node(&view->figure, view->whole, STYLE_PLAIN);
    figure_node(&view->figure, view->clone, STYLE_CURRENT);
    slide_number(slide, "q", view->other);
    slide_number(slide, "clone", view->clone);
    if (states[view->state].depth + 1 < states[view->clone].depth) {
        slide_line(slide, "turn");
        slide_say(slide,
                  "Further along the suffix path, the arc from %u by %s also led to %u, so it too "
                  "moves to the clone %u.",
                  view->state, letter.text, view->other, view->clone);
        return;
    }
    figure_link(&view->figure, view->whole, STYLE_ACCENT);
    figure_link(&view->figure, view->other, STYLE_ACCENT);
    slide_line(slide, "clone");
    slide_notable(slide);
    slide_ask_number(slide, states[view->clone].depth,
                     "State %u is cloned. What is the clone's length?", view->other);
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
    slide_line(slide, "end");
    slide_say(slide, "The text is over. The suffix path, ");
    unsigned drawn = 0;
    for (uint32_t state = view->whole; state != GRAPH_NONE;
         state = view->automaton->nodes[state].link) {
        figure_node(&view->figure, state, STYLE_LIT);
        figure_link(&view->figure, state, drawn++ < PATH_LINKS_DRAWN ? STYLE_ACCENT : STYLE_PLAIN);
        slide_say(slide, state == ROOT ? "%u" : "%u ⇢ ", state);
    }
    slide_say(slide, ", holds its suffixes, so these states become terminal. Every substring "
                     "spells a path from 0.");
}

/* The words of the state that the step is about. */
static void draw_words(const struct suffix_automaton_view *view, int kind, int row)
{
    const struct word_graph *automaton = view->automaton;
    const uint32_t state = kind == SUFFIX_AUTOMATON_REDIRECT ? view->clone
                           : kind == SUFFIX_AUTOMATON_SOLID || kind == SUFFIX_AUTOMATON_NOT_SOLID
                               ? view->other
                               : view->whole;
    /* A new state has no link yet: its words are those that its arcs bring, as are a clone's. */
    const bool growing = kind == SUFFIX_AUTOMATON_ARC || kind == SUFFIX_AUTOMATON_REDIRECT;
    caption_state(view->figure.slide, row, automaton, state,
                  growing ? shortest_word(automaton, view->state) + 1
                          : shortest_word(automaton, state),
                  automaton->nodes[view->whole].depth);
}

static void see(void *context, const struct step *step)
{
    struct frame *frame = context;
    struct slide *slide = frame->finished.slide;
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
    figure_open_in(&view.figure, frame, automaton, n);
    if (step->kind != SUFFIX_AUTOMATON_TERMINALS) {
        slide_variable(slide, "c", "%s", spell_letter(slide->input, view.letter).text);
        slide_number(slide, "new", view.whole);
        slide_variable(slide, "p", step->kind == SUFFIX_AUTOMATON_NEW_LETTER ? "none" : "%u",
                       view.state);
    }
    caption_text(slide, read - 1 - automaton->nodes[view.state].depth, read - 1, read);
    figure_node(&view.figure, view.state, STYLE_LIT);
    figure_node(&view.figure, view.whole, STYLE_CURRENT);
    if (step->kind == SUFFIX_AUTOMATON_ARC) {
        show_arc(&view);
    } else if (step->kind == SUFFIX_AUTOMATON_NEW_LETTER) {
        figure_link(&view.figure, view.whole, STYLE_ACCENT);
        slide_line(slide, "letter");
        if (read > 1)
            ask_about_link(&view, ROOT, 3);
        slide_say(slide,
                  "State 0 has no link, so the suffix path has run out: %s is a new letter. The "
                  "only suffix that "
                  "occurred before is the empty one: state %u links to 0.",
                  spell_letter(slide->input, view.letter).text, view.whole);
    } else if (step->kind == SUFFIX_AUTOMATON_REDIRECT) {
        show_redirect(&view);
    } else if (step->kind == SUFFIX_AUTOMATON_TERMINALS) {
        caption_text(slide, 0, n, n);
        show_terminals(&view);
    } else {
        show_meeting(&view, step->kind == SUFFIX_AUTOMATON_SOLID);
    }
    figure_draw(&view.figure, AUTOMATON_TOP, 0);
    draw_words(&view, step->kind, AUTOMATON_TOP - 1);
    caption_states(&view.figure, FIGURE_TOP, automaton);
    slide_bound(slide, "states", automaton->node_count, n > 2 ? "≤ 2n-1" : NULL, 2 * n - 1);
    slide_bound(slide, "arcs", automaton->arc_count, n > 2 ? "≤ 3n-4" : NULL, 3 * n - 4);
}

sufex_status suffix_automaton_lesson(struct slide *slide)
{
    return watch_growth(
        slide,
        (struct figure_growth){
            AUTOMATON_TOP, 0, DIAGRAM_AUTOMATON, suffix_automaton_build, see,
            "State 0 holds the empty word. Solid arcs will be heavy and the others light. The "
            "suffix link in use is drawn dashed, and the table will have them all."});
}
