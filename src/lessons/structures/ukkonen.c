/* The lesson on Ukkonen's algorithm. */
#include "classic/structures/ukkonen.h"
#include "lessons/structures/chapter.h"

const struct guide UKKONEN_GUIDE = {
    .problem = "Build the suffix tree of T while reading T from left to right. Each suffix is a "
               "path from the root, an edge bears a word, and the leaf of the suffix that starts "
               "at i is marked [i].",
    .idea = "A leaf's edge is open: it grows with the text by itself. Only the last few suffixes, "
            "which occurred earlier too, have no leaf; the remainder counts them. The longest ends "
            "at the active point: from a node, along the edge that starts with a given letter, for "
            "a length. A new letter c is tried there, and then at each shorter suffix, until one "
            "can already go on with c. A suffix link leads from a node to that of its word less "
            "the first letter, so none is spelled from the root again.",
    .invariant = "After each phase every suffix read so far spells a path, and all but the "
                 "shortest few end in leaves. The remainder is their number, and the active point "
                 "spells the longest of them.",
    .bound = "O(n) steps. Each try adds a leaf or ends a phase: n of each at most. A link or a "
             "dropped letter lifts the active point by at most one node, and each hop takes it "
             "down one, so there are O(n) hops in all.",
    .source = "Ukkonen, 1995.",
    .needs = "suffix-trie",
    .code = "for each letter c of T; at the end, for a $\n"
            "  leaves grow by c; remainder = remainder + 1      @read\n"
            "  while remainder > 0\n"
            "    if c follows the point: pass it; end the phase @stop\n"
            "    if length > 0: split the edge at the point     @split\n"
            "    add a leaf by c; remainder = remainder - 1     @split @leaf\n"
            "    (for the $: no leaf, only mark the node)       @end\n"
            "    if node is not root: node = link(node)         @follow\n"
            "    else if length > 0: length = length - 1, and   @drop\n"
            "      edge = the next suffix's first letter        @drop\n"
            "    while length ≥ the edge's: node = its end,     @drop @follow\n"
            "      take its length off, and pick the next edge  @drop @follow\n"
            "a node made by a split gets a link to the node\n"
            "  at which the next shorter suffix is tried\n",
    .exercise = {"Build the suffix tree letter by letter. For each suffix tried, say what happens, "
                 "and where the active point goes next.",
                 "abc", ".......$", NULL, .notable = 1},
};

#define WAITING_SHOWN 4

/* One step, with the active point's word and what is left of the phase. */
struct ukkonen_view {
    struct figure figure;
    struct slide *slide;
    const struct word_graph *tree;
    struct active_point active;
    struct bytes word; /* from the root to the active point */
    size_t known;      /* letters read */
    size_t remainder;  /* their last suffixes, which have no leaves yet */
};

static bool text_is_over(const struct ukkonen_view *view)
{
    return view->active.end == view->tree->text.length;
}

static struct spelling active_edge(const struct ukkonen_view *view)
{
    if (view->active.start == view->active.end)
        return (struct spelling){"none"};
    return spell_letter(view->slide->input, view->tree->text.data[view->active.start]);
}

/* The longest suffix that is waiting, or with `done` the one that has just been dealt with. */
static struct spelling waiting_suffix(const struct ukkonen_view *view, bool done)
{
    return spell_part(view->slide->input, view->tree->text, view->known - view->remainder - done,
                      view->known);
}

static void draw_active_point(const struct ukkonen_view *view, int row)
{
    struct slide *slide = view->slide;
    const struct canvas canvas = slide->canvas;
    const struct spelling node = node_short_name(slide->input, view->tree, view->active.node);
    const offset_t length = view->active.end - view->active.start;
    int column = canvas_print(canvas, row, 0, STYLE_DIM, "active ");
    column = canvas_print(canvas, row, column, STYLE_STRONG, "(node %s, edge %s, length %u)",
                          node.text, active_edge(view).text, length);
    column = canvas_print(canvas, row, column, STYLE_DIM, "   remainder ");
    column = canvas_print(canvas, row, column, STYLE_STRONG, "%zu", view->remainder);
    for (size_t i = 0; i < MIN(view->remainder, WAITING_SHOWN + 1); i++)
        column = canvas_print(canvas, row, column, STYLE_PLAIN, "%s %s", i ? "" : ":",
                              i == WAITING_SHOWN
                                  ? "…"
                                  : spell_part(slide->input, view->tree->text,
                                               view->known - view->remainder + i, view->known)
                                        .text);
    slide_variable(slide, "point", "(%s, %s, %u)", node.text, active_edge(view).text, length);
}

