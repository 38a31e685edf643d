/* The lesson on searching an index: first the suffix tree, and then the suffix automaton. */
#include "classic/applications/index_search.h"
#include "classic/structures/mccreight.h"
#include "classic/structures/suffix_automaton.h"
#include "lessons/applications/chapter.h"
#include "lessons/parts/captions.h"
#include "lessons/parts/suffix_rows.h"

const struct guide INDEX_SEARCH_GUIDE = {
    .problem = "Find all occurrences of a pattern P of m letters in a text whose suffix tree or "
               "suffix automaton is at hand, in a time that does not depend on the text's length.",
    .idea = "Spell P from the root. If that fails, P does not occur. In the tree, the suffixes "
            "that start with P are those that end below that place. In the automaton, the prefixes "
            "of the text that end with P are those whose states lead to P's state by suffix links. "
            "A state holds a prefix unless it is a clone.",
    .invariant = "After i letters, the place reached is that of the first i letters of P.",
    .bound = "Spelling takes m steps. Every node visited afterwards gives an occurrence or has at "
             "least two nodes below it, so k occurrences take fewer than 2k visits.",
    .source = "Crochemore and Lecroq, 2006.",
    .needs = "mccreight suffix-automaton",
    .code = "start at the root, with i = 0                    @start\n"
            "while i < m\n"
            "  if P[i] cannot be read here: P does not occur  @absent\n"
            "  move over P[i]; i = i + 1                      @letter\n"
            "in the tree, for each node at or below here\n"
            "  if a suffix ends there: report its start       @node\n"
            "in the automaton, for this state and each state\n"
            "    whose links lead to it\n"
            "  if it is no clone: report its length - m       @state\n"
            "that is all the occurrences                      @done\n",
    .exercise = {"Draw the suffix tree and the suffix automaton, and find P in both. Give the "
                 "states that P passes, and the start that each state visited gives.",
                 "ab", ".*.*", "..", .notable = 2},
};

#define ROW_PATTERN 2

struct index_search_view {
    struct slide *slide;
    struct index_search search;
    struct figure figure;
    size_t visits;
};

/* Begins a slide, and opens its figure with the path so far. Returns false if it is skipped. */
static bool begin(struct index_search_view *view, const char *line)
{
    struct slide *slide = view->slide;
    const struct index_search *search = &view->search;
    const struct bytes pattern = slide->input->pattern;
    if (!slide_begin(slide))
        return false;
    const struct strip strip = caption_text(slide, 0, 0, 0);
    for (size_t i = 0; i < search->count; i++)
        strip_restyle(strip, 1, search->starts[i], search->starts[i] + (int64_t)pattern.length,
                      STYLE_MATCH);
    strip_label(strip, ROW_PATTERN, "pattern");
    draw_shaded(slide, ROW_PATTERN, 8, pattern,
                (struct shading){0, search->matched, STYLE_PLAIN, STYLE_LIT, STYLE_PLAIN});
    figure_open(&view->figure, slide, search->automaton ? DIAGRAM_AUTOMATON : DIAGRAM_TREE,
                search->graph, slide->input->text.length);
    view->figure.linked = view->figure.pointed = true;
    figure_path(&view->figure, ROOT, (struct bytes){pattern.data, search->matched}, STYLE_LIT);
    view->figure.focus = search->node;
    slide_line(slide, line);
    slide_number(slide, "i", (int64_t)search->matched);
    return true;
}

static void finish(struct index_search_view *view, uint32_t state)
{
    struct slide *slide = view->slide;
    const struct word_graph *graph = view->search.graph;
    if (view->search.automaton) {
        caption_states(&view->figure, FIGURE_TOP + 1, graph);
        caption_state(slide, AUTOMATON_TOP, graph, state, shortest_word(graph, state),
                      graph->text.length);
    }
    figure_draw(&view->figure, (view->search.automaton ? AUTOMATON_TOP : FIGURE_TOP) + 1, 0);
    slide_bound(slide, "letters read", view->search.matched, "≤ m", slide->input->pattern.length);
    slide_count(slide, view->search.automaton ? "states visited" : "nodes visited", view->visits);
    slide_count(slide, "occurrences", view->search.count);
}

static void show_letter(struct index_search_view *view, bool agrees, bool at_node)
{
    struct slide *slide = view->slide;
    const struct index_search *search = &view->search;
    const struct bytes pattern = slide->input->pattern;
    const struct spelling letter =
        spell_letter(slide->input, pattern.data[search->matched - agrees]);
    if (!view->figure.point.inside)
        figure_node(&view->figure, search->node, agrees ? STYLE_CURRENT : STYLE_BAD);
    if (!agrees) {
        slide_say(slide, "%s %s, so %s is no substring, and the pattern does not occur.",
                  at_node ? "Nothing leads on from here by" : "The edge does not go on with",
                  letter.text, spell_part(slide->input, pattern, 0, search->matched + 1).text);
    } else if (search->automaton) {
        slide_ask_number(slide, search->node, "In the automaton, which state does %s lead to?",
                         spell_part(slide->input, pattern, 0, search->matched).text);
        slide_say(slide, "The arc by %s leads to state %u.", letter.text, search->node);
    } else {
        slide_say(slide,
                  at_node ? "At a node, the letter %s chooses the edge."
                          : "Inside an edge there is no choice, and its next letter is %s too.",
                  letter.text);
    }
    if (agrees && search->matched == pattern.length)
        slide_say(slide, " That was the last letter, so %s occurs. Where?",
                  spell(slide->input, pattern).text);
}

