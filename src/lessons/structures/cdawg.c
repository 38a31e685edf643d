/* The lesson on the CDAWG: built directly, then from the automaton, then from the tree. */
#include "classic/structures/cdawg.h"
#include "classic/structures/mccreight.h"
#include "classic/structures/suffix_automaton.h"
#include "draw/numbers.h"
#include "lessons/structures/chapter.h"

const struct guide CDAWG_GUIDE = {
    .problem = "Build the smallest of the four suffix structures: the compact directed acyclic "
               "word graph. Its arcs spell words, as in the suffix tree, and it shares states, as "
               "the suffix automaton does.",
    .idea = "Three ways lead to it. 1: run Ukkonen's algorithm with one sink in place of all "
            "leaves, let suffixes that end at the same positions share a new state, and clone a "
            "state as the automaton does. 2: take the suffix automaton, and bypass the states that "
            "do not branch. 3: take the suffix tree, and merge its equal subtrees.",
    .invariant =
        "A state holds the words that end at the same positions. All but the first and the last "
        "either branch or are terminal, and their longest words are the maximal repeats.",
    .bound = "No more states than the tree's inner nodes and one sink, and no more arcs than its "
             "edges: at most n+1 and, for n > 1, 2n-2. "
             "Each way takes O(n) steps, the first by the argument for Ukkonen's algorithm.",
    .source = "Blumer and others, 1987; the direct way is from Inenaga and others, 2005.",
    .needs = "ukkonen suffix-automaton",
    .code = "1. for each letter c of T\n"
            "  while c does not follow the active point\n"
            "    if its arc leads where the last split one did  @redirect\n"
            "      end that arc at the last new state           @redirect\n"
            "    else split there if need be; add arc to sink   @branch\n"
            "    move the point to the next shorter suffix\n"
            "  move the point over c                            @stop @clone\n"
            "  if it reached a state by a non-solid arc         @clone\n"
            "    clone the state for the shorter words          @clone\n"
            "2. for each state of the suffix automaton\n"
            "  if not terminal and with one arc: bypass it      @bypass\n"
            "3. for each node v of the suffix tree\n"
            "  if v occurs as often as link(v): merge them      @merge @keep\n"
            "the result is the CDAWG                            @done\n",
    .exercise = {"Build the CDAWG directly, and say what happens to each suffix tried. Then say "
                 "which nodes of the suffix tree merge with their links.",
                 "ab", ".....", NULL, .notable = 1},
};

struct derivation_view {
    struct slide *slide;
    struct word_graph source, cdawg;
    int digits;                   /* of the CDAWG's last state, so that names keep their width */
    bool seen[DIAGRAM_NODES_MAX]; /* by node of the source */
};

static void open_part(struct figure *figure, struct slide *slide, const char *title,
                      enum diagram_shape shape, const struct word_graph *graph)
{
    canvas_print(slide->canvas, 0, 0, STYLE_STRONG, "%s", title);
    figure_open(figure, slide, shape, graph, graph->text.length);
}

static void count_sizes(struct slide *slide, const struct word_graph *cdawg)
{
    const size_t n = cdawg->text.length;
    slide_bound(slide, "states", cdawg->node_count, "≤ n+1", n + 1);
    slide_bound(slide, "arcs", cdawg->arc_count, n > 1 ? "≤ 2n-2" : NULL, 2 * n - 2);
}

static void show_result(struct slide *slide, const char *title, const struct word_graph *cdawg,
                        const char *sentence)
{
    if (!slide_begin(slide))
        return;
    struct figure figure;
    open_part(&figure, slide, title, DIAGRAM_AUTOMATON, cdawg);
    figure_draw(&figure, FIGURE_TOP, 0);
    slide_line(slide, "done");
    slide_say(slide, "%s", sentence);
    count_sizes(slide, cdawg);
}

static void ask_what_happens(struct slide *slide, struct bytes suffix, unsigned answer)
{
    slide_ask_choice(slide, "it is there|a new arc|an arc is turned|it is there, but needs a clone",
                     answer, "The suffix %s is tried next. What happens?",
                     spell(slide->input, suffix).text);
}

static void show_branch(struct figure *figure, const struct cdawg *build, const struct step *step,
                        const char *word)
{
    struct slide *slide = figure->slide;
    const struct bytes text = build->graph->text;
    const uint32_t fork = (uint32_t)step->value[0];
    figure_node(figure, fork, STYLE_CURRENT);
    slide_line(slide, "branch");
    if (build->active.end == text.length) {
        slide_say(slide,
                  "The text is over, and its suffix %s ends %s state %u, which becomes terminal.",
                  word, step->value[1] ? "inside an arc: that is split at a new" : "at", fork);
        return;
    }
    const struct spelling letter = spell_letter(slide->input, text.data[build->active.end]);
    figure_edge(figure, fork, text.data[build->active.end], STYLE_CURRENT);
    if (fork == ROOT)
        slide_say(slide,
                  "The letter %s is new, so state 0 gets an arc to the sink, state 1. Arcs to the "
                  "sink are open: they grow with the text.",
                  letter.text);
    else
        slide_say(
            slide,
            "The suffix %s has not been followed by %s before, so %s %u gets an arc to the sink.",
            word, letter.text, step->value[1] ? "its arc is split, and the new state" : "its state",
            fork);
}

