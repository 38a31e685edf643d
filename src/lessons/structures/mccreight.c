/* The lesson on McCreight's algorithm. */
#include "classic/structures/mccreight.h"
#include "lessons/structures/chapter.h"

const struct guide MCCREIGHT_GUIDE = {
    .problem =
        "Build the suffix tree of T: the suffix trie with each unbranching path made one edge. An "
        "edge keeps its word as (position, length) in T, so the tree takes O(n) space.",
    .idea = "Insert the suffixes, longest first. A suffix's head is its longest prefix that is in "
            "the tree already; it ends at the fork, and the rest, the tail, becomes one edge. If "
            "the last head was aw, this one starts with w, and a suffix link leads from node aw to "
            "node w. A new fork has no link yet, so use its parent's and come down again. That "
            "path is known to exist, so one letter chooses each edge: fast-find. Beyond w, letters "
            "must be compared: slow-find.",
    .invariant = "Every inner node but the newest has its suffix link.",
    .bound = "O(n) steps. Slow-find never goes back in the text: it agrees at most n times, and "
             "fails once a suffix. Each hop of fast-find but a suffix's last moves the parent's "
             "end on in the text, so there are at most 2n.",
    .source = "McCreight, 1976.",
    .needs = "suffix-trie",
    .code = "for each suffix i, longest first\n"
            "  v = the fork of suffix i-1\n"
            "  if v is the root: stay there\n"
            "  else if v has a link: v = link(v)              @link\n"
            "  else u = link(parent(v)), or else the root     @climb\n"
            "    from u, hop down to v less its first letter  @fast\n"
            "    split the edge there if need be              @fast\n"
            "    link(v) = that node; v = link(v)             @fast\n"
            "  from v, go down while the suffix agrees        @slow\n"
            "  split the edge there if need be: the new fork  @slow\n"
            "  hang the rest of the suffix from the fork      @tail\n",
    .exercise = {"Insert the suffixes, longest first. Give each one's head, and say where each "
                 "fast-find ends.",
                 "ab", ".......$", NULL, .notable = 2},
};

/* The text from where `node` leaves off, in the suffix at hand, up to its tail. */
static struct bytes word_below(const struct mccreight *build, uint32_t node)
{
    const size_t start = build->suffix + build->tree->nodes[node].depth;
    return (struct bytes){build->tree->text.data + start, build->tail - start};
}

static void say_suffix(struct slide *slide, const struct mccreight *build)
{
    const struct bytes text = build->tree->text;
    slide_say(slide, "Suffix %u is %s. ", build->suffix,
              spell_part(slide->input, text, build->suffix, text.length).text);
}

static void show_link(struct figure *figure, const struct mccreight *build, uint32_t before)
{
    struct slide *slide = figure->slide;
    say_suffix(slide, build);
    figure_link(figure, before, STYLE_ACCENT);
    slide_line(slide, "link");
    slide_say(slide,
              "The last head, %s, has a suffix link: it leads to %s, and this head starts with "
              "that node's word.",
              spell(slide->input, node_word(build->tree, before)).text,
              node_name(slide->input, build->tree, build->fork).text);
}

static void show_climb(struct figure *figure, const struct mccreight *build,
                       const struct step *step)
{
    struct slide *slide = figure->slide;
    const struct word_graph *tree = build->tree;
    const uint32_t start = (uint32_t)step->value[1];
    say_suffix(slide, build);
    figure_link(figure, build->parent == ROOT ? GRAPH_NONE : build->parent, STYLE_ACCENT);
    slide_line(slide, "climb");
    slide_variable(slide, "u", "%s", node_short_name(slide->input, tree, start).text);
    figure_node(figure, start, STYLE_LIT);
    slide_say(slide,
              "The last head, %s, is a new node with no suffix link yet, so climb to its parent",
              spell(slide->input, node_word(tree, build->fork)).text);
    if (build->parent == ROOT)
        slide_say(slide, ", the root, and drop the first letter.");
    else
        slide_say(slide, " %s and follow that one's link to %s.",
                  spell(slide->input, node_word(tree, build->parent)).text,
                  node_name(slide->input, tree, start).text);
}

static void show_fast_find(struct figure *figure, const struct mccreight *build,
                           const struct step *step)
{
    struct slide *slide = figure->slide;
    const uint32_t before = (uint32_t)step->value[0], start = (uint32_t)step->value[1];
    const struct bytes word = word_below(build, start);
    figure_path(figure, start, word, STYLE_LIT);
    figure_link(figure, before, STYLE_ACCENT);
    slide_line(slide, "fast");
    if (word.length > 0)
        slide_ask_choice(slide, "at a node|inside an edge", step->value[2] != 0,
                         "Fast-find follows %s down from %s. Where does it end?",
                         spell(slide->input, word).text,
                         node_name(slide->input, build->tree, start).text);
    if (step->value[2])
        slide_notable(slide);
    if (word.length == 0)
        slide_say(slide, "Fast-find has no letters left to follow. ");
    else
        slide_say(
            slide,
            "Fast-find: %s is known to lie below %s, so one letter chooses each edge. It ends %s. ",
            spell(slide->input, word).text, node_name(slide->input, build->tree, start).text,
            step->value[2] ? "inside an edge, which is split" : "at a node");
    slide_say(slide, "Now %s gets its suffix link, to %s.",
              node_name(slide->input, build->tree, before).text,
              node_name(slide->input, build->tree, build->fork).text);
}

