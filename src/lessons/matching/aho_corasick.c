/* The lesson on Aho-Corasick: the trie, its links, then one pass over the text. */
#include "classic/matching/aho_corasick.h"

#include "lessons/matching/chapter.h"
#include "lessons/matching/window.h"
#include "lessons/parts/figure.h"

const struct guide AHO_CORASICK_GUIDE = {
    .problem =
        "Find all occurrences of several words in one pass over T. Their letters number m in all.",
    .idea =
        "Put the words in a trie: a tree with a node for each of their prefixes. Link each node to "
        "the longest shorter suffix of its word that is also a node; for one word, that is its "
        "border. Read the text down the trie, and where it does not go on, follow links until it "
        "does. A word may also end inside another, so matches are collected along the links.",
    .invariant =
        "The node v spells the longest suffix of the text so far that is a prefix of some word.",
    .bound =
        "n letters, and fewer than n links: a letter goes at most one level down, and a link at "
        "least one up. Building takes O(m) likewise. If every node's links are followed beforehand "
        "into a table, a letter is one look-up and no more; the race counts that version.",
    .source = "Aho and Corasick, 1975.",
    .needs = "morris-pratt",
    .code = "put the words in a trie                         @start\n"
            "for each node v, level by level, with letter c\n"
            "  u = the link of v's parent                    @link\n"
            "  while u has no child c: u = link[u]           @link\n"
            "  link[v] = that child, or else the root        @link\n"
            "v = the root\n"
            "for j = 0 to n-1\n"
            "  while v is not the root and has no child T[j]\n"
            "    v = link[v]                                 @fall\n"
            "  if v has a child T[j]: v = that child         @read\n"
            "  report each word at v or along its links      @match\n",
    .exercise = {"Build the trie, numbering its nodes level by level in alphabetical order. Give "
                 "each node's link, the links that the search follows, and the matches.",
                 "abc", "..*..*.", "..,...,....", .notable = 1},
};

#define NO_NODE UINT32_MAX

struct aho_corasick_view {
    struct match_window window;
    struct slide *slide;
    const struct aho_corasick *automaton;
    struct bytes words[TRIE_PATTERN_MAX];
    size_t word_count;
    struct bytes spelled[TRIE_PATTERN_MAX + 1]; /* by each node */
    uint32_t linked;                            /* the nodes below this have their links */
    uint32_t states[INPUT_LETTERS_MAX + 1];
    size_t read, falls;
    uint64_t counts[TRIE_PATTERN_MAX];
};

/* What a step marks: a node, the edge into one, the link out of one, and a letter of the text. */
struct trie_marks {
    uint32_t node, edge, link;
    int64_t position;
};

static const struct trie_marks NO_MARKS = {NO_NODE, NO_NODE, NO_NODE, -1};

static struct spelling word_of(const struct aho_corasick_view *view, uint32_t node)
{
    return spell(view->slide->input, view->spelled[node]);
}

/* How many of the words end the word of a node. */
static unsigned endings(const struct aho_corasick *automaton, uint32_t node)
{
    const struct trie_node *nodes = automaton->nodes;
    unsigned count = 0;
    for (uint32_t end = nodes[node].output; end > 0; end = nodes[nodes[end].link].output)
        for (uint32_t word = nodes[end].pattern; word != NO_PATTERN;
             word = automaton->next_equal[word])
            count++;
    return count;
}

/* Returns the column after the table. */
static int draw_table(const struct aho_corasick_view *view, struct trie_marks marks)
{
    struct slide *slide = view->slide;
    const struct aho_corasick *automaton = view->automaton;
    const int after_words = 3 + MAX(4, (int)automaton->longest * slide->input->letter_width);
    const struct strip strip = {slide->canvas, slide->input, 3, after_words, 5, NULL};
    strip_label(strip, ROW_AUTOMATON, "word");
    strip_string(strip, ROW_AUTOMATON, 0, STYLE_DIM, "link");
    strip_string(strip, ROW_AUTOMATON, 1, STYLE_DIM, "ends");
    for (uint32_t node = 1; node < automaton->node_count; node++) {
        const int row = ROW_AUTOMATON + (int)node;
        const bool whole = automaton->nodes[node].pattern != NO_PATTERN;
        canvas_print(slide->canvas, row, 0, STYLE_DIM, "%2u", node);
        draw_word(slide, row, strip.label,
                  node == marks.node ? STYLE_CURRENT
                  : whole            ? STYLE_STRONG
                                     : STYLE_PLAIN,
                  view->spelled[node]);
        if (node >= view->linked)
            continue;
        strip_number(strip, row, 0, node == marks.link ? STYLE_CURRENT : STYLE_PLAIN,
                     automaton->nodes[node].link);
        strip_number(strip, row, 1, STYLE_PLAIN, endings(automaton, node));
    }
    return strip_column(strip, 1) + 1;
}

