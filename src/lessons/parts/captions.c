/* What stands above and below a figure. */
#include "lessons/parts/captions.h"

#include <stdio.h>

#define WORDS_COLUMNS 30 /* of a state's words; if they need more, only two are shown */
#define ENDS_SHOWN 8
#define LINKS_INDENT 7

struct strip caption_text(const struct slide *slide, size_t start, size_t middle, size_t end)
{
    const struct bytes text = slide->input->text;
    const struct strip strip = strip_on(slide, 5, 5 + 3 * text.length <= PAGE_COLUMNS ? 2 : 1);
    strip_ruler(strip, 0, text.length);
    strip_label(strip, 1, "text");
    for (size_t position = 0; position < text.length; position++)
        strip_letter(strip, 1, (int64_t)position,
                     position < start || position >= end ? STYLE_DIM
                     : position < middle                 ? STYLE_LIT
                                                         : STYLE_CURRENT,
                     text.data[position]);
    strip_brace(strip, 2, (int64_t)start, (int64_t)middle, STYLE_DIM);
    return strip;
}

void caption_state(const struct slide *slide, int row, const struct word_graph *automaton,
                   uint32_t state, size_t shortest, size_t known)
{
    const struct canvas canvas = slide->canvas;
    const struct bytes longest = node_word(automaton, state);
    int column = canvas_print(canvas, row, 0, STYLE_DIM, "state %u holds ", state);
    if (state == ROOT) {
        column = canvas_print(canvas, row, column, STYLE_STRONG, "ε");
        canvas_print(canvas, row, column, STYLE_DIM, ", the empty word, which ends everywhere");
        return;
    }
    const size_t words = longest.length + 1 - shortest;
    const bool all = words <= 2 || words * (longest.length + shortest + 4) / 2 <= WORDS_COLUMNS;
    for (size_t start = 0; start < words; start += all ? 1 : words - 1) {
        column = canvas_print(canvas, row, column, STYLE_DIM,
                              !start ? ""
                              : all  ? ", "
                                     : " down to ");
        column = canvas_print(canvas, row, column, STYLE_STRONG, "%s",
                              spell_part(slide->input, longest, start, longest.length).text);
    }
    column = canvas_print(canvas, row, column, STYLE_DIM, "; end positions");
    unsigned count = 0;
    for (size_t end = longest.length; end <= known && count <= ENDS_SHOWN; end++)
        if (bytes_equal(longest, (struct bytes){automaton->text.data + end - longest.length,
                                                longest.length}))
            column = ++count > ENDS_SHOWN
                         ? canvas_print(canvas, row, column, STYLE_DIM, " …")
                         : canvas_print(canvas, row, column, STYLE_STRONG, " %zu", end - 1);
}

void caption_states(const struct figure *figure, int row, const struct word_graph *automaton)
{
    const struct strip strip = strip_on(figure->slide, 6, 2);
    strip_label(strip, row, "state");
    strip_label(strip, row + 1, "length");
    strip_label(strip, row + 2, "link");
    for (uint32_t state = 0; state < automaton->node_count; state++) {
        const struct word_graph_node *node = &automaton->nodes[state];
        const enum style style = figure->nodes[state];
        strip_number(strip, row, state, style == STYLE_PLAIN ? STYLE_STRONG : style, state);
        strip_number(strip, row + 1, state, STYLE_PLAIN, node->depth);
        if (node->link == GRAPH_NONE)
            strip_entry(strip, row + 2, state, STYLE_DIM, "·");
        else
            strip_number(strip, row + 2, state, figure->links[state], node->link);
    }
}

void caption_links(const struct figure *figure, int row, const struct word_graph *tree)
{
    const struct slide *slide = figure->slide;
    int column = LINKS_INDENT;
    canvas_print(slide->canvas, row, 0, STYLE_DIM, "links");
    for (uint32_t node = 1; node < tree->node_count; node++) {
        const uint32_t link = tree->nodes[node].link;
        if (tree->nodes[node].arcs == GRAPH_NONE)
            continue;
        char entry[2 * sizeof(struct spelling) + 8];
        snprintf(entry, sizeof entry, "%s ⇢ %s", node_short_name(slide->input, tree, node).text,
                 link == GRAPH_NONE ? "?" : node_short_name(slide->input, tree, link).text);
        const int width = -canvas_right((struct canvas){0}, 0, 0, STYLE_PLAIN, entry);
        if (column > LINKS_INDENT && column + width > slide->columns) {
            row++;
            column = LINKS_INDENT;
        }
        canvas_print(slide->canvas, row, column, figure->links[node], "%s", entry);
        column += width + 3;
    }
    if (column == LINKS_INDENT)
        canvas_print(slide->canvas, row, column, STYLE_DIM, "none yet");
}

struct spelling node_name(const struct lesson_input *input, const struct word_graph *tree,
                          uint32_t node)
{
    struct spelling name = {"the root"};
    const struct spelling word = spell(input, node_word(tree, node));
    if (node != ROOT &&
        snprintf(name.text, sizeof name.text, "node %s", word.text) >= (int)sizeof name.text)
        return word;
    return name;
}

struct spelling node_short_name(const struct lesson_input *input, const struct word_graph *tree,
                                uint32_t node)
{
    return node == ROOT ? (struct spelling){"root"} : spell(input, node_word(tree, node));
}
