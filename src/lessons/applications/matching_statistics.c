/* The lesson on matching statistics: the pattern is read through the text's suffix automaton. */
#include "classic/applications/matching_statistics.h"
#include "classic/structures/suffix_automaton.h"
#include "lessons/applications/chapter.h"
#include "lessons/parts/captions.h"

const struct guide MATCHING_STATISTICS_GUIDE = {
    .problem = "For each position i of a pattern P of m letters, find MS[i]: the length of the "
               "longest substring of P that ends at i and occurs in the text T. It shows which "
               "passages of P come from T.",
    .idea =
        "Read P through the suffix automaton of T. While there is an arc for the next letter, the "
        "match grows. If there is none, the match must lose letters at its front. All words of a "
        "state fail alike, so go straight to the longest word of its suffix link, and try again.",
    .invariant = "The last h letters read are the longest that occur in T, and they lead to the "
                 "current state.",
    .bound = "An arc adds 1 to h, and a link takes at least 1 away. So there are at most m arcs "
             "and fewer than m links, whatever the length of T.",
    .source = "Crochemore, 1986. Chang and Lawler, 1994, use the suffix tree, and count the "
              "matches that start at i.",
    .needs = "suffix-automaton",
    .code = "state = 0; h = 0                             @start\n"
            "for i = 0 to m-1\n"
            "  while state ≠ 0 and it has no arc by P[i]  @link\n"
            "    state = link(state); h = length(state)   @link\n"
            "  if state has an arc by P[i]                @arc @absent\n"
            "    state = its target; h = h + 1            @arc\n"
            "  MS[i] = h                                  @arc @absent\n"
            "return MS                                    @done\n",
    .exercise = {"Build the suffix automaton of T, and read P through it. Give the state and h "
                 "after each move, and the row MS.",
                 "ab", ".....", "......", .notable = 2},
};

struct matching_statistics_view {
    struct slide *slide;
    struct word_graph automaton;
    struct figure figure;
    struct matching_statistics match;
    offset_t lengths[INPUT_LETTERS_MAX];
    size_t written;
};

/* Begins a slide, with the match that ends at `end` lit, and opens its figure. Returns false if the
 * slide is skipped. */
static bool begin(struct matching_statistics_view *view, size_t end, size_t length,
                  const char *line)
{
    struct slide *slide = view->slide;
    const struct bytes pattern = slide->input->pattern;
    if (!slide_begin(slide))
        return false;
    const struct strip strip = strip_on(slide, 6, 2);
    strip_ruler(strip, 0, pattern.length);
    strip_label(strip, 1, "P");
    strip_label(strip, 2, "MS");
    for (size_t i = 0; i < pattern.length; i++) {
        strip_letter(strip, 1, (int64_t)i,
                     i >= end            ? STYLE_PLAIN
                     : i + length >= end ? STYLE_MATCH
                                         : STYLE_DIM,
                     pattern.data[i]);
        if (i < view->written)
            strip_number(strip, 2, (int64_t)i,
                         i == view->match.position ? STYLE_CURRENT : STYLE_PLAIN, view->lengths[i]);
    }
    figure_open(&view->figure, slide, DIAGRAM_AUTOMATON, &view->automaton,
                slide->input->text.length);
    view->figure.linked = true;
    figure_node(&view->figure, view->match.state, STYLE_CURRENT);
    slide_line(slide, line);
    return true;
}

static void finish(struct matching_statistics_view *view)
{
    struct slide *slide = view->slide;
    const uint32_t state = view->match.state;
    caption_states(&view->figure, FIGURE_TOP + 1, &view->automaton);
    caption_state(slide, AUTOMATON_TOP, &view->automaton, state,
                  shortest_word(&view->automaton, state), slide->input->text.length);
    figure_draw(&view->figure, AUTOMATON_TOP + 1, 0);
    slide_number(slide, "state", state);
    slide_number(slide, "h", view->match.length);
    slide_bound(slide, "links followed", view->match.links, "< m", slide->input->pattern.length);
}

static void see(void *context, const struct step *step)
{
    static const char *const LINES[] = {"link", "arc", "absent"};
    struct matching_statistics_view *view = context;
    struct slide *slide = view->slide;
    const struct matching_statistics match = view->match =
        *(const struct matching_statistics *)step->state;
    view->written = match.position + (step->kind != STATISTICS_LINK);
    if (!begin(view, view->written, match.length, LINES[step->kind]))
        return;
    const uint32_t from = (uint32_t)step->value[0];
    const uint8_t letter = slide->input->pattern.data[match.position];
    const struct spelling name = spell_letter(slide->input, letter);
    const struct spelling word = spell_part(slide->input, slide->input->pattern,
                                            view->written - match.length, view->written);
    slide_number(slide, "i", (int64_t)match.position);
    slide_ask_numbers(
        slide, (const uint32_t[]){match.state, match.length}, 2,
        "P[%zu] = %s is tried in state %u. After one move, what are the state and the length h?",
        match.position, name.text, from);
    if (step->kind == STATISTICS_LINK) {
        figure_link(&view->figure, from, STYLE_ACCENT);
        slide_say(slide,
                  "State %u has no arc by %s, so none of its words can go on. Its link leads to "
                  "state %u, and the match shrinks to that state's longest word, %s. Now the "
                  "letter %s is tried there.",
                  from, name.text, match.state, word.text, name.text);
        if (match.state != ROOT)
            slide_notable(slide);
    } else if (step->kind == STATISTICS_ARC) {
        figure_edge(&view->figure, from, letter, STYLE_LIT);
        slide_say(slide,
                  "The arc by %s leads to state %u, and the match grows to %s: MS[%zu] = %u.",
                  name.text, match.state, word.text, match.position, match.length);
        if (match.length < view->automaton.nodes[match.state].depth)
            slide_say(slide,
                      " That is less than the state's length, which is why h is kept apart.");
    } else {
        slide_say(slide,
                  "Not even state 0 has an arc by %s: the text lacks that letter, and MS[%zu] = 0.",
                  name.text, match.position);
    }
    finish(view);
}

static void show_result(struct matching_statistics_view *view)
{
    const struct lesson_input *input = view->slide->input;
    size_t best = 0;
    for (size_t i = 1; i < input->pattern.length; i++)
        best = view->lengths[i] > view->lengths[best] ? i : best;
    const offset_t length = view->lengths[best];
    view->match.position = best;
    if (!begin(view, best + 1, length, "done"))
        return;
    if (length == 0)
        slide_say(view->slide, "Every value is 0: the text has none of the pattern's letters.");
    else
        slide_say(view->slide,
                  "The largest value, MS[%zu] = %u, gives a longest common substring, %s. Only the "
                  "text was indexed, and the pattern was read once, from left to right.",
                  best, length,
                  spell_part(input, input->pattern, best + 1 - length, best + 1).text);
    finish(view);
}

sufex_status matching_statistics_lesson(struct slide *slide)
{
    struct matching_statistics_view view = {.slide = slide};
    const sufex_status status =
        suffix_automaton_build(slide->input->text, &view.automaton, NULL, NULL);
    if (status == SUFEX_OK) {
        if (begin(&view, 0, 0, "start")) {
            slide_say(slide,
                      "This is the suffix automaton of the text, %s. The pattern P is read through "
                      "it from state 0, and h is the length of the match so far.",
                      spell(slide->input, slide->input->text).text);
            finish(&view);
        }
        matching_statistics(&view.automaton, slide->input->pattern, view.lengths,
                            &(struct observer){see, &view});
        show_result(&view);
    }
    word_graph_free(&view.automaton);
    return status;
}
