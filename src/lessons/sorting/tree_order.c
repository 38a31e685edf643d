/* The lesson on reading the suffix array off the suffix tree. */
#include "classic/sorting/tree_order.h"
#include "lessons/sorting/chapter.h"
#include "lessons/sorting/listing.h"
#include "lessons/structures/figure.h"

#define TREE_TOP 3

struct walk {
    struct stage *stage;
    sufex_status status;
    size_t visits;
};

static void see(void *context, const struct step *step)
{
    struct walk *walk = context;
    struct stage *stage = walk->stage;
    walk->visits++;
    if (!stage_step(stage))
        return;
    const struct tree_order *order = step->state;
    const uint32_t node = (uint32_t)step->value[0];
    const struct bytes word = node_word(order->tree, node);
    const size_t n = order->tree->text.length;
    const bool written = node != ROOT && order->tree->nodes[node].terminal;
    const struct strip strip = strip_on(stage, 5, 2);
    strip_label(strip, 0, "rank");
    strip_ruler(strip, 0, n);
    draw_numbers(strip, 1, "array", order->suffixes, order->count,
                 written ? order->count - 1 : -1LL);

    struct figure figure;
    figure_open(&figure, stage, &walk->status, DIAGRAM_TREE, order->tree, n);
    figure.drawn = LINKS_NONE;
    figure_path(&figure, ROOT, word, STYLE_LIT);
    figure_node(&figure, node, STYLE_CURRENT);
    figure_draw(&figure, TREE_TOP, 0);
    const struct spelling name = spell(stage->input, word);
    if (node == ROOT)
        stage_say(stage,
                  "Each suffix spells a path from the root to its number. A walk that takes each "
                  "node's edges in the order of their first letters meets the suffixes in order.");
    else if (!written)
        stage_say(stage,
                  "No suffix ends at %s. Those that start with it are all below, so they will be "
                  "neighbours in the array.",
                  name.text);
    else if (order->tree->nodes[node].arcs != GRAPH_NONE)
        stage_say(stage,
                  "Suffix %zu, %s, is a prefix of all those below it, so it comes before them, at "
                  "rank %u.",
                  n - word.length, name.text, order->count - 1);
    else
        stage_say(stage, "The leaf of suffix %zu, %s, is next: it takes rank %u.", n - word.length,
                  name.text, order->count - 1);
    if (order->count == n)
        stage_say(stage, " The suffix array is complete.");
    stage_bound(stage, "nodes visited", walk->visits, "≤ 2n", 2 * n);
}

sufex_status tree_order_lesson(struct stage *stage)
{
    offset_t suffixes[SUFFIXES_MAX];
    struct walk walk = {stage, SUFEX_OK, 0};
    const sufex_status status =
        tree_order_sort(stage->input->text, suffixes, &(struct observer){see, &walk}, NULL);
    return status != SUFEX_OK ? status : walk.status;
}