static void show_phase(const struct ukkonen_view *view)
{
    struct slide *slide = view->slide;
    slide_line(slide, text_is_over(view) ? "end" : "read");
    if (text_is_over(view) && view->remainder == 0) {
        slide_say(slide,
                  "The text is over, and no suffix is waiting for a leaf: the tree is complete.");
    } else if (text_is_over(view)) {
        slide_say(slide,
                  "The text is over, but the suffix %s%s occurred earlier too, and so got no leaf. "
                  "A last phase gives each such suffix a node, as a final $ would.",
                  waiting_suffix(view, false).text,
                  view->remainder > 1 ? " and the shorter ones" : "");
    } else {
        slide_say(
            slide,
            "Read %s. %sThe remainder rises to %zu. Is %s in the tree already: does %s follow the "
            "active point?",
            spell_letter(slide->input, view->tree->text.data[view->active.end]).text,
            view->known > 1
                ? "Each leaf's edge runs to the end of what has been read, so it grows for free. "
                : "",
            view->remainder, waiting_suffix(view, false).text,
            spell_letter(slide->input, view->tree->text.data[view->active.end]).text);
    }
}

static void show_new_link(struct ukkonen_view *view, uint32_t node)
{
    if (node == GRAPH_NONE)
        return;
    const struct lesson_input *input = view->slide->input;
    figure_link(&view->figure, node, STYLE_ACCENT);
    slide_say(view->slide, " The %s, made by the split before, gets its suffix link, to %s.",
              node_name(input, view->tree, node).text,
              node_name(input, view->tree, view->tree->nodes[node].link).text);
}

static void ask_what_happens(const struct ukkonen_view *view, unsigned answer)
{
    slide_ask_choice(view->slide, "it is there already|a leaf is added at a node|an edge is split",
                     answer, "The suffix %s is tried next. What happens?",
                     waiting_suffix(view, answer > 0).text);
}

static void show_branch(struct ukkonen_view *view, const struct step *step)
{
    struct slide *slide = view->slide;
    const struct word_graph *tree = view->tree;
    const uint32_t fork = (uint32_t)step->value[0], node = (uint32_t)step->value[2];
    const bool split = step->value[1];
    const struct spelling name = node_name(slide->input, tree, fork);
    const size_t suffix = tree->text.length - tree->nodes[node].depth;
    figure_node(&view->figure, fork, STYLE_LIT);
    figure_node(&view->figure, node, STYLE_CURRENT);
    slide_line(slide, node == fork ? "end" : split ? "split" : "leaf");
    if (node == ROOT) {
        slide_say(
            slide,
            "Only the empty suffix is left, and the root stands for it: the tree is complete.");
    } else if (node == fork) {
        slide_say(slide, "Suffix %zu, %s, ends %s, which is marked [%zu].", suffix,
                  spell(slide->input, view->word).text,
                  split ? "inside an edge. That is split by a new node" : "at a node", suffix);
    } else {
        const uint8_t letter = tree->text.data[view->active.end];
        figure_edge(&view->figure, fork, letter, STYLE_CURRENT);
        slide_say(slide, "%s is not in the tree, so %s%s gets a leaf by %s, for suffix %zu.%s",
                  waiting_suffix(view, true).text, split ? "the edge is split, and the new " : "",
                  name.text, spell_letter(slide->input, letter).text, suffix,
                  fork == ROOT ? " The remainder is 0: the phase ends." : "");
        if (view->known > 1)
            ask_what_happens(view, 1U + split);
    }
    show_new_link(view, (uint32_t)step->value[3]);
}