static void show_tree_visit(struct index_search_view *view, uint32_t node, bool taken)
{
    struct slide *slide = view->slide;
    const struct index_search *search = &view->search;
    const struct spelling word = spell(slide->input, node_word(search->graph, node));
    if (node == search->node)
        slide_say(slide, "Every suffix that starts with the pattern ends at or below node %s. ",
                  word.text);
    if (taken)
        slide_say(slide, "Suffix %u, %s, ends here, so the pattern occurs at %u.",
                  search->starts[search->count - 1], word.text, search->starts[search->count - 1]);
    else
        slide_say(slide, "No suffix ends at %s itself, so go on below it.", word.text);
}

static void show_state_visit(struct index_search_view *view, uint32_t state, bool taken)
{
    struct slide *slide = view->slide;
    const struct index_search *search = &view->search;
    const struct word_graph_node *at = &search->graph->nodes[state];
    if (state == search->node) {
        slide_say(slide, "Every word of state %u ends where the pattern does. ", state);
    } else {
        figure_link(&view->figure, state, STYLE_ACCENT);
        slide_say(slide, "State %u links to %u, so its words end with the pattern too. ", state,
                  at->link);
        slide_notable(slide);
    }
    if (taken)
        slide_say(slide,
                  "Its longest is the text's prefix of length %u, so the pattern starts at %u - "
                  "%zu = %u.",
                  at->depth, at->depth, search->matched, search->starts[search->count - 1]);
    else
        slide_say(slide, "It is a clone, and holds no prefix of the text: its end positions are "
                         "those of the states that link to it.");
    if (taken)
        slide_ask_number(slide, search->starts[search->count - 1],
                         "State %u is visited next. Which start of the pattern does it give?",
                         state);
}

static void see(void *context, const struct step *step)
{
    struct index_search_view *view = context;
    const bool visit = step->kind == INDEX_VISIT, automaton = view->search.automaton;
    const uint32_t node = visit ? (uint32_t)step->value[0] : view->search.node;
    view->visits += visit;
    if (!begin(view, visit                        ? automaton ? "state" : "node"
                     : step->kind == INDEX_LETTER ? "letter"
                                                  : "absent"))
        return;
    if (visit) {
        figure_node(&view->figure, node, STYLE_CURRENT);
        (automaton ? show_state_visit : show_tree_visit)(view, node, step->value[1]);
    } else {
        show_letter(view, step->kind == INDEX_LETTER, step->value[0]);
    }
    finish(view, node);
}

/* The starts in rising order. */
static void show_result(struct index_search_view *view)
{
    struct slide *slide = view->slide;
    const struct index_search *search = &view->search;
    if (search->count == 0 || !begin(view, "done"))
        return;
    slide_say(slide, "The %s gives %zu occurrence%s of %s, at",
              search->automaton ? "automaton" : "tree", search->count, plural(search->count),
              spell(slide->input, slide->input->pattern).text);
    for (offset_t start = 0, listed = 0; listed < search->count; start++)
        for (size_t i = 0; i < search->count; i++)
            if (search->starts[i] == start)
                slide_say(slide, listed++ ? ", %u" : " %u", start);
    slide_say(slide, ". Each %s visited gave one or branched, so listing them cost O(1) each.",
              search->automaton ? "state" : "node");
    finish(view, search->node);
}

static sufex_status search_in(struct slide *slide, bool automaton)
{
    struct index_search_view view = {.slide = slide};
    struct word_graph graph;
    sufex_status status = (automaton ? suffix_automaton_build
                                     : mccreight_build)(slide->input->text, &graph, NULL, NULL);
    if (status == SUFEX_OK &&
        !index_search_prepare(&view.search, &graph, automaton, &graph.scratch))
        status = SUFEX_NO_MEMORY;
    if (status == SUFEX_OK) {
        if (begin(&view, "start")) {
            slide_say(slide, "%s",
                      automaton ? "Now the same search in the suffix automaton. Each arc bears one "
                                  "letter. The occurrences will be found by going against the "
                                  "suffix links, which the table lists."
                                : "First the suffix tree. Every substring of the text spells a "
                                  "path from the root, so try to spell the pattern.");
            finish(&view, ROOT);
        }
        index_search_find(&view.search, slide->input->pattern, &(struct observer){see, &view});
        show_result(&view);
    }
    word_graph_free(&graph);
    return status;
}

sufex_status index_search_lesson(struct slide *slide)
{
    const sufex_status status = search_in(slide, false);
    return status != SUFEX_OK ? status : search_in(slide, true);
}