static void draw_trie(const struct aho_corasick_view *view, struct trie_marks marks, int column)
{
    const struct aho_corasick *automaton = view->automaton;
    const struct trie_node *nodes = automaton->nodes;
    struct figure figure;
    figure_open_empty(&figure, view->slide, DIAGRAM_AUTOMATON);
    figure.linked = true;
    for (uint32_t node = 0; node < automaton->node_count; node++) {
        const bool drawn = node > 0 && node < view->linked;
        graph_add_node(&figure.graph, nodes[node].pattern != NO_PATTERN,
                       drawn ? nodes[node].link : GRAPH_NONE);
        figure.nodes[node] = node == marks.node ? STYLE_CURRENT : STYLE_PLAIN;
        figure.links[node] = node == marks.link ? STYLE_LIT : STYLE_PLAIN;
    }
    for (uint32_t node = 0; node < automaton->node_count; node++)
        for (uint32_t child = nodes[node].first_child; child < nodes[node + 1].first_child; child++)
            figure_add_edge(&figure, node, child,
                            view->slide->input->glyphs[automaton->letters[child]].text,
                            child == marks.edge ? STYLE_LIT : STYLE_PLAIN);
    figure_draw_in(&figure, window_figure_room(&view->window, column));
}

/* Begins a slide and draws it. Returns false if the slide is skipped. */
static bool show_step(struct aho_corasick_view *view, struct trie_marks marks, const char *line)
{
    struct slide *slide = view->slide;
    if (!slide_begin(slide))
        return false;
    window_draw_states(&view->window, view->states, view->read, marks.position);
    draw_trie(view, marks, draw_table(view, marks) + 4);
    size_t letters = 0;
    for (size_t word = 0; word < view->word_count; word++)
        letters += view->words[word].length;
    slide_bound(slide, "nodes", view->automaton->node_count, "≤ m + 1", letters + 1);
    slide_bound(slide, "letters", view->read, "≤ n", slide->input->text.length);
    slide_bound(slide, "links", view->falls, "< n", slide->input->text.length);
    slide_line(slide, line);
    if (marks.position >= 0)
        slide_number(slide, "j", marks.position);
    if (marks.node != NO_NODE)
        slide_number(slide, "v", marks.node);
    return true;
}

static void see_trie(struct aho_corasick_view *view, const struct aho_corasick *automaton)
{
    view->automaton = automaton;
    view->linked = 1;
    for (const struct bytes *word = view->words; word < view->words + view->word_count; word++) {
        uint32_t node = 0;
        for (size_t place = 0; place < word->length; place++) {
            node = aho_corasick_child(automaton, node, word->data[place]);
            view->spelled[node] = (struct bytes){word->data, place + 1};
        }
    }
    if (show_step(view, NO_MARKS, "start"))
        slide_say(view->slide,
                  "Put the %zu word%s in a trie, with the root as node 0. Then link each node to "
                  "the longest shorter suffix of its word that is a node. "
                  "The table will list the links, and how many of the words end each node's word.",
                  view->word_count, plural(view->word_count));
}

static void see_link(struct aho_corasick_view *view, uint32_t node, uint32_t parent)
{
    struct slide *slide = view->slide;
    const struct trie_node *nodes = view->automaton->nodes;
    const uint32_t link = nodes[node].link;
    const struct spelling letter = spell_letter(slide->input, view->automaton->letters[node]);
    view->linked = node + 1;
    if (!show_step(view, (struct trie_marks){node, NO_NODE, node, -1}, "link"))
        return;
    if (parent > 0)
        slide_ask_number(slide, link, "Which node does node %u, %s, link to?", node,
                         word_of(view, node).text);
    if (parent == 0)
        slide_say(slide, "%s has one letter, so it links to the root", letter.text);
    else if (link == 0)
        slide_say(slide, "No node along the links of %s goes on with %s, so %s links to the root",
                  word_of(view, parent).text, letter.text, word_of(view, node).text);
    else
        slide_say(
            slide,
            "Along the links of %s, the first node to go on with %s is %s, so %s links to %s",
            word_of(view, parent).text, letter.text,
            spell_part(slide->input, view->spelled[link], 0, view->spelled[link].length - 1).text,
            word_of(view, node).text, word_of(view, link).text);
    if (nodes[link].output > 0)
        slide_say(slide, ", and inherits the match of %s", word_of(view, nodes[link].output).text);
    slide_say(slide, ".");
}

