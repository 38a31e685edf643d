/* The lesson on the suffix trie. */
#include "classic/structures/suffix_trie.h"
#include "lessons/structures/chapter.h"
#include "lessons/structures/figure.h"

static void finish_step(struct figure *figure, const struct word_graph *trie)
{
    const size_t n = trie->text.length;
    figure_draw(figure, FIGURE_TOP, 0);
    stage_bound(figure->stage, "nodes", trie->node_count, "≤ n(n+1)/2 + 1", n * (n + 1) / 2 + 1);
}

static void show_head(struct figure *figure, const struct word_graph *trie, const struct step *step)
{
    struct stage *stage = figure->stage;
    const size_t suffix = (size_t)step->value[0];
    const uint32_t fork = (uint32_t)step->value[1], start = (uint32_t)step->value[2];
    const uint32_t last_fork = (uint32_t)step->value[3];
    const struct bytes head = node_word(trie, fork);
    figure_text(stage, suffix, suffix + head.length, suffix + head.length);
    figure_path(figure, ROOT, head, STYLE_LIT);
    figure_link(figure, last_fork, STYLE_ACCENT);
    figure_node(figure, fork, STYLE_CURRENT);
    stage_say(stage, "Suffix %zu is %s. ", suffix,
              spell_part(stage->input, trie->text, suffix, trie->text.length).text);
    if (start != ROOT)
        stage_say(stage,
                  "The dashed suffix link leads from the last fork, %s, to %s, so the search "
                  "starts there. ",
                  spell(stage->input, node_word(trie, last_fork)).text,
                  spell(stage->input, node_word(trie, start)).text);
    if (fork == ROOT)
        stage_say(stage,
                  "No edge leaves the root by %s: its head is empty, and the fork is the root.",
                  spell_letter(stage->input, trie->text.data[suffix]).text);
    else
        stage_say(stage, "Its head, the longest prefix that is in the trie already, is %s.",
                  spell(stage->input, head).text);
}

static void show_tail(struct figure *figure, const struct word_graph *trie, const struct step *step)
{
    struct stage *stage = figure->stage;
    const size_t suffix = (size_t)step->value[0], n = trie->text.length;
    const uint32_t fork = (uint32_t)step->value[1];
    const size_t start = suffix + trie->nodes[fork].depth;
    const struct bytes tail = {trie->text.data + start, n - start};
    figure_text(stage, suffix, start, n);
    figure_path(figure, ROOT, node_word(trie, fork), STYLE_LIT);
    figure_path(figure, fork, tail, STYLE_CURRENT);
    figure_node(figure, (uint32_t)step->value[2], STYLE_CURRENT);
    if (tail.length == 0)
        stage_say(
            stage,
            "The head is the whole suffix, so nothing is added: %s only becomes terminal, [%zu].",
            node_name(stage->input, trie, fork).text, suffix);
    else
        stage_say(stage,
                  "The tail %s is added below %s: %zu new node%s, one for each substring that "
                  "first occurs at %zu.",
                  spell(stage->input, tail).text, node_name(stage->input, trie, fork).text,
                  tail.length, plural(tail.length), suffix);
}

static void see(void *context, const struct step *step)
{
    struct audience *audience = context;
    const struct word_graph *trie = step->state;
    if (!stage_step(audience->stage))
        return;
    struct figure figure;
    figure_open(&figure, audience->stage, &audience->status, DIAGRAM_TREE, trie, trie->text.length);
    (step->kind == SUFFIX_TRIE_HEAD ? show_head : show_tail)(&figure, trie, step);
    finish_step(&figure, trie);
}

sufex_status suffix_trie_lesson(struct stage *stage)
{
    const struct bytes text = stage->input->text;
    struct audience audience = {stage, SUFEX_OK};
    struct word_graph trie;
    const sufex_status status =
        suffix_trie_build(text, &trie, &(struct observer){see, &audience}, NULL);
    if (status == SUFEX_OK && stage_step(stage)) {
        struct figure figure;
        figure_open(&figure, stage, &audience.status, DIAGRAM_TREE, &trie, text.length);
        figure_text(stage, 0, 0, 0);
        finish_step(&figure, &trie);
        stage_say(
            stage,
            "Each of the %u different substring%s of %s spells one path from the root. That can be "
            "quadratic: the suffix tree and the suffix automaton are two ways to shrink it.",
            trie.node_count - 1, plural(trie.node_count - 1), spell(stage->input, text).text);
    }
    word_graph_free(&trie);
    return status != SUFEX_OK ? status : audience.status;
}
