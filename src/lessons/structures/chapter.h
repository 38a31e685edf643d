/* The lessons on structures. */
#ifndef LESSONS_STRUCTURES_CHAPTER_H
#define LESSONS_STRUCTURES_CHAPTER_H

#include "classic/structures/word_graph.h"
#include "lessons/lesson.h"

sufex_status suffix_trie_lesson(struct stage *stage);
sufex_status mccreight_lesson(struct stage *stage);
sufex_status ukkonen_lesson(struct stage *stage);
sufex_status suffix_automaton_lesson(struct stage *stage);
sufex_status cdawg_lesson(struct stage *stage);

/* What these lessons give their observers. */
struct audience {
    struct stage *stage;
    sufex_status status; /* of the drawing */
};

/* Builds a structure of the stage's text, and shows `see` each step with a struct audience. */
sufex_status watch_builder(struct stage *stage, word_graph_builder *build,
                           void (*see)(void *context, const struct step *step));

#endif
