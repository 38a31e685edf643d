/* The lesson on the suffix trie. */
#include "classic/structures/suffix_trie.h"
#include "lessons/structures/chapter.h"

const struct guide SUFFIX_TRIE_GUIDE = {
    .problem = "Prepare a text T of n letters so that any pattern of m letters can be found in m "
               "steps, however long T is.",
    .idea = "Every substring is a prefix of a suffix. So put all suffixes into a trie: a tree with "
            "a letter on each edge, in which words share the path of their common prefix. A "
            "suffix's head is the part that is there already, and it ends at the fork; the rest, "
            "the tail, is added. A suffix link leads from the node of a word to that of the word "
            "less its first letter, so each search for a head can start where the last one ended.",
    .invariant =
        "After suffix i, the nodes are the different substrings that start at i or before.",
    .bound = "With links, finding the heads takes O(n) steps in all. But each different substring "
             "gets a node, and there can be n(n+1)/2.",
    .source = "Crochemore and Lecroq, 2006.",
    .code = "fork = root\n"
            "for each suffix i, longest first\n"
            "  if fork is not the root: fork = link(fork)     @head\n"
            "  while an edge bears the suffix's next letter   @head\n"
            "    fork = the node below                        @head\n"
            "  add a node for each letter left; set its link  @tail\n"
            "  mark the last node [i]                         @tail\n",
    .exercise = {"Build the suffix trie, longest suffix first. Give each suffix's head, and count "
                 "the nodes.",
                 "ab", "......", NULL, .notable = 2},
};

static void finish_step(struct figure *figure, const struct word_graph *trie)
{
    const size_t n = trie->text.length;
    figure_draw(figure, FIGURE_TOP, BELOW_TREE);
    slide_bound(figure->slide, "nodes", trie->node_count, "≤ n(n+1)/2 + 1", n * (n + 1) / 2 + 1);
}

static void show_head(struct figure *figure, const struct word_graph *trie, const struct step *step)
{
    struct slide *slide = figure->slide;
    const size_t suffix = (size_t)step->value[0];
    const uint32_t fork = (uint32_t)step->value[1], start = (uint32_t)step->value[2];
    const uint32_t last_fork = (uint32_t)step->value[3];
    const struct bytes head = node_word(trie, fork);
    caption_text(slide, suffix, suffix + head.length, suffix + head.length);
    figure_path(figure, ROOT, head, STYLE_LIT);
    figure_link(figure, last_fork == ROOT ? GRAPH_NONE : last_fork, STYLE_ACCENT);
    slide_line(slide, "head");
    if (suffix > 0)
        slide_ask_word(slide, head, "What is the head of suffix %zu, %s? Give ε if it is empty.",
                       suffix,
                       spell_part(slide->input, trie->text, suffix, trie->text.length).text);
    if (start != ROOT)
        slide_notable(slide);
    figure_node(figure, fork, STYLE_CURRENT);
    slide_say(slide, "Suffix %zu is %s. ", suffix,
              spell_part(slide->input, trie->text, suffix, trie->text.length).text);
    if (last_fork != ROOT)
        slide_say(slide,
                  "The dashed suffix link leads from the last fork, %s, to %s, so the search "
                  "starts there. ",
                  spell(slide->input, node_word(trie, last_fork)).text,
                  node_name(slide->input, trie, start).text);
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
    caption_text(slide, suffix, start, n);
    figure_path(figure, ROOT, node_word(trie, fork), STYLE_LIT);
    figure_path(figure, fork, tail, STYLE_CURRENT);
    figure_node(figure, (uint32_t)step->value[2], STYLE_CURRENT);
    slide_line(slide, "tail");
    if (tail.length == 0)
        slide_say(slide,
                  "The head is the whole suffix, so nothing is added: %s is only marked [%zu].",
                  node_name(slide->input, trie, fork).text, suffix);
    else
        slide_say(slide,
                  "The tail %s is added below %s: %zu new node%s, one for each substring that "
                  "first occurs at %zu.",
                  spell(slide->input, tail).text, node_name(slide->input, trie, fork).text,
                  tail.length, plural(tail.length), suffix);
}

static void show_result(struct frame *frame, const struct word_graph *trie)
{
    struct slide *slide = frame->finished.slide;
    if (!slide_begin(slide))
        return;
    struct figure figure;
    figure_open_in(&figure, frame, trie, trie->text.length);
    caption_text(slide, 0, 0, 0);
    finish_step(&figure, trie);
    slide_say(
        slide,
        "Each node but the root is one substring of %s, which has %u different ones. That number "
        "can grow as n²: the suffix tree and the suffix automaton are two ways to shrink the trie.",
        spell(slide->input, trie->text).text, trie->node_count - 1);
}

static void see(void *context, const struct step *step)
{
    struct frame *frame = context;
    struct slide *slide = frame->finished.slide;
    const struct word_graph *trie = step->state;
    if (slide_begin(slide)) {
        struct figure figure;
        figure_open_in(&figure, frame, trie, trie->text.length);
        (step->kind == SUFFIX_TRIE_HEAD ? show_head : show_tail)(&figure, trie, step);
        slide_number(slide, "i", step->value[0]);
        slide_variable(slide, "fork", "%s",
                       node_short_name(slide->input, trie, (uint32_t)step->value[1]).text);
        finish_step(&figure, trie);
    }
    if (step->kind == SUFFIX_TRIE_TAIL && (size_t)step->value[0] + 1 == trie->text.length)
        show_result(frame, trie);
}

sufex_status suffix_trie_lesson(struct slide *slide)
{
    return watch_growth(
        slide, (struct figure_growth){
                   FIGURE_TOP, BELOW_TREE, DIAGRAM_TREE, suffix_trie_build, see,
                   "The trie starts as its root, the empty word. Suffix i is the text from "
                   "position i on, and the node where it ends will be marked [i]."});
}
