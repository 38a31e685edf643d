/* The lesson on the suffix trie. */
#include "classic/structures/suffix_trie.h"
#include "lessons/parts/figure.h"
#include "lessons/structures/chapter.h"

static void finish_step(struct figure *figure, const struct word_graph *trie)
{
    const size_t n = trie->text.length;
    figure_draw(figure, FIGURE_TOP, 0);
    slide_bound(figure->slide, "nodes", trie->node_count, "≤ n(n+1)/2 + 1", n * (n + 1) / 2 + 1);
}

static void show_head(struct figure *figure, const struct word_graph *trie, const struct step *step)
{
    struct slide *slide = figure->slide;
    const size_t suffix = (size_t)step->value[0];
    const uint32_t fork = (uint32_t)step->value[1], start = (uint32_t)step->value[2];
    const uint32_t last_fork = (uint32_t)step->value[3];
    const struct bytes head = node_word(trie, fork);
    figure_text(slide, suffix, suffix + head.length, suffix + head.length);
    figure_path(figure, ROOT, head, STYLE_LIT);
    figure_link(figure, last_fork, STYLE_ACCENT);
    figure_node(figure, fork, STYLE_CURRENT);
    slide_say(slide, "Suffix %zu is %s. ", suffix,
              spell_part(slide->input, trie->text, suffix, trie->text.length).text);
    if (start != ROOT)
        slide_say(slide,
                  "The dashed suffix link leads from the last fork, %s, to %s, so the search "
                  "starts there. ",
                  spell(slide->input, node_word(trie, last_fork)).text,
                  spell(slide->input, node_word(trie, start)).text);
    if (fork == ROOT)
        slide_say(slide,
                  "No edge leaves the root by %s: its head is empty, and the fork is the root.",
                  spell_letter(slide->input, trie->text.data[suffix]).text);
    else
        slide_say(slide, "Its head, the longest prefix that is in the trie already, is %s.",
                  spell(slide->input, head).text);
}

static void show_tail(struct figure *figure, const struct word_graph *trie, const struct step *step)
{
    struct slide *slide = figure->slide;
    const size_t suffix = (size_t)step->value[0], n = trie->text.length;
    const uint32_t fork = (uint32_t)step->value[1];
    const size_t start = suffix + trie->nodes[fork].depth;
    const struct bytes tail = {trie->text.data + start, n - start};
    figure_text(slide, suffix, start, n);
    figure_path(figure, ROOT, node_word(trie, fork), STYLE_LIT);
    figure_path(figure, fork, tail, STYLE_CURRENT);
    figure_node(figure, (uint32_t)step->value[2], STYLE_CURRENT);
    if (tail.length == 0)
        slide_say(
            slide,
            "The head is the whole suffix, so nothing is added: %s only becomes terminal, [%zu].",
            node_name(slide->input, trie, fork).text, suffix);
    else
        slide_say(slide,
                  "The tail %s is added below %s: %zu new node%s, one for each substring that "
                  "first occurs at %zu.",
                  spell(slide->input, tail).text, node_name(slide->input, trie, fork).text,
                  tail.length, plural(tail.length), suffix);
}

static void see(void *context, const struct step *step)
{
    struct slide *slide = context;
    const struct word_graph *trie = step->state;
    if (!slide_begin(slide))
        return;
    struct figure figure;
    figure_open(&figure, slide, DIAGRAM_TREE, trie, trie->text.length);
    (step->kind == SUFFIX_TRIE_HEAD ? show_head : show_tail)(&figure, trie, step);
    finish_step(&figure, trie);
}

sufex_status suffix_trie_lesson(struct slide *slide)
{
    const struct bytes text = slide->input->text;
    struct word_graph trie;
    const sufex_status status =
        suffix_trie_build(text, &trie, &(struct observer){see, slide}, NULL);
    if (status == SUFEX_OK && slide_begin(slide)) {
        struct figure figure;
        figure_open(&figure, slide, DIAGRAM_TREE, &trie, text.length);
        figure_text(slide, 0, 0, 0);
        finish_step(&figure, &trie);
        slide_say(
            slide,
            "Each of the %u different substring%s of %s spells one path from the root. That can be "
            "quadratic: the suffix tree and the suffix automaton are two ways to shrink it.",
            trie.node_count - 1, plural(trie.node_count - 1), spell(slide->input, text).text);
    }
    word_graph_free(&trie);
    return status;
}
