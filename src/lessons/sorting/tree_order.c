/* The lesson on reading the suffix array off the suffix tree. */
#include "classic/sorting/tree_order.h"
#include "lessons/parts/captions.h"
#include "lessons/parts/suffix_rows.h"
#include "lessons/sorting/chapter.h"

const struct guide TREE_ORDER_GUIDE = {
    .problem = "Read the suffix array off the suffix tree. In that tree each suffix spells a path "
               "from the root, and suffixes share the path of their common prefix. The node where "
               "suffix i ends is marked [i]. A later chapter builds the tree; here it is given.",
    .idea = "Two suffixes part at a node, and the one that leaves by the smaller letter is the "
            "smaller. So walk the tree depth first, taking each node's edges in the order of their "
            "first letters. A suffix that ends at an inner node is a prefix of all those below, "
            "and goes before them.",
    .invariant = "The suffixes written so far are the smallest, and they are in order.",
    .bound = "Every node but the root branches or ends a suffix, so there are at most 2n, and each "
             "is visited once. But the tree takes several times the array's memory, which is why "
             "the other methods exist.",
    .source = "Manber and Myers, 1993.",
    .code = "visit(root)\n"
            "to visit(v):\n"
            "  if a suffix i ends at v: append i to the array  @write\n"
            "  for each edge from v, by its first letter       @down\n"
            "    visit(the node below)                         @down\n",
    .exercise = {"Draw the suffix tree, walk it, and give the suffix at each rank.", "ab",
                 ".......", NULL, .notable = 1},
};

#define TREE_TOP 3

struct tree_order_view {
    struct slide *slide;
    size_t visits;
};

static void see(void *context, const struct step *step)
{
    struct tree_order_view *view = context;
    struct slide *slide = view->slide;
    view->visits++;
    if (!slide_begin(slide))
        return;
    const struct tree_order *order = step->state;
    const uint32_t node = (uint32_t)step->value[0];
    const struct bytes word = node_word(order->tree, node);
    const size_t n = order->tree->text.length;
    const bool written = node != ROOT && order->tree->nodes[node].terminal;
    const struct strip strip = strip_on(slide, 5, 2);
    strip_label(strip, 0, "rank");
    strip_ruler(strip, 0, n);
    draw_numbers(strip, 1, "array", order->suffixes, order->count,
                 written ? order->count - 1 : -1LL);

    struct figure figure;
    figure_open(&figure, slide, DIAGRAM_TREE, order->tree, n);
    figure_path(&figure, ROOT, word, STYLE_LIT);
    figure_node(&figure, node, STYLE_CURRENT);
    figure_draw(&figure, TREE_TOP, 0);
    slide_line(slide, written ? "write" : "down");
    slide_variable(slide, "v", "%s", node_short_name(slide->input, order->tree, node).text);
    if (written)
        slide_ask_number(slide, (int64_t)(n - word.length), "Which suffix takes rank %u?",
                         order->count - 1);
    if (written && order->tree->nodes[node].arcs != GRAPH_NONE)
        slide_notable(slide);
    const struct spelling name = spell(slide->input, word);
    if (node == ROOT)
        slide_say(slide,
                  "Each suffix spells a path from the root to its number. A walk that takes each "
                  "node's edges in the order of their first letters meets the suffixes in order.");
    else if (!written)
        slide_say(slide,
                  "No suffix ends at %s. Those that start with it are all below, so they will be "
                  "neighbours in the array.",
                  name.text);
    else if (order->tree->nodes[node].arcs != GRAPH_NONE)
        slide_say(slide,
                  "Suffix %zu, %s, is a prefix of all those below it, so it comes before them, at "
                  "rank %u.",
                  n - word.length, name.text, order->count - 1);
    else
        slide_say(slide, "The leaf of suffix %zu, %s, is next: it takes rank %u.", n - word.length,
                  name.text, order->count - 1);
    if (order->count == n)
        slide_say(slide, " The suffix array is complete.");
    slide_bound(slide, "nodes visited", view->visits, "≤ 2n", 2 * n);
}

sufex_status tree_order_lesson(struct slide *slide)
{
    offset_t suffixes[SUFFIXES_MAX];
    struct tree_order_view view = {slide, 0};
    return tree_order_sort(slide->input->text, suffixes, &(struct observer){see, &view}, NULL);
}
