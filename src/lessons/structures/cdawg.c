/* The lesson on the CDAWG: built directly, then from the automaton, then from the tree. */
#include "classic/structures/cdawg.h"
#include "classic/structures/mccreight.h"
#include "classic/structures/suffix_automaton.h"
#include "lessons/parts/figure.h"
#include "lessons/structures/chapter.h"

struct derivation_view {
    struct slide *slide;
    struct word_graph source, cdawg;
    bool seen[DIAGRAM_NODES_MAX]; /* by node of the source */
};

static void open_part(struct figure *figure, struct slide *slide, const char *title,
                      enum diagram_shape shape, const struct word_graph *graph)
{
    canvas_print(slide->canvas, 0, 0, STYLE_STRONG, "%s", title);
    figure_open(figure, slide, shape, graph, graph->text.length);
    figure->drawn = LINKS_NONE;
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
    slide_say(slide, "%s", sentence);
    count_sizes(slide, cdawg);
}

static void show_branch(struct figure *figure, const struct cdawg *build, const struct step *step,
                        const char *word)
{
    struct slide *slide = figure->slide;
    const struct bytes text = build->graph->text;
    const uint32_t fork = (uint32_t)step->value[0];
    figure_node(figure, fork, STYLE_CURRENT);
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
    struct slide *slide = context;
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
    figure_open(&figure, slide, DIAGRAM_AUTOMATON, build->graph, known);
    figure.drawn = LINKS_NONE;
    figure_text(slide, start, active.end, known);
    figure_path(&figure, ROOT, (struct bytes){text.data + start, active.end - start}, STYLE_LIT);
    figure.focus = active.node;
    if (step->kind == CDAWG_BRANCH) {
        show_branch(&figure, build, step, word.text);
    } else if (step->kind == CDAWG_REDIRECT) {
        figure_edge(&figure, active.node, text.data[active.start], STYLE_CURRENT);
        figure_node(&figure, state, STYLE_CURRENT);
        slide_say(slide,
                  "The shorter suffix %s is on an arc that led to the same state as the one just "
                  "split. So it ends wherever %s does: "
                  "its arc is cut short and turned to state %u, where a suffix tree would make "
                  "another node.",
                  word.text, spell(slide->input, node_word(build->graph, state)).text, state);
    } else if (step->kind == CDAWG_STOP) {
        slide_say(slide,
                  "The suffix %s has occurred before, so nothing is added: the active point moves "
                  "on to it.",
                  word.text);
    } else {
        figure_node(&figure, active.node, STYLE_CURRENT);
        slide_say(slide,
                  "The suffix %s led to state %u, but that also holds %s, which does not end here. "
                  "So the state is cloned, and the clone %u takes the shorter words.",
                  word.text, state, spell(slide->input, node_word(build->graph, state)).text,
                  active.node);
    }
    figure_draw(&figure, FIGURE_TOP, 0);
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
        if (view->seen[other]) {
            figure_node(&figure, other, STYLE_DIM);
            graph_name(&figure.graph, other, other < 10 ? "×" : "××");
        }
    }
    const size_t end = view->cdawg.nodes[step->value[1]].end, length = (size_t)step->value[2];
    const struct bytes path = {view->source.text.data + end - length, length};
    figure_path(&figure, node, path, STYLE_LIT);
    figure_node(&figure, node, STYLE_CURRENT);
    figure_draw(&figure, FIGURE_TOP, 0);
    slide_say(slide,
              "The state of %s is not terminal and has one way out, so it goes. Each arc into it "
              "runs on through %s to the next state that stays.",
              spell(slide->input, node_word(&view->source, node)).text,
              spell(slide->input, path).text);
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
        graph_name(&figure.graph, other, view->seen[other] ? "%u" : "?", states[other]);
        figure_node(&figure, other,
                    !view->seen[other]              ? STYLE_DIM
                    : states[other] == states[node] ? STYLE_LIT
                                                    : STYLE_PLAIN);
    }
    figure_node(&figure, node, STYLE_CURRENT);
    figure_draw(&figure, FIGURE_TOP, 0);
    const unsigned count = (unsigned)step->value[1];
    slide_say(slide, "%s occurs %u time%s, ",
              spell(slide->input, node_word(&view->source, node)).text, count, plural(count));
    const struct spelling shorter = spell(slide->input, node_word(&view->source, link));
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

static sufex_status show_derivation(struct slide *slide, bool from_tree)
{
    struct derivation_view view = {.slide = slide};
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
    if (slide_begin(slide)) {
        figure_text(slide, 0, 0, 0);
        canvas_print(slide->canvas, FIGURE_TOP, 0, STYLE_STRONG, "(0)    ((1))");
        slide_say(slide, "The CDAWG has arcs that spell words, as the suffix tree has, and shares "
                         "states, as the suffix automaton does. "
                         "First it is built directly, letter by letter: this is Ukkonen's "
                         "algorithm with one sink in place of all leaves.");
    }
    struct word_graph cdawg;
    sufex_status status =
        cdawg_build(slide->input->text, &cdawg, &(struct observer){see_direct, slide}, NULL);
    if (status == SUFEX_OK)
        show_result(slide, "1. Built directly", &cdawg,
                    "The CDAWG is complete. Each path from 0 to a terminal state spells a suffix, "
                    "and the states between source and sink are maximal repeats.");
    word_graph_free(&cdawg);
    if (status == SUFEX_OK)
        status = show_derivation(slide, false);
    if (status == SUFEX_OK)
        status = show_derivation(slide, true);
    return status;
}