static void see_fall(struct aho_corasick_view *view, int64_t position, uint32_t node)
{
    const uint32_t link = view->automaton->nodes[node].link;
    view->falls++;
    if (!show_step(view, (struct trie_marks){link, NO_NODE, node, position}, "fall"))
        return;
    slide_ask_number(view->slide, link,
                     "Node %u, %s, cannot go on with T[%d]. Which node is tried next?", node,
                     word_of(view, node).text, (int)position);
    if (link > 0)
        slide_notable(view->slide);
    slide_say(view->slide, "%s does not go on with T[%d] = %s, so follow its link to %s.",
              word_of(view, node).text, (int)position,
              spell_letter(view->slide->input, view->slide->input->text.data[position]).text,
              link ? word_of(view, link).text : "the root");
}

static void see_read(struct aho_corasick_view *view, int64_t position, uint32_t before,
                     uint32_t after)
{
    struct slide *slide = view->slide;
    view->states[view->read++] = after;
    if (!show_step(view, (struct trie_marks){after, after, NO_NODE, position}, "read"))
        return;
    const struct spelling letter = spell_letter(slide->input, slide->input->text.data[position]);
    if (after == 0)
        slide_say(slide, "No word starts with T[%d] = %s, so stay at the root.", (int)position,
                  letter.text);
    else
        slide_say(slide, "T[%d] = %s leads from %s to %s.", (int)position, letter.text,
                  before ? word_of(view, before).text : "the root", word_of(view, after).text);
}

static void see(void *context, const struct step *step)
{
    const int64_t *value = step->value;
    if (step->kind == AHO_CORASICK_TRIE_DONE)
        see_trie(context, step->state);
    else if (step->kind == AHO_CORASICK_LINKED)
        see_link(context, (uint32_t)value[0], (uint32_t)value[1]);
    else if (step->kind == AHO_CORASICK_FELL)
        see_fall(context, value[0], (uint32_t)value[1]);
    else
        see_read(context, value[0], (uint32_t)value[1], (uint32_t)value[2]);
}

static bool see_match(void *context, size_t word, size_t end)
{
    struct aho_corasick_view *view = context;
    const size_t length = view->words[word].length, start = end - length;
    const uint32_t node = view->states[end - 1];
    view->window.found[start] = true;
    view->counts[word]++;
    if (show_step(view, (struct trie_marks){node, NO_NODE, NO_NODE, (int64_t)end - 1}, "match")) {
        strip_restyle(window_strip(&view->window), ROW_TEXT, (int64_t)start, (int64_t)end,
                      STYLE_MATCH);
        slide_say(view->slide, "%s%s is one of the words: a match at %zu.",
                  length < view->spelled[node].length ? "Along the links from here, " : "",
                  spell(view->slide->input, view->words[word]).text, start);
    }
    return true;
}

sufex_status aho_corasick_lesson(struct slide *slide)
{
    const struct lesson_input *input = slide->input;
    struct aho_corasick_view view = {.slide = slide};
    view.word_count = input_words(input, input->pattern, view.words, COUNT_OF(view.words));
    if (view.word_count == 0)
        return FAIL(slide->failure, SUFEX_INVALID,
                    "aho-corasick needs a pattern with words in it, such as he,she,hers");
    window_open(&view.window, slide, see, &view);
    struct aho_corasick *automaton;
    sufex_status status = aho_corasick_create(view.words, view.word_count, &view.window.observer,
                                              NULL, &automaton, slide->failure);
    if (status == SUFEX_OK)
        status = aho_corasick_scan(automaton, input->text, 0, see_match, &view, NULL);
    if (status == SUFEX_OK && show_step(&view, NO_MARKS, NULL)) {
        slide_say(slide, "Done, in one pass: ");
        for (size_t word = 0; word < view.word_count; word++)
            slide_say(slide, "%s%s %s%d time%s", list_joint(word, view.word_count),
                      spell(input, view.words[word]).text, word == 0 ? "occurs " : "",
                      (int)view.counts[word], plural(view.counts[word]));
        slide_say(slide, ".");
    }
    aho_corasick_free(automaton);
    return status;
}
