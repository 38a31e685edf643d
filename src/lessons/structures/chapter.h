/* The lessons on the suffix trie, the suffix tree and the suffix automata. */
#ifndef LESSONS_STRUCTURES_CHAPTER_H
#define LESSONS_STRUCTURES_CHAPTER_H

#include "classic/structures/word_graph.h"
#include "lessons/lesson.h"

sufex_status suffix_trie_lesson(struct slide *slide);
sufex_status mccreight_lesson(struct slide *slide);
sufex_status ukkonen_lesson(struct slide *slide);
sufex_status suffix_automaton_lesson(struct slide *slide);
sufex_status cdawg_lesson(struct slide *slide);

/* Builds a structure of the slide's text, and calls `see` at each step with the slide as its
 * context. */
sufex_status observe_builder(struct slide *slide, word_graph_builder *build,
                             void (*see)(void *context, const struct step *step));

#endif
