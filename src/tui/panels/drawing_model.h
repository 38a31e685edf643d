/* What drawing.c shows: the whole tree or automaton of a small text, with its nodes named and
 * laid out. */
#ifndef TUI_PANELS_DRAWING_MODEL_H
#define TUI_PANELS_DRAWING_MODEL_H

#include "analysis/whole_graph.h"
#include "draw/diagram.h"
#include "tui/panels/model.h"

struct drawing_params {
    enum structure structure;
    uint32_t links, positions;
    int rows, columns;
};

/* It does not depend on the pattern. */
struct drawing_model {
    struct drawing_params params;
    struct unfolded unfolded;
    bool characters;      /* a letter is a UTF-8 character */
    struct graph shown;   /* the same graph, with the labels that are drawn */
    struct buffer labels; /* holds those, if they are positions */
    struct diagram *diagram;
};

extern const struct model_kind DRAWING_MODEL;

#endif