static void see_direct(void *context, const struct step *step)
{
    struct frame *frame = context;
    struct slide *slide = frame->finished.slide;
    const struct cdawg *build = step->state;
    if (step->kind == CDAWG_PHASE || !slide_begin(slide))
        return;
    const struct bytes text = build->graph->text;
    const struct active_point active = build->active;
    const size_t start = active.start - build->graph->nodes[active.node].depth;
    const struct spelling word = spell_part(slide->input, text, start, active.end);
    const bool moved = step->kind == CDAWG_STOP || step->kind == CDAWG_SEPARATE;
    const size_t known = MIN(active.end + (size_t)!moved, text.length);
    const uint32_t state = (uint32_t)step->value[0];
    struct figure figure;
    figure_open_in(&figure, frame, build->graph, known);
    slide_variable(slide, "active point", "%s", word.text);
    if (known > 1 && known > active.end - moved)
        ask_what_happens(slide, (struct bytes){text.data + start, known - start},
                         step->kind == CDAWG_STOP       ? 0
                         : step->kind == CDAWG_BRANCH   ? 1
                         : step->kind == CDAWG_REDIRECT ? 2
                                                        : 3);
    if (step->kind == CDAWG_REDIRECT || step->kind == CDAWG_SEPARATE)
        slide_notable(slide);
    caption_text(slide, start, active.end, known);
    figure_path(&figure, ROOT, (struct bytes){text.data + start, active.end - start}, STYLE_LIT);
    figure.focus = active.node;
    if (step->kind == CDAWG_BRANCH) {
        show_branch(&figure, build, step, word.text);
    } else if (step->kind == CDAWG_REDIRECT) {
        figure_edge(&figure, active.node, text.data[active.start], STYLE_CURRENT);
        figure_node(&figure, state, STYLE_CURRENT);
        slide_line(slide, "redirect");
        slide_say(slide,
                  "The shorter suffix %s is on an arc that led to the same state as the one just "
                  "split. So it ends wherever %s does: "
                  "its arc is cut short and turned to state %u, where a suffix tree would make "
                  "another node.",
                  word.text, spell(slide->input, node_word(build->graph, state)).text, state);
    } else if (step->kind == CDAWG_STOP) {
        slide_line(slide, "stop");
        slide_say(slide,
                  "The suffix %s has occurred before, so nothing is added: the active point moves "
                  "on to it.",
                  word.text);
    } else {
        figure_node(&figure, active.node, STYLE_CURRENT);
        figure_link(&figure, state, STYLE_ACCENT);
        slide_line(slide, "clone");
        slide_say(slide,
                  "The suffix %s led to state %u, but that also holds %s, which does not end here. "
                  "So the state is cloned, and the clone %u takes the shorter words. State %u "
                  "links to it.",
                  word.text, state, spell(slide->input, node_word(build->graph, state)).text,
                  active.node, state);
    }
    const int row = figure_draw(&figure, FIGURE_TOP, 1);
    const uint32_t shown = moved ? active.node : state;
    const size_t shortest = shortest_word(build->graph, shown);
    caption_state(slide, row, build->graph, shown,
                  moved ? shortest : MIN(shortest, active.end - start), known);
    count_sizes(slide, build->graph);
}

static void see_compacting(void *context, const struct step *step)
{
    struct derivation_view *view = context;
    struct slide *slide = view->slide;
    const uint32_t node = (uint32_t)step->value[0];
    view->seen[node] = true;
    if (!slide_begin(slide))
        return;
    struct figure figure;
    open_part(&figure, view->slide, "2. By compacting the suffix automaton", DIAGRAM_AUTOMATON,
              &view->source);
    size_t gone = 0;
    for (uint32_t other = 0; other < view->source.node_count; other++) {
        gone += view->seen[other];
        if (view->seen[other] && other != node) {
            figure_node(&figure, other, STYLE_DIM);
            graph_name(&figure.graph, other, other < 10 ? "×" : "××");
        }
    }
    const size_t end = view->cdawg.nodes[step->value[1]].end, length = (size_t)step->value[2];
    const struct bytes path = {view->source.text.data + end - length, length};
    figure_path(&figure, node, path, STYLE_LIT);
    figure_node(&figure, node, STYLE_CURRENT);
    caption_state(slide, figure_draw(&figure, FIGURE_TOP, 1), &view->source, node,
                  shortest_word(&view->source, node), view->source.text.length);
    slide_line(slide, "bypass");
    slide_number(slide, "state", node);
    slide_say(slide,
              "State %u is not terminal and has one way out, so it goes. Each arc into it "
              "runs on through %s to the next state that stays.",
              node, spell(slide->input, path).text);
    slide_count(slide, "states left", view->source.node_count - gone);
}

