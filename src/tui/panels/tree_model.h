/* The model of the tree panel: the path down to the pattern and the subtree below, as rows. */
#ifndef TUI_PANELS_TREE_MODEL_H
#define TUI_PANELS_TREE_MODEL_H

#include "tui/panels/parts.h"

#define TREE_OPEN_MAX 128

struct tree_params {
    uint32_t by_letter;
    uint32_t rows; /* to fill */

    /* Once the user has opened or closed a node, these are open and no others. */
    uint32_t by_hand, open_count;
    struct opening {
        uint64_t key;
        uint64_t children; /* to show */
    } open[TREE_OPEN_MAX];
};

enum tree_row_kind {
    ROW_PATH,  /* a node above the pattern */
    ROW_GAP,   /* those of them that are left out; its locus is the lowest */
    ROW_TOP,   /* the node at or below the pattern */
    ROW_FALL,  /* the rest of a pattern that does not occur */
    ROW_CHILD, /* a node below the top */
    ROW_MORE,  /* the children that are not shown; its locus is their parent */
    ROW_END,   /* the occurrences that end a record; likewise */
};

struct tree_row {
    enum tree_row_kind kind;
    struct locus locus;
    position_t depth; /* where its edge starts in its string */
    uint64_t count;
    uint64_t key;    /* of its node, which lasts while the pattern does */
    size_t children; /* shown; for ROW_MORE, not shown */
    size_t parent;   /* its row */
    int level;       /* below the top */
    uint64_t guides; /* bit i: more rows hang from the ancestor i + 1 levels up */
};

struct tree_model {
    struct tree_params params;
    struct locus found; /* as much of the pattern as occurs */
    struct remainder rest;
    struct tree_row *rows;
    size_t count, capacity;
    size_t top;     /* the row of ROW_TOP */
    uint64_t scale; /* the count that fills a bar */
};

extern const struct model_kind TREE_MODEL;

#endif
