/* What stands above and below a figure: the text, a state's words, and the links as a table. */
#ifndef LESSONS_PARTS_CAPTIONS_H
#define LESSONS_PARTS_CAPTIONS_H

#include "lessons/parts/figure.h"
#include "lessons/parts/strip.h"

/* The rows that caption_text() takes. */
#define FIGURE_TOP 3

/* The rows that caption_states() takes. */
#define STATE_TABLE_ROWS 3

/* The row of an automaton that has caption_states() and caption_state() above it. */
#define AUTOMATON_TOP (FIGURE_TOP + STATE_TABLE_ROWS + 1)

/* The rows to leave below a tree, for two captions. */
#define BELOW_TREE 2

/* Draws the text under its positions: [start, middle) lit, [middle, end) current, the rest dim.
 * Returns its strip, in which the text is row 1. */
struct strip caption_text(const struct slide *slide, size_t start, size_t middle, size_t end);

/* "state 7 holds issi, ssi; end positions 4 7": the state's words of at least `shortest` letters,
 * and the places of the last letter of its longest, among the first `known` of the text. */
void caption_state(const struct slide *slide, int row, const struct word_graph *automaton,
                   uint32_t state, size_t shortest, size_t known);

/* The length and the link of every state, in the styles that the figure gives them. */
void caption_states(const struct figure *figure, int row, const struct word_graph *automaton);

/* "links  ab ⇢ b   b ⇢ root": those of a tree's inner nodes, on as many rows as they need. */
void caption_links(const struct figure *figure, int row, const struct word_graph *tree);

/* The length of a state's shortest word. */
static inline size_t shortest_word(const struct word_graph *automaton, uint32_t state)
{
    const uint32_t link = automaton->nodes[state].link;
    return link == GRAPH_NONE ? automaton->nodes[state].depth : automaton->nodes[link].depth + 1;
}

/* "the root", or "node ab". */
struct spelling node_name(const struct lesson_input *input, const struct word_graph *tree,
                          uint32_t node);

/* "root", or "ab". */
struct spelling node_short_name(const struct lesson_input *input, const struct word_graph *tree,
                                uint32_t node);

#endif
