/* The lessons of the chapter "Structures". */
#include "lessons/structures/chapter.h"

static const struct lesson LESSONS[] = {
    {"suffix-trie", "Suffix trie: a node for every substring", "ababbb", .text_max = 20,
     .run = suffix_trie_lesson, .guide = &SUFFIX_TRIE_GUIDE},
    {"mccreight", "McCreight: the suffix tree, suffix by suffix", "abababbb", .text_max = 32,
     .run = mccreight_lesson, .guide = &MCCREIGHT_GUIDE},
    {"ukkonen", "Ukkonen: the suffix tree, letter by letter", "abacabad", .text_max = 32,
     .run = ukkonen_lesson, .guide = &UKKONEN_GUIDE},
    {"suffix-automaton", "Suffix automaton: solid arcs and clones", "aabcbc", .text_max = 32,
     .run = suffix_automaton_lesson, .guide = &SUFFIX_AUTOMATON_GUIDE},
    {"cdawg", "CDAWG: the compact suffix automaton, three ways", "cocoao", .text_max = 32,
     .run = cdawg_lesson, .guide = &CDAWG_GUIDE},
    {0},
};

const struct chapter STRUCTURES_CHAPTER = {"Structures", LESSONS};

static void show_root(struct frame *frame, const struct figure_growth *growth)
{
    struct slide *slide = frame->finished.slide;
    if (!slide_begin(slide))
        return;
    struct word_graph_node root = {.link = GRAPH_NONE, .arcs = GRAPH_NONE};
    const struct word_graph structure = {slide->input->text, &root, .node_count = 1};
    struct figure figure;
    figure_open_in(&figure, frame, &structure, 0);
    caption_text(slide, 0, 0, 0);
    figure_draw(&figure, growth->top, growth->below);
    slide_say(slide, "%s", growth->opening);
}

sufex_status watch_growth(struct slide *slide, struct figure_growth growth)
{
    struct frame frame;
    struct word_graph structure = {0};
    sufex_status status = frame_open(&frame, slide, growth.shape, growth.build);
    if (status == SUFEX_OK) {
        show_root(&frame, &growth);
        status = growth.build(slide->input->text, &structure,
                              &(struct observer){growth.see, &frame}, NULL);
    }
    word_graph_free(&structure);
    frame_close(&frame);
    return status;
}