static void show_follow(struct ukkonen_view *view, uint32_t from)
{
    struct slide *slide = view->slide;
    const struct word_graph *tree = view->tree;
    const uint32_t start = from == ROOT ? ROOT : tree->nodes[from].link;
    const struct spelling node = node_name(slide->input, tree, view->active.node);
    figure_link(&view->figure, from == ROOT ? GRAPH_NONE : from, STYLE_ACCENT);
    slide_line(slide, from == ROOT ? "drop" : "follow");
    slide_say(slide, "The next suffix is %s. ", waiting_suffix(view, false).text);
    if (from == ROOT)
        slide_say(
            slide,
            "The active node is the root, so the point loses its first letter: that leaves %s.",
            spell(slide->input, view->word).text);
    else
        slide_say(slide, "The active node %s moves along its suffix link to %s%s.",
                  node_short_name(slide->input, tree, from).text,
                  node_name(slide->input, tree, start).text,
                  view->word.length > tree->nodes[start].depth ? ", and edge and length are kept"
                                                               : "");
    if (start != view->active.node)
        slide_say(slide,
                  " The length covers a whole edge, so the point hops down to %s, and its length "
                  "falls by the edge's.",
                  node.text);
    if (from != ROOT)
        slide_notable(slide);
    if (view->word.length > 0)
        slide_ask_word(slide, node_word(tree, view->active.node),
                       "The active point moves on, to insert %s. Which is its node then? Give the "
                       "node's word, or ε for the root.",
                       waiting_suffix(view, false).text);
}

static void show_stop(struct ukkonen_view *view, uint32_t linked)
{
    slide_line(view->slide, "stop");
    slide_say(view->slide,
              "%s is in the tree already%s. The active point moves over its last letter%s, and the "
              "phase ends.",
              spell(view->slide->input, view->word).text,
              view->remainder > 1 ? ", and so are the shorter suffixes" : "",
              view->active.start == view->active.end ? ", onto a node" : "");
    show_new_link(view, linked);
    ask_what_happens(view, 0);
}

/* Once the text is over, the root is worth a step only if other suffixes needed one. */
static bool worth_showing(const struct ukkonen *build, const struct step *step)
{
    const struct word_graph *tree = build->tree;
    if (step->kind == UKKONEN_FOLLOW)
        return build->active.node != GRAPH_NONE &&
               (build->active.node != ROOT || build->active.start < tree->text.length);
    if (step->kind != UKKONEN_BRANCH || step->value[2] != ROOT)
        return true;
    return tree->nodes[word_graph_arc(tree, ROOT, tree->text.data[tree->text.length - 1])->to]
               .arcs != GRAPH_NONE;
}

static void see(void *context, const struct step *step)
{
    struct frame *frame = context;
    struct slide *slide = frame->finished.slide;
    const struct ukkonen *build = step->state;
    if (!worth_showing(build, step) || !slide_begin(slide))
        return;
    const struct active_point active = build->active;
    const struct bytes text = build->tree->text;
    const size_t start = active.start - build->tree->nodes[active.node].depth;
    struct ukkonen_view view = {.slide = slide,
                                .tree = build->tree,
                                .active = active,
                                .word = {text.data + start, active.end - start}};
    view.known = MIN(active.end + (size_t)(step->kind != UKKONEN_STOP), text.length);
    view.remainder = view.known - start - (step->kind == UKKONEN_BRANCH && start < view.known);
    figure_open_in(&view.figure, frame, build->tree, view.known);
    caption_text(slide, start, active.end, view.known);
    figure_path(&view.figure, ROOT, view.word, STYLE_LIT);
    figure_node(&view.figure, active.node, active.start == active.end ? STYLE_CURRENT : STYLE_LIT);
    view.figure.focus = active.node;
    if (step->kind == UKKONEN_PHASE)
        show_phase(&view);
    else if (step->kind == UKKONEN_BRANCH)
        show_branch(&view, step);
    else if (step->kind == UKKONEN_FOLLOW)
        show_follow(&view, (uint32_t)step->value[0]);
    else
        show_stop(&view, (uint32_t)step->value[0]);
    const int row = figure_draw(&view.figure, FIGURE_TOP, BELOW_TREE);
    if (step->kind == UKKONEN_STOP || !text_is_over(&view))
        slide_variable(slide, "c", "%s",
                       spell_letter(slide->input, text.data[view.known - 1]).text);
    draw_active_point(&view, row);
    caption_links(&view.figure, row + 1, build->tree);
    slide_bound(slide, "nodes", build->tree->node_count, "≤ 2n", 2 * text.length);
    slide_bound(slide, "suffixes tried", build->extensions, "≤ 2n+1", 2 * text.length + 1);
}

sufex_status ukkonen_lesson(struct slide *slide)
{
    return watch_growth(
        slide, (struct figure_growth){
                   FIGURE_TOP, BELOW_TREE, DIAGRAM_TREE, ukkonen_build, see,
                   "The tree starts as its root. Each letter read is one phase. The active point, "
                   "at first the root, is where the next suffix will branch off; inside an edge it "
                   "is drawn as •. A node is named by the word that leads to it."});
}
