/* Writes a tree or an automaton as text, as DOT for Graphviz, or as JSON. */
#ifndef DRAW_EXPORT_H
#define DRAW_EXPORT_H

#include <stdio.h>

#include "analysis/whole_graph.h"

/* In the part around a pattern, labels are cut after this many bytes. */
#define EXPORT_LABEL_MAX 100

struct export
{
    const struct graph *graph;         /* its edges are in the order of their `from` */
    const struct unfolded_node *about; /* for each node, or NULL */
    bool tree;
    bool cut_labels;
};

/* `format` is "text", "dot" or "json". Errors of `file` are left for its owner to find. */
sufex_status export_graph(struct export export, const char *format, FILE *file);

/* export_graph() for what unfold() gave. `part` says that it had a pattern. */
sufex_status export_unfolded(const struct unfolded *unfolded, enum structure structure, bool part,
                             const char *format, FILE *file);

/* unfold(), then export_graph(). */
sufex_status export_structure(struct forest *forest, enum structure structure,
                              const struct bytes *pattern, const char *format, FILE *file,
                              struct failure *failure);

/* Writes what `pending` holds, if that is much. False when no more can be written. */
bool export_drain(struct buffer *pending, FILE *file);

/* Writes what `pending` holds and frees it. SUFEX_NO_MEMORY if an append has failed. */
sufex_status export_finish(struct buffer *pending, FILE *file);

#endif
