/* The job behind the word tree: the tree, and where each of its words is drawn. */
#ifndef TUI_PANELS_WORD_TREE_MODEL_H
#define TUI_PANELS_WORD_TREE_MODEL_H

#include "app/word_indexer.h"
#include "tui/panels/panel.h"

/* The columns of the line and the spaces between a word and the next. */
#define WORD_JOINT_COLUMNS 3

/* Columns count away from the root, so they are mirrored in a tree that grows to the left. */
struct word_place {
    int line;
    int start, word_end, end; /* the count, if it is shown, stands between the last two */
};

struct word_tree_model {
    /* What was asked. */
    struct indexed_words *words;
    struct buffer pattern;
    bool left;
    int lines, columns;

    struct word_tree tree;
    struct word_place *places; /* of each node; the root has line 0 to itself */
};

/* A job whose data is a struct word_tree_model that fills so many lines and columns; NULL on
 * failure. */
struct job *word_tree_model_start(const struct panel_input *input, struct indexed_words *words,
                                  bool left, int lines, int columns);

/* Writes every node with its phrase, as "text", "json" or "dot". */
sufex_status word_tree_model_save(const struct word_tree_model *model, const char *format,
                                  FILE *file);

#endif
