/* The lessons of the chapter "Structures". */
#include "lessons/structures/chapter.h"

static const struct lesson LESSONS[] = {
    {"suffix-trie", "Suffix trie: a node for every substring", "ababbb", .text_max = 20,
     .run = suffix_trie_lesson},
    {"mccreight", "McCreight: the suffix tree, suffix by suffix", "abababbb", .text_max = 32,
     .run = mccreight_lesson},
    {"ukkonen", "Ukkonen: the suffix tree, letter by letter", "abcabxabcd", .text_max = 32,
     .run = ukkonen_lesson},
    {"suffix-automaton", "Suffix automaton: solid arcs and clones", "aabbabb", .text_max = 32,
     .run = suffix_automaton_lesson},
    {"cdawg", "CDAWG: the compact suffix automaton, three ways", "cocoao", .text_max = 32,
     .run = cdawg_lesson},
    {0},
};

const struct chapter STRUCTURES_CHAPTER = {"Structures", LESSONS};

sufex_status observe_builder(struct slide *slide, word_graph_builder *build,
                             void (*see)(void *context, const struct step *step))
{
    struct word_graph structure;
    const sufex_status status =
        build(slide->input->text, &structure, &(struct observer){see, slide}, NULL);
    word_graph_free(&structure);
    return status;
}