static void show_slow_find(struct figure *figure, const struct mccreight *build,
                           const struct step *step)
{
    struct slide *slide = figure->slide;
    const struct bytes text = build->tree->text;
    const uint32_t start = (uint32_t)step->value[0];
    const struct bytes word = word_below(build, start);
    figure_path(figure, start, word, STYLE_LIT);
    slide_line(slide, "slow");
    if (build->suffix > 0)
        slide_ask_word(slide, node_word(build->tree, build->fork),
                       "What is the head of suffix %u, %s? Give ε if it is empty.", build->suffix,
                       spell_part(slide->input, text, build->suffix, text.length).text);
    if (node_word(build->tree, start).length == 0)
        say_suffix(slide, build);
    slide_say(slide, "Slow-find compares letter by letter from %s: ",
              node_name(slide->input, build->tree, start).text);
    if (word.length > 0)
        slide_say(slide, "it reads %s, and then ", spell(slide->input, word).text);
    if (build->tail == text.length)
        slide_say(slide, "the suffix is used up");
    else
        slide_say(slide, "no way goes on with %s",
                  spell_letter(slide->input, text.data[build->tail]).text);
    slide_say(slide, "%s. The head is %s.", step->value[1] ? ", so the edge is split there" : "",
              build->fork == ROOT ? "empty"
                                  : spell(slide->input, node_word(build->tree, build->fork)).text);
}

static void show_tail(struct figure *figure, const struct mccreight *build, uint32_t node)
{
    struct slide *slide = figure->slide;
    const struct bytes text = build->tree->text;
    const struct spelling fork = node_name(slide->input, build->tree, build->fork);
    figure_path(figure, ROOT, word_below(build, ROOT), STYLE_LIT);
    figure_node(figure, node, STYLE_CURRENT);
    slide_line(slide, "tail");
    if (node == build->fork) {
        slide_say(slide, "The tail is empty: %s itself stands for suffix %u.", fork.text,
                  build->suffix);
    } else {
        figure_edge(figure, build->fork, text.data[build->tail], STYLE_CURRENT);
        slide_say(slide,
                  "The tail %s hangs from %s as one edge, stored as (position %u, length %zu), and "
                  "ends in leaf [%u].",
                  spell_part(slide->input, text, build->tail, text.length).text, fork.text,
                  build->tail, text.length - build->tail, build->suffix);
    }
    if (build->suffix + 1 == text.length)
        slide_say(slide, " That was the last suffix: the tree is complete.");
}

static void see(void *context, const struct step *step)
{
    struct frame *frame = context;
    struct slide *slide = frame->finished.slide;
    const struct mccreight *build = step->state;
    const size_t n = build->tree->text.length;
    if ((step->kind == MCCREIGHT_LINK && step->value[0] == ROOT) || !slide_begin(slide))
        return;
    struct figure figure;
    figure_open_in(&figure, frame, build->tree, n);
    slide_number(slide, "i", build->suffix);
    slide_variable(slide, "v", "%s", node_short_name(slide->input, build->tree, build->fork).text);
    caption_text(slide, build->suffix, build->tail, step->kind == MCCREIGHT_TAIL ? n : build->tail);
    figure_node(&figure, build->fork, step->kind == MCCREIGHT_TAIL ? STYLE_LIT : STYLE_CURRENT);
    if (step->kind == MCCREIGHT_LINK)
        show_link(&figure, build, (uint32_t)step->value[0]);
    else if (step->kind == MCCREIGHT_CLIMB)
        show_climb(&figure, build, step);
    else if (step->kind == MCCREIGHT_FAST_FIND)
        show_fast_find(&figure, build, step);
    else if (step->kind == MCCREIGHT_SLOW_FIND)
        show_slow_find(&figure, build, step);
    else
        show_tail(&figure, build, (uint32_t)step->value[0]);
    caption_links(&figure, figure_draw(&figure, FIGURE_TOP, BELOW_TREE), build->tree);
    slide_bound(slide, "nodes", build->tree->node_count, "≤ 2n", 2 * n);
    slide_bound(slide, "fast hops", build->hops, "≤ 2n", 2 * n);
    slide_bound(slide, "comparisons", build->comparisons, "≤ 2n", 2 * n);
}

sufex_status mccreight_lesson(struct slide *slide)
{
    return watch_growth(
        slide,
        (struct figure_growth){FIGURE_TOP, BELOW_TREE, DIAGRAM_TREE, mccreight_build, see,
                               "The tree starts as its root, and the suffixes go in longest first. "
                               "A node is named by the word that leads to it. The suffix link in "
                               "use is drawn dashed, and all are listed below the tree."});
}
