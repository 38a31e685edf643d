/* The lesson on McCreight's algorithm. */
#include "classic/structures/mccreight.h"
#include "lessons/structures/chapter.h"
#include "lessons/structures/figure.h"

/* The text from where `node` leaves off, in the suffix at hand, up to its tail. */
static struct bytes word_below(const struct mccreight *build, uint32_t node)
{
    const size_t start = build->suffix + build->tree->nodes[node].depth;
    return (struct bytes){build->tree->text.data + start, build->tail - start};
}

static void say_suffix(struct stage *stage, const struct mccreight *build)
{
    const struct bytes text = build->tree->text;
    stage_say(stage, "Suffix %u is %s. ", build->suffix,
              spell_part(stage->input, text, build->suffix, text.length).text);
}

static void show_link(struct figure *figure, const struct mccreight *build, uint32_t before)
{
    struct stage *stage = figure->stage;
    say_suffix(stage, build);
    figure_link(figure, before, STYLE_LIT);
    stage_say(stage,
              "The last head, %s, has a suffix link: it leads to %s, where this head begins.",
              spell(stage->input, node_word(build->tree, before)).text,
              node_name(stage->input, build->tree, build->fork).text);
}

static void show_climb(struct figure *figure, const struct mccreight *build,
                       const struct step *step)
{
    struct stage *stage = figure->stage;
    const struct word_graph *tree = build->tree;
    const uint32_t start = (uint32_t)step->value[1];
    say_suffix(stage, build);
    figure_link(figure, build->parent, STYLE_LIT);
    figure_node(figure, start, STYLE_LIT);
    stage_say(stage,
              "The last head, %s, is a new node with no suffix link yet, so climb to its parent",
              spell(stage->input, node_word(tree, build->fork)).text);
    if (build->parent == ROOT)
        stage_say(stage, ", the root, and drop the first letter.");
    else
        stage_say(stage, " %s and follow that one's link to %s.",
                  spell(stage->input, node_word(tree, build->parent)).text,
                  node_name(stage->input, tree, start).text);
}

static void show_fast_find(struct figure *figure, const struct mccreight *build,
                           const struct step *step)
{
    struct stage *stage = figure->stage;
    const uint32_t before = (uint32_t)step->value[0], start = (uint32_t)step->value[1];
    const struct bytes word = word_below(build, start);
    figure_path(figure, start, word, STYLE_LIT);
    figure_link(figure, before, STYLE_LIT);
    if (word.length == 0)
        stage_say(stage, "Fast-find has no letters left to follow. ");
    else
        stage_say(
            stage,
            "Fast-find: %s is known to lie below %s, so one letter chooses each edge. It ends %s. ",
            spell(stage->input, word).text, node_name(stage->input, build->tree, start).text,
            step->value[2] ? "inside an edge, which is split" : "at a node");
    stage_say(stage, "Now %s gets its suffix link, to %s.",
              node_name(stage->input, build->tree, before).text,
              node_name(stage->input, build->tree, build->fork).text);
}

static void show_slow_find(struct figure *figure, const struct mccreight *build,
                           const struct step *step)
{
    struct stage *stage = figure->stage;
    const struct bytes text = build->tree->text;
    const uint32_t start = (uint32_t)step->value[0];
    const struct bytes word = word_below(build, start);
    figure_path(figure, start, word, STYLE_LIT);
    if (node_word(build->tree, start).length == 0)
        say_suffix(stage, build);
    stage_say(stage, "Slow-find compares letter by letter from %s: ",
              node_name(stage->input, build->tree, start).text);
    if (word.length > 0)
        stage_say(stage, "it reads %s, and then ", spell(stage->input, word).text);
    if (build->tail == text.length)
        stage_say(stage, "the suffix is used up");
    else
        stage_say(stage, "no way goes on with %s",
                  spell_letter(stage->input, text.data[build->tail]).text);
    stage_say(stage, "%s. The head is %s.", step->value[1] ? ", so the edge is split there" : "",
              build->fork == ROOT ? "empty"
                                  : spell(stage->input, node_word(build->tree, build->fork)).text);
}

static void show_tail(struct figure *figure, const struct mccreight *build, uint32_t node)
{
    struct stage *stage = figure->stage;
    const struct bytes text = build->tree->text;
    const struct spelling fork = node_name(stage->input, build->tree, build->fork);
    figure_path(figure, ROOT, word_below(build, ROOT), STYLE_LIT);
    figure_node(figure, node, STYLE_CURRENT);
    if (node == build->fork) {
        stage_say(stage, "The tail is empty: %s itself stands for suffix %u.", fork.text,
                  build->suffix);
    } else {
        figure_edge(figure, build->fork, text.data[build->tail], STYLE_CURRENT);
        stage_say(stage,
                  "The tail %s hangs from %s as one edge, stored as two positions, and ends in "
                  "leaf [%u].",
                  spell_part(stage->input, text, build->tail, text.length).text, fork.text,
                  build->suffix);
    }
    if (build->suffix + 1 == text.length)
        stage_say(stage, " That was the last suffix: the tree is complete.");
}

static void see(void *context, const struct step *step)
{
    struct audience *audience = context;
    struct stage *stage = audience->stage;
    const struct mccreight *build = step->state;
    const size_t n = build->tree->text.length;
    if ((step->kind == MCCREIGHT_LINK && step->value[0] == ROOT) || !stage_step(stage))
        return;
    struct figure figure;
    figure_open(&figure, stage, &audience->status, DIAGRAM_TREE, build->tree, n);
    figure.drawn = LINKS_ALL;
    figure_text(stage, build->suffix, build->tail, step->kind == MCCREIGHT_TAIL ? n : build->tail);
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
    figure_draw(&figure, FIGURE_TOP, 0);
    stage_bound(stage, "nodes", build->tree->node_count, "≤ 2n", 2 * n);
    stage_bound(stage, "fast hops", build->hops, "≤ 2n", 2 * n);
    stage_bound(stage, "comparisons", build->comparisons, "≤ 2n", 2 * n);
}

sufex_status mccreight_lesson(struct stage *stage)
{
    if (stage_step(stage)) {
        figure_text(stage, 0, 0, 0);
        canvas_print(stage->canvas, FIGURE_TOP, 0, STYLE_STRONG, "○");
        stage_say(stage, "Insert the suffixes, longest first. A suffix's head is its longest "
                         "prefix that is in the tree already, and its tail is the rest. A dashed "
                         "suffix link leads from a word to that word less its first letter.");
    }
    return watch_builder(stage, mccreight_build, see);
}