static void see_minimising(void *context, const struct step *step)
{
    struct derivation_view *view = context;
    struct slide *slide = view->slide;
    const uint32_t node = (uint32_t)step->value[0], link = view->source.nodes[node].link;
    const uint32_t *states = step->state;
    view->seen[ROOT] = view->seen[node] = true;
    if (!slide_begin(slide))
        return;
    struct figure figure;
    open_part(&figure, view->slide,
              "3. By minimising the suffix tree: each node gets the number of its state",
              DIAGRAM_TREE, &view->source);
    for (uint32_t other = 0; other < view->source.node_count; other++) {
        if (view->seen[other])
            graph_name(&figure.graph, other, "%*u", view->digits, states[other]);
        else
            graph_name(&figure.graph, other, "%*s", view->digits, "?");
        figure_node(&figure, other,
                    !view->seen[other]              ? STYLE_DIM
                    : states[other] == states[node] ? STYLE_LIT
                                                    : STYLE_PLAIN);
    }
    figure_node(&figure, node, STYLE_CURRENT);
    figure_draw(&figure, FIGURE_TOP, 0);
    const unsigned count = (unsigned)step->value[1];
    const struct spelling word = spell(slide->input, node_word(&view->source, node));
    const struct spelling shorter = spell(slide->input, node_word(&view->source, link));
    slide_line(slide, step->value[1] == step->value[2] ? "merge" : "keep");
    slide_variable(slide, "v", "%s", word.text);
    slide_variable(slide, "link(v)", "%s", shorter.text);
    if (link != ROOT)
        slide_ask_choice(slide, "yes|no", step->value[1] != step->value[2],
                         "In the suffix tree, does node %s merge with its link, %s?", word.text,
                         shorter.text);
    slide_say(slide, "%s occurs %u time%s, ", word.text, count, plural(count));
    if (step->value[1] == step->value[2])
        slide_say(slide,
                  "and so does its suffix %s. They end at the same positions, so their subtrees "
                  "are equal and merge into state %u.",
                  shorter.text, states[node]);
    else
        slide_say(slide, "but its suffix %s occurs %u times, so it starts a state of its own, %u.",
                  shorter.text, (unsigned)step->value[2], states[node]);
    slide_count(slide, "states", view->cdawg.node_count);
    slide_count(slide, "nodes of the tree", view->source.node_count);
}

static sufex_status show_derivation(struct slide *slide, bool from_tree, uint32_t states)
{
    struct derivation_view view = {.slide = slide, .digits = number_digits(states - 1)};
    const struct observer observer = {from_tree ? see_minimising : see_compacting, &view};
    sufex_status status = (from_tree ? mccreight_build : suffix_automaton_build)(
        slide->input->text, &view.source, NULL, NULL);
    if (status == SUFEX_OK)
        status = (from_tree ? cdawg_minimise : cdawg_compact)(&view.source, &view.cdawg, &observer,
                                                              NULL);
    if (status == SUFEX_OK && from_tree)
        show_result(slide, "3. The suffix tree, minimised", &view.cdawg,
                    "Merging the nodes of each number gives the CDAWG once more. Compacting and "
                    "minimising the suffix trie lead to the same automaton, in either order.");
    else if (status == SUFEX_OK)
        show_result(slide, "2. The suffix automaton, compacted", &view.cdawg,
                    "Only states that branch or are terminal are left. But for their numbers, this "
                    "is the CDAWG that was built directly.");
    word_graph_free(&view.source);
    word_graph_free(&view.cdawg);
    return status;
}

sufex_status cdawg_lesson(struct slide *slide)
{
    struct word_graph cdawg = {0};
    sufex_status status = watch_growth(
        slide,
        (struct figure_growth){FIGURE_TOP, 1, DIAGRAM_AUTOMATON, cdawg_build, see_direct,
                               "First the CDAWG is built directly, letter by letter. This is "
                               "Ukkonen's algorithm with one sink, state 1, in place of all "
                               "leaves. Solid arcs are heavy, and • is the active point."});
    if (status == SUFEX_OK)
        status = cdawg_build(slide->input->text, &cdawg, NULL, NULL);
    if (status == SUFEX_OK)
        show_result(slide,
                    "1. Built directly, and now redrawn without the room for arcs that have moved",
                    &cdawg,
                    "The CDAWG is complete. Each path from 0 to a terminal state spells a suffix, "
                    "and the states between source and sink are maximal repeats.");
    for (int from_tree = 0; from_tree < 2 && status == SUFEX_OK; from_tree++)
        status = show_derivation(slide, from_tree, cdawg.node_count);
    word_graph_free(&cdawg);
    return status;
}
