/* The lessons on the suffix trie, the suffix tree and the suffix automata. */
#ifndef LESSONS_STRUCTURES_CHAPTER_H
#define LESSONS_STRUCTURES_CHAPTER_H

#include "lessons/lesson.h"
#include "lessons/parts/captions.h"

extern const struct guide SUFFIX_TRIE_GUIDE, MCCREIGHT_GUIDE, UKKONEN_GUIDE, SUFFIX_AUTOMATON_GUIDE,
    CDAWG_GUIDE;

sufex_status suffix_trie_lesson(struct slide *slide);
sufex_status mccreight_lesson(struct slide *slide);
sufex_status ukkonen_lesson(struct slide *slide);
sufex_status suffix_automaton_lesson(struct slide *slide);
sufex_status cdawg_lesson(struct slide *slide);

/* A lesson that watches a structure of the slide's text grow. */
struct figure_growth {
    int top, below; /* as the lesson gives them to figure_draw() */
    enum diagram_shape shape;
    word_graph_builder *build;
    void (*see)(void *context, const struct step *step); /* the context is the struct frame */
    const char *opening; /* the sentence of a first slide, which shows the root alone */
};

sufex_status watch_growth(struct slide *slide, struct figure_growth growth);

#endif
