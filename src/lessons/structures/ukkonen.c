/* The lesson on Ukkonen's algorithm. */
#include "classic/structures/ukkonen.h"
#include "lessons/parts/figure.h"
#include "lessons/structures/chapter.h"

static struct spelling active_name(const struct slide *slide, struct bytes word)
{
    return word.length ? spell(slide->input, word) : (struct spelling){"the root"};
}

static void say_phase(struct slide *slide, const struct ukkonen *build, struct bytes word)
{
    const struct bytes text = build->tree->text;
    if (build->active.end == text.length) {
        slide_say(slide, "The text is over. ");
        if (word.length == 0)
            slide_say(slide, "Every suffix has its leaf, so the tree is complete.");
        else
            slide_say(slide,
                      "Its suffixes from %s down occur twice, so they have no leaves: a last phase "
                      "gives each a node.",
                      spell(slide->input, word).text);
        return;
    }
    const struct spelling letter = spell_letter(slide->input, text.data[build->active.end]);
    if (build->active.end == 0)
        slide_say(
            slide,
            "The tree grows with the text, a letter a phase. Work starts at the active point: the "
            "longest suffix that has no leaf yet. At first that is the root, and the letter is %s.",
            letter.text);
    else
        slide_say(slide,
                  "Read %s. Edges to leaves are open, so they all grow by it at no cost. Can the "
                  "active point, %s, go on with %s?",
                  letter.text, active_name(slide, word).text, letter.text);
}

static void show_new_link(struct figure *figure, const struct word_graph *tree, uint32_t node)
{
    if (node == GRAPH_NONE)
        return;
    const struct lesson_input *input = figure->slide->input;
    figure_link(figure, node, STYLE_LIT);
    slide_say(figure->slide, " The new %s gets its suffix link, to %s.",
              node_name(input, tree, node).text,
              node_name(input, tree, tree->nodes[node].link).text);
}

static void show_branch(struct figure *figure, const struct ukkonen *build, const struct step *step)
{
    struct slide *slide = figure->slide;
    const struct word_graph *tree = build->tree;
    const uint32_t fork = (uint32_t)step->value[0], node = (uint32_t)step->value[2];
    const struct spelling name = active_name(slide, node_word(tree, fork));
    const size_t suffix = tree->text.length - tree->nodes[node].depth;
    figure_node(figure, fork, STYLE_LIT);
    figure_node(figure, node, STYLE_CURRENT);
    if (fork == ROOT && node == ROOT) {
        slide_say(slide, "The root stands for the empty suffix, and the tree is complete.");
    } else if (node == fork) {
        slide_say(slide, "Suffix %zu, %s, ends %s.", suffix, name.text,
                  step->value[1] ? "inside an edge, which is split for it"
                                 : "at a node, which becomes terminal");
    } else {
        const uint8_t letter = tree->text.data[build->active.end];
        figure_edge(figure, fork, letter, STYLE_CURRENT);
        slide_say(slide, "No way leads on from %s by %s yet, so %sleaf [%zu] is added%s.",
                  name.text, spell_letter(slide->input, letter).text,
                  step->value[1] ? "the edge is split and " : "", suffix,
                  fork == ROOT ? ", and the phase ends" : "");
    }
    show_new_link(figure, tree, (uint32_t)step->value[3]);
}

static void show_follow(struct figure *figure, const struct ukkonen *build, uint32_t from,
                        struct bytes word)
{
    struct slide *slide = figure->slide;
    if (from == ROOT && word.length == 0) {
        slide_say(slide,
                  "The next shorter suffix is the empty one, so the active point is at the root.");
        return;
    }
    figure_link(figure, from, STYLE_LIT);
    slide_say(slide, "The active point moves to the next shorter suffix, %s: ",
              active_name(slide, word).text);
    if (from == ROOT)
        slide_say(slide, "from the root, that is the same letters less the first.");
    else
        slide_say(slide, "along the suffix link of %s%s.",
                  node_name(slide->input, build->tree, from).text,
                  word.length >= build->tree->nodes[from].depth
                      ? ", and down again, reading one letter an edge"
                      : "");
}

/* Once the text is over, the root is worth a step only if other suffixes needed one. */
static bool worth_showing(const struct ukkonen *build, const struct step *step)
{
    if (step->kind == UKKONEN_FOLLOW)
        return build->active.node != GRAPH_NONE;
    if (step->kind != UKKONEN_BRANCH || step->value[2] != ROOT)
        return true;
    const struct word_graph *tree = build->tree;
    return tree->nodes[word_graph_arc(tree, ROOT, tree->text.data[tree->text.length - 1])->to]
               .arcs != GRAPH_NONE;
}

static void see(void *context, const struct step *step)
{
    struct slide *slide = context;
    const struct ukkonen *build = step->state;
    if (!worth_showing(build, step) || !slide_begin(slide))
        return;
    const struct active_point active = build->active;
    const struct bytes text = build->tree->text;
    const size_t start = active.start - build->tree->nodes[active.node].depth;
    const struct bytes word = {text.data + start, active.end - start};
    const size_t known = MIN(active.end + (size_t)(step->kind != UKKONEN_STOP), text.length);
    struct figure figure;
    figure_open(&figure, slide, DIAGRAM_TREE, build->tree, known);
    figure.drawn = LINKS_ALL;
    figure_text(slide, start, active.end, known);
    figure_path(&figure, ROOT, word, STYLE_LIT);
    figure_node(&figure, active.node, active.start == active.end ? STYLE_CURRENT : STYLE_LIT);
    figure.focus = active.node;
    if (step->kind == UKKONEN_PHASE) {
        say_phase(slide, build, word);
    } else if (step->kind == UKKONEN_BRANCH) {
        show_branch(&figure, build, step);
    } else if (step->kind == UKKONEN_FOLLOW) {
        show_follow(&figure, build, (uint32_t)step->value[0], word);
    } else {
        slide_say(slide,
                  "Yes: %s is in the tree already, and so are all its suffixes. So the phase ends, "
                  "with the active point one letter further down.",
                  spell(slide->input, word).text);
        show_new_link(&figure, build->tree, (uint32_t)step->value[0]);
    }
    figure_draw(&figure, FIGURE_TOP, 0);
    slide_bound(slide, "nodes", build->tree->node_count, "≤ 2n", 2 * text.length);
    slide_bound(slide, "extensions", build->extensions, "≤ 2n+1", 2 * text.length + 1);
}

sufex_status ukkonen_lesson(struct slide *slide)
{
    return observe_builder(slide, ukkonen_build, see);
}
