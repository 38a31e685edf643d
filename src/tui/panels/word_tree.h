/* The word tree (Wattenberg and Viégas, 2008), which the tree panel shows in place of the suffix
 * tree: whole words branch to the right or the left of the pattern, one line to a leaf. */
#ifndef TUI_PANELS_WORD_TREE_H
#define TUI_PANELS_WORD_TREE_H

#include "tui/panels/job_cache.h"

/* Starts as {0}. */
struct word_tree_view {
    bool left;
    struct job_cache cache;
    uint32_t cursor;      /* a node */
    int pan, columns;     /* as last drawn */
    struct buffer phrase; /* that was last chosen */
};

void word_tree_view_draw(struct word_tree_view *view, const struct panel_input *input,
                         struct canvas canvas, struct panel_caption *caption);
void word_tree_view_act(struct word_tree_view *view, const struct panel_input *input,
                        struct panel_event event, struct panel_request *request);
sufex_status word_tree_view_save(const struct word_tree_view *view, const char *format, FILE *file,
                                 struct failure *failure);
void word_tree_view_close(struct word_tree_view *view);

#endif
